using System.Collections.Concurrent;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>Finds files by less than their exact path. It is thread-safe.</summary>
internal sealed class PathSearch(Snapshot files)
{
    private const int MostCandidates = 64;

    private readonly ConcurrentDictionary<string, Folder> folders = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, RareKeyIndex<string>> sameNamed = new(StringComparer.OrdinalIgnoreCase);

    private ILookup<string, string> ByName =>
        field ??= files.Below("", _ => true).ToLookup(UrlPath.NameOf, StringComparer.OrdinalIgnoreCase);

    private ILookup<string, string> Readmes =>
        field ??= Named("README.md").ToLookup(path => UrlPath.NameOf(UrlPath.FolderOf(path)));

    /// <summary>The one path that differs only in letter case, if there is one.</summary>
    public string? InOtherCase(string path)
    {
        var found = "";
        foreach (var name in path.Split('/'))
        {
            List<string> alike = files.Find(found) == Presence.Folder ? [.. FolderAt(found).InAnyCase[name]] : [];
            if (alike.Count != 1 && !alike.Contains(name))
            {
                return null;
            }

            found = UrlPath.Join(found, alike.Count == 1 ? alike[0] : name);
        }

        return found;
    }

    /// <summary>The files of a name, in any letter case and any folder.</summary>
    public IEnumerable<string> Named(string name) => ByName[name];

    /// <summary>What a missing path was most likely meant for: a file of that name elsewhere, else a name beside it with its words.</summary>
    public string? Nearest(string path)
    {
        // Each folder may have a README, so only those whose folders have this one's name are rivals.
        var others = FileNames.IsReadme(UrlPath.NameOf(path))
            ? Readmes[UrlPath.NameOf(UrlPath.FolderOf(path))].Take(MostCandidates)
            : sameNamed
                .GetOrAdd(UrlPath.NameOf(path), name => new([.. Named(name).Order(StringComparer.Ordinal)], KeysOfFolders))
                .Near(KeysOfFolders(path));
        var isOnly = Named(UrlPath.NameOf(path)).Take(2).Count() == 1 && !FileNames.IsReadme(UrlPath.NameOf(path));
        double Fit(string other)
        {
            // Where many files have the name, its folder must be the same too, or the path differ in a "../" alone.
            var shared = UrlPath.SharedEnding(other, path);
            var (from, to) = (path.Split('/')[..^shared], other.Split('/')[..^shared]);
            var isInLine = from.AsSpan().CommonPrefixLength(to) == to.Length && !FileNames.IsReadme(UrlPath.NameOf(path));
            return other == path || files.IsIgnored(other) || !(isOnly || shared > 1 || isInLine)
                ? 0
                : 1 + shared + (isInLine ? 0.5 : 0) + (from.AsSpan().CommonPrefixLength(to) / 100.0);
        }

        return Likeness.OnlyBest(others, Fit) ?? WithOneOtherName(path);
    }

    private static IEnumerable<long> KeysOfFolders(string path) => path.Split('/').Select(name => Likeness.KeyOf(name));

    private string? WithOneOtherName(string path)
    {
        var folder = UrlPath.AndAbove(UrlPath.FolderOf(path)).Append("").First(above => files.Find(above) == Presence.Folder);
        var names = path[folder.Length..].TrimStart('/').Split('/', 2);
        var extension = Path.GetExtension(names[0]);
        var alike = FolderAt(folder)
            .BySpelling.Near(Likeness.KeysOf(names[0]))
            .Where(name =>
                extension is "" or ".html" || FileNames.IsPicture(names[0])
                    ? FileNames.IsPicture(name) == FileNames.IsPicture(names[0])
                    : name.EndsWith(extension, StringComparison.OrdinalIgnoreCase)
            );
        var near = Likeness.WithItsWords(Path.GetFileNameWithoutExtension(names[0]), alike, name =>
            Path.GetFileNameWithoutExtension(name)
        );
        var beside = near is null ? null : string.Join('/', names.Skip(1).Prepend(UrlPath.Join(folder, near)));
        return beside is not null && files.Find(beside) != Presence.Missing && !files.IsIgnored(beside) ? beside : null;
    }

    private Folder FolderAt(string path) =>
        folders.GetOrAdd(path, _ => new Folder([.. files.In(path).Select(entry => entry.Name).Order(StringComparer.Ordinal)]));

    private sealed class Folder(List<string> names)
    {
        public ILookup<string, string> InAnyCase { get; } = names.ToLookup(name => name, StringComparer.OrdinalIgnoreCase);

        public RareKeyIndex<string> BySpelling { get; } = new(names, Likeness.KeysOf);
    }
}
