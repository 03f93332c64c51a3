using System.Collections.Immutable;

namespace TocHooks.Fuzz.Commits;

/// <summary>One version of all files: a commit, the index or the working tree.</summary>
internal sealed class Snapshot
{
    private readonly ImmutableSortedDictionary<string, string> files;

    public Snapshot(IEnumerable<KeyValuePair<string, string>> files) =>
        this.files = files.ToImmutableSortedDictionary(StringComparer.Ordinal);

    public IEnumerable<string> Paths => files.Keys;

    public IEnumerable<string> Pages => Paths.Where(path => path.EndsWith(".md", StringComparison.Ordinal));

    public List<Link> Links => field ??= [.. Pages.SelectMany(page => Markdown.Links(page, files[page]))];

    public string? this[string path] => files.GetValueOrDefault(path);

    public static string FolderOf(string path) => path[..(path.LastIndexOf('/') + 1)];

    public static string Relative(string page, string target)
    {
        var (folder, up) = (FolderOf(page), "");
        while (!target.StartsWith(folder, StringComparison.Ordinal))
        {
            (folder, up) = (FolderOf(folder[..^1]), up + "../");
        }

        return up + target[folder.Length..];
    }

    public static string TargetOf(Link link)
    {
        var path = link.Url.Split('#')[0];
        if (path == "")
        {
            return link.Page;
        }

        var steps = new List<string>();
        foreach (
            var step in (path[0] == '/' ? path : FolderOf(link.Page) + path).Split('/').Where(step => step is not ("" or "."))
        )
        {
            if (step == ".." && steps is [.., not ".."])
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else
            {
                steps.Add(step);
            }
        }

        return string.Join('/', steps);
    }

    /// <summary>Sets a file's text, or with null deletes it.</summary>
    public Snapshot With(string path, string? text) => new(text is null ? files.Remove(path) : files.SetItem(path, text));

    /// <summary>Changes a file, if this version has it.</summary>
    public Snapshot Change(string path, Func<string, string> change) => this[path] is { } text ? With(path, change(text)) : this;

    public Snapshot Taking(Snapshot other, IEnumerable<string> paths) =>
        paths.Aggregate(this, (all, path) => all.With(path, other[path]));

    public List<string> Differences(Snapshot other) => [.. Paths.Union(other.Paths).Where(path => this[path] != other[path])];

    public List<Heading> Headings(string page) => Markdown.Headings(this[page] ?? "");

    /// <summary>The heading that a link leads to, which for a whole page is its title.</summary>
    public Heading? HeadingOf(Link link) =>
        Headings(TargetOf(link)).Find(heading => link.Fragment == "" || heading.Fragment == link.Fragment);

    public bool Resolves(Link link) => link.Fragment == "" ? this[TargetOf(link)] is not null : HeadingOf(link) is not null;

    /// <summary>A path that climbs out of the repository may be the forge's. It is dead only if fewer steps name a file.</summary>
    public bool IsDead(Link link) =>
        TargetOf(link) is ['.', '.', '/', ..] outside ? this[outside.TrimStart('.', '/')] is not null : !Resolves(link);
}
