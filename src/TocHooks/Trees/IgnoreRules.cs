using TocHooks.Text;

namespace TocHooks.Trees;

/// <summary>The rules of one <c>.gitignore</c>, on top of those of the folders above it.</summary>
internal sealed class IgnoreRules
{
    public const string FileName = ".gitignore";

    private readonly IgnoreRules? outer;
    private readonly string folder;
    private readonly List<Rule> rules = [];

    public IgnoreRules(IgnoreRules? outer, string folder, string text, bool? ignoresCase)
    {
        (this.outer, this.folder) = (outer, folder);
        foreach (var line in text.TrimStart('\ufeff').Split('\n', '\r'))
        {
            var pattern = line.EndsWith("\\ ", StringComparison.Ordinal) ? line : line.TrimEnd(' ');
            if (pattern is not ("" or ['#', ..]))
            {
                var body = pattern[(pattern[0] == '!' ? 1 : 0)..].TrimEnd('/');
                var glob = new Glob(body.TrimStart('/'), ignoresCase);
                rules.Add(new Rule(glob, pattern[0] == '!', pattern[^1] == '/', body.Contains('/')));
            }
        }
    }

    public bool IsEmpty => rules.Count == 0 && outer?.IsEmpty != false;

    /// <summary>Whether a rule names the path itself, whatever holds for the folders that it is in.</summary>
    public bool Name(string path, bool isFolder)
    {
        var (relative, name) = (path[(folder.Length == 0 ? 0 : folder.Length + 1)..], UrlPath.NameOf(path));
        var decisive = rules.FindLast(rule =>
            (isFolder || !rule.OnlyFolders) && rule.Glob.IsMatch(rule.IsAnchored ? relative : name)
        );
        return decisive is not null ? !decisive.IsNegated : outer?.Name(path, isFolder) ?? false;
    }

    private sealed record Rule(Glob Glob, bool IsNegated, bool OnlyFolders, bool IsAnchored);
}
