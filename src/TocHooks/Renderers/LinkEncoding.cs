using System.Text;

namespace TocHooks.Renderers;

/// <summary>Percent-encodes what would end a Markdown link, or change its meaning.</summary>
internal static class LinkEncoding
{
    /// <summary>The link to a heading from its own page, with its <c>#</c>.</summary>
    public static string Anchor(AnchoredHeading heading)
    {
        if (heading.IsEncoded)
        {
            return "#" + heading.Anchor;
        }

        var anchor = heading.Anchor.Length > 0 ? heading.Anchor : heading.Heading.HtmlAnchors[0];
        return "#" + anchor.PercentEncode(IsUnsafe);
    }

    /// <summary>Takes a whole URL, which may have escapes and a fragment already.</summary>
    public static string Url(string url) => url.PercentEncode(rune => rune.Value is not ('%' or '&') && IsUnsafe(rune));

    public static string Path(string path, bool keepsSpaces = false, bool encodesLetters = false)
    {
        bool MustEncode(Rune rune)
        {
            if (rune.Value == ' ')
            {
                return !keepsSpaces;
            }

            return Characters.IsInvisible(rune) || IsOneOf("\"#%&'():<>?[\\]`{|}", rune) || (encodesLetters && !rune.IsAscii);
        }

        return path.PercentEncode(MustEncode);
    }

    private static bool IsUnsafe(Rune rune) => Characters.IsInvisible(rune) || IsOneOf("\"%&()<>[\\]`{|}", rune);

    private static bool IsOneOf(string characters, Rune rune) => rune.IsAscii && characters.Contains((char)rune.Value);
}
