namespace TocHooks.Pages;

/// <summary>Reads the words of a comment, in HTML's syntax or in MDX's.</summary>
internal static class Comments
{
    /// <summary>Gives the words of a text that is one comment and nothing more.</summary>
    public static bool TryRead(ReadOnlySpan<char> text, bool mdx, out ReadOnlySpan<char> words)
    {
        text = text.Trim();
        words = text switch
        {
            ['<', '!', '-', '-', .. var inner, '-', '-', '>'] when !inner.Contains("-->", StringComparison.Ordinal) =>
                WithoutSpareDashes(inner).Trim(),
            ['{', '/', '*', .. var inner, '*', '/', '}'] when mdx && !inner.Contains("*/", StringComparison.Ordinal) =>
                inner.Trim(),
            _ => [],
        };
        return !words.IsEmpty;
    }

    /// <summary>Whether the words start with a phrase, whatever their letter case and spaces, and then break off.</summary>
    public static bool StartWith(ReadOnlySpan<char> words, string phrase, out ReadOnlySpan<char> rest)
    {
        rest = words;
        foreach (var c in phrase)
        {
            if (char.IsWhiteSpace(c))
            {
                continue;
            }

            rest = rest.TrimStart();
            if (rest.IsEmpty || char.ToLowerInvariant(rest[0]) != char.ToLowerInvariant(c))
            {
                return false;
            }

            rest = rest[1..];
        }

        var breaksOff = rest.IsEmpty || char.IsWhiteSpace(rest[0]);
        rest = rest.TrimStart();
        return breaksOff;
    }

    public static bool Are(ReadOnlySpan<char> words, string phrase) => StartWith(words, phrase, out var rest) && rest.IsEmpty;

    public static bool OmitsHeading(ReadOnlySpan<char> comment) =>
        TryRead(comment, mdx: true, out var words)
        && (
            Are(words, "omit from toc")
            || Are(words, "omit in toc")
            || Are(words, "DOCTOC EXCLUDE")
            || Are(words, "TOC ignore:true")
        );

    // People write <!--- like this --->. In "bullets=- -->" the dash belongs to the value.
    private static ReadOnlySpan<char> WithoutSpareDashes(ReadOnlySpan<char> inner) =>
        inner.StartsWith('-') || inner is [.., ' ', '-'] ? inner.Trim('-') : inner;
}
