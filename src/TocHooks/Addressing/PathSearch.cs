using System.Collections.Concurrent;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Addressing;

/// <summary>Finds files by less than their exact path. It is thread-safe.</summary>
internal sealed class PathSearch(Snapshot files)
{
    private readonly ConcurrentDictionary<string, Folder> folders = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, RareKeyIndex<string>> namesakes = new(StringComparer.OrdinalIgnoreCase);

    private ILookup<string, string> ByName =>
        field ??= files.Below("", _ => true).ToLookup(Addresses.NameOf, StringComparer.OrdinalIgnoreCase);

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

            found = Addresses.Join(found, alike.Count == 1 ? alike[0] : name);
        }

        return found;
    }

    /// <summary>The files of a name, in any letter case and any folder.</summary>
    public IEnumerable<string> Named(string name) => ByName[name];

    /// <summary>What a path that is missing was most likely meant for.</summary>
    public string? Nearest(string path)
    {
        var folder = Addresses.FolderOf(path);
        while (files.Find(folder) != Presence.Folder)
        {
            folder = Addresses.FolderOf(folder);
        }

        var names = path[folder.Length..].TrimStart('/').Split('/', 2);
        var near = Likeness.NearMiss(names[0], FolderAt(folder).BySpelling.Near(Likeness.KeysOf(names[0])));
        var beside = near is null ? null : string.Join('/', names.Skip(1).Prepend(Addresses.Join(folder, near)));
        return beside is not null && files.Find(beside) != Presence.Missing
            ? beside
            : namesakes
                .GetOrAdd(Addresses.NameOf(path), name => new([.. Named(name).Order(StringComparer.Ordinal)], KeysOfFolders))
                .Near(KeysOfFolders(path))
                .MaxBy(other => SharedEnding(other, path) + other.AsSpan().CommonPrefixLength(path));
    }

    private static IEnumerable<long> KeysOfFolders(string path) => path.Split('/').Select(name => Likeness.KeyOf(name));

    private static int SharedEnding(string first, string second) =>
        Enumerable.Reverse(first).Zip(Enumerable.Reverse(second)).TakeWhile(pair => pair.First == pair.Second).Count();

    private Folder FolderAt(string path) =>
        folders.GetOrAdd(path, _ => new Folder([.. files.In(path).Select(entry => entry.Name).Order(StringComparer.Ordinal)]));

    private sealed class Folder(List<string> names)
    {
        public ILookup<string, string> InAnyCase { get; } = names.ToLookup(name => name, StringComparer.OrdinalIgnoreCase);

        public RareKeyIndex<string> BySpelling { get; } = new(names, Likeness.KeysOf);
    }
}
