using System.Text.RegularExpressions;

namespace TocHooks.Pages;

/// <summary>Unlike CommonMark, Python-Markdown reads <c>[a](old oak.md)</c> as a link.</summary>
internal static partial class SpacedUrl
{
    // This keeps a run of "[a](b " linear.
    private const int Longest = 1024;

    /// <summary>The length of the <c>(URL "title")</c> that the text starts with, or -1.</summary>
    public static int InlineLength(ReadOnlySpan<char> text, out Range url)
    {
        url = default;
        if (!text.StartsWith('('))
        {
            return -1;
        }

        var match = Tail().Match(text[..Math.Min(text.Length, Longest)].ToString());
        if (!match.Success)
        {
            return -1;
        }

        var written = match.Groups["url"];
        url = written.Index..(written.Index + written.Length);
        return match.Length;
    }

    // A URL is words, which may hold pairs of parentheses, as in "oak (1).png". A quote after a space starts the title.
    [GeneratedRegex(
        """
        ^\(\ *(?!<)
        (?<url>(?>(?:[^\s()"]|\([^()\n]*\)|\ +(?![\s"')]))+))
        (?:\ +(?:"[^"\n]*"|'[^'\n]*'))?\ *\)
        """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Tail();
}
