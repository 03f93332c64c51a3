using TocHooks.Files.Disk;

namespace TocHooks.Files.Repositories;

/// <summary>The rules of one <c>.gitignore</c>, on top of those of the folders above it.</summary>
internal sealed class IgnoreRules
{
    public const string FileName = ".gitignore";

    private readonly IgnoreRules? outer;
    private readonly string folder;
    private readonly List<Rule> rules = [];

    private IgnoreRules(IgnoreRules? outer, string folder, string[] lines, bool? ignoresCase)
    {
        (this.outer, this.folder) = (outer, folder);
        foreach (var line in lines)
        {
            var pattern = line.EndsWith("\\ ", StringComparison.Ordinal) ? line : line.TrimEnd(' ');
            if (pattern is not ("" or ['#', ..]))
            {
                var body = pattern[(pattern[0] == '!' ? 1 : 0)..].TrimEnd('/');
                rules.Add(
                    new Rule(
                        new Glob(body.TrimStart('/'), ignoresCase),
                        pattern[0] == '!',
                        pattern[^1] == '/',
                        body.Contains('/')
                    )
                );
            }
        }
    }

    public static IgnoreRules? Add(IgnoreRules? outer, string folder, string file, bool? ignoresCase)
    {
        try
        {
            return File.Exists(file) ? new IgnoreRules(outer, folder, File.ReadAllLines(file), ignoresCase) : outer;
        }
        catch (Exception error) when (FileErrors.IsExpected(error))
        {
            // As in git, rules that cannot be read hide nothing.
            return outer;
        }
    }

    public bool Ignores(string path, bool isFolder)
    {
        var (relative, name) = (Paths.Relative(folder, path), Path.GetFileName(path));
        var decisive = rules.FindLast(rule =>
            (isFolder || !rule.OnlyFolders) && rule.Glob.IsMatch(rule.IsAnchored ? relative : name)
        );
        return decisive is not null ? !decisive.IsNegated : outer?.Ignores(path, isFolder) ?? false;
    }

    private sealed record Rule(Glob Glob, bool IsNegated, bool OnlyFolders, bool IsAnchored);
}
