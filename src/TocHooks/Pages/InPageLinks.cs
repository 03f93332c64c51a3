namespace TocHooks.Pages;

internal static class InPageLinks
{
    /// <summary>Whether the text looks as if it links to a place on its page, without parsing it.</summary>
    public static bool AreMentionedIn(ReadOnlySpan<char> text) =>
        text.Contains("](#", StringComparison.Ordinal)
        || text.Contains("[[#", StringComparison.Ordinal)
        || text.Contains("](<#", StringComparison.Ordinal)
        || text.Contains("href=\"#", StringComparison.OrdinalIgnoreCase);
}
