using TocHooks.Files.Disk;
using TocHooks.Trees;

namespace TocHooks.Files.Selection;

/// <summary>The values of <c>--exclude</c>: names that match at any depth, and paths or globs with a <c>/</c>.</summary>
internal sealed class Exclusions
{
    private readonly string workingFolder;
    private readonly List<Glob> relative = [];

    // Patterns that are absolute or climb out of the working folder.
    private readonly List<Glob> absolute = [];

    public Exclusions(IEnumerable<string> patterns, string workingFolder)
    {
        this.workingFolder = workingFolder;
        foreach (var pattern in patterns.SelectMany(SplitList))
        {
            Add(Paths.Slashed(pattern).TrimEnd('/'));
        }
    }

    /// <summary>Whether the path or a folder of it is excluded, seen from the working folder or from <paramref name="root"/>.</summary>
    public bool Excludes(string path, string root)
    {
        var matchesRelative =
            relative.Count > 0 && (Matches(relative, Paths.Below(root, path)) || Matches(relative, Paths.Below(workingFolder, path)));
        return matchesRelative || Matches(absolute, Paths.Slashed(path));
    }

    // In a pattern with braces, such as {a,b}.md, the commas belong to the pattern.
    private static string[] SplitList(string list)
    {
        if (list.Contains('{'))
        {
            return [list];
        }

        return list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }

    private void Add(string pattern)
    {
        if (Path.IsPathRooted(pattern) || pattern.StartsWith("../", StringComparison.Ordinal))
        {
            absolute.AddRange(Glob.WithContents(Paths.Slashed(Paths.Full(pattern, workingFolder))));
            return;
        }

        var fromTop = pattern switch
        {
            ['.', '/', .. var rest] => rest,
            _ when pattern.Contains('/') => pattern,
            _ => "**/" + pattern,
        };
        relative.AddRange(Glob.WithContents(fromTop));
    }

    private static bool Matches(List<Glob> globs, string? path) => path is not null && globs.Exists(glob => glob.IsMatch(path));
}
