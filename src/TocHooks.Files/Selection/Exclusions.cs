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
        foreach (var list in patterns)
        {
            foreach (
                var item in list.Contains('{')
                    ? [list]
                    : list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            )
            {
                var pattern = Paths.Slashed(item).TrimEnd('/');
                var isOutside = Path.IsPathRooted(pattern) || pattern.StartsWith("../", StringComparison.Ordinal);
                pattern =
                    isOutside ? Paths.Slashed(Paths.Full(pattern, workingFolder))
                    : pattern.StartsWith("./", StringComparison.Ordinal) ? pattern[2..]
                    : pattern.Contains('/') ? pattern
                    : "**/" + pattern;
                (isOutside ? absolute : relative).AddRange(Glob.WithContents(pattern));
            }
        }
    }

    /// <summary>Whether the path or a folder of it is excluded, seen from the working folder or from <paramref name="root"/>.</summary>
    public bool Excludes(string path, string root) =>
        (
            relative.Count > 0
            && (Matches(relative, Paths.Below(root, path)) || Matches(relative, Paths.Below(workingFolder, path)))
        ) || Matches(absolute, Paths.Slashed(path));

    private static bool Matches(List<Glob> globs, string? path) => path is not null && globs.Exists(glob => glob.IsMatch(path));
}
