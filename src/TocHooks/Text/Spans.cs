namespace TocHooks.Text;

internal static class Spans
{
    /// <summary>Removes the character once, if the text starts with it.</summary>
    public static ReadOnlySpan<char> WithoutPrefix(this ReadOnlySpan<char> text, char prefix) => text.StartsWith(prefix) ? text[1..] : text;

    /// <summary>Removes the character once, if the text ends with it.</summary>
    public static ReadOnlySpan<char> WithoutSuffix(this ReadOnlySpan<char> text, char suffix) => text.EndsWith(suffix) ? text[..^1] : text;

    /// <summary>The text before the first of some characters, or the whole text if it has none of them.</summary>
    public static ReadOnlySpan<char> BeforeAny(this ReadOnlySpan<char> text, string characters)
    {
        var end = text.IndexOfAny(characters);
        return end < 0 ? text : text[..end];
    }
}
