namespace TocHooks.Trees;

internal static class FileNames
{
    public static bool IsMarkdown(ReadOnlySpan<char> path) =>
        path.EndsWith(".md", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(".markdown", StringComparison.OrdinalIgnoreCase)
        || IsMdx(path);

    public static bool IsMdx(ReadOnlySpan<char> path) => path.EndsWith(".mdx", StringComparison.OrdinalIgnoreCase);

    public static bool IsSkippedFolder(ReadOnlySpan<char> name) => name is ".git" or ".vs" or ".obsidian" or "node_modules";

    /// <summary>Whether a name is that of the page that a forge shows for its folder.</summary>
    public static bool IsReadme(ReadOnlySpan<char> name) =>
        name.StartsWith("readme", StringComparison.OrdinalIgnoreCase) && name[6..] is [] or ['.', ..] && name.Count('.') <= 1;
}
