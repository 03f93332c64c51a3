namespace TocHooks.Parsing;

internal static class Quotes
{
    /// <summary>The length of the marks that put a line in a quote, with the space after the last.</summary>
    public static int Length(ReadOnlySpan<char> line)
    {
        var marks = line[..^line.TrimStart(" >").Length].LastIndexOf('>') + 1;
        return marks > 0 && line[marks..].StartsWith(' ') ? marks + 1 : marks;
    }
}
