using System.Collections.Concurrent;
using System.Text;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Links;

internal enum Presence
{
    Missing,
    File,
    Folder,

    /// <summary>It is a symbolic link or a submodule, or lies behind one, where nothing is judged.</summary>
    Beyond,
}

/// <summary>Looks paths up in a tree, in their exact letter case on any file system. It is thread-safe, and lists a folder once.</summary>
internal sealed class TreeIndex(IFileTree tree)
{
    private readonly ConcurrentDictionary<string, Dictionary<string, TreeEntry>> folders = new(StringComparer.Ordinal);

    // A submodule that is not checked out is an empty folder.
    private HashSet<string> Submodules => field ??= ReadSubmodules();

    private ILookup<string, string> ByName =>
        field ??= FilesBelow("").ToLookup(Addresses.NameOf, StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, TreeEntry> In(string folder) => folders.GetOrAdd(folder, List);

    public Presence Find(string path)
    {
        var folder = "";
        foreach (var name in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (!In(folder).TryGetValue(name, out var entry))
            {
                return folder.Length > 0 && IsRepository(folder) ? Presence.Beyond : Presence.Missing;
            }

            folder = Addresses.Join(folder, name);
            if (entry.Kind == EntryKind.File)
            {
                return folder.Length == path.Length ? Presence.File : Presence.Missing;
            }

            if (entry.Kind != EntryKind.Folder || (folder.Length < path.Length && IsRepository(folder)))
            {
                return Presence.Beyond;
            }
        }

        return Presence.Folder;
    }

    /// <summary>The one path that differs only in letter case, if there is one.</summary>
    public string? InOtherCase(string path)
    {
        var found = "";
        foreach (var name in path.Split('/'))
        {
            var entries = Find(found) == Presence.Folder ? In(found) : [];
            var alike = entries.ContainsKey(name)
                ? [name]
                : entries.Keys.Where(other => other.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList();
            if (alike is not [var only])
            {
                return null;
            }

            found = Addresses.Join(found, only);
        }

        return found;
    }

    /// <summary>The files of a name, in any letter case and any folder.</summary>
    public IEnumerable<string> Named(string name) => ByName[name];

    /// <summary>What a path that is missing was most likely meant for.</summary>
    public string? Nearest(string path)
    {
        var folder = Addresses.FolderOf(path);
        while (Find(folder) != Presence.Folder)
        {
            folder = Addresses.FolderOf(folder);
        }

        var names = path[folder.Length..].TrimStart('/').Split('/', 2);
        var near = Likeness.NearMiss(names[0], In(folder).Keys.Order(StringComparer.Ordinal));
        var beside = near is null ? null : string.Join('/', names.Skip(1).Prepend(Addresses.Join(folder, near)));
        var namesakes = Named(Addresses.NameOf(path)).Order(StringComparer.Ordinal);
        return beside is not null && Find(beside) != Presence.Missing
            ? beside
            : namesakes.MaxBy(other => SharedEnding(other, path) + other.AsSpan().CommonPrefixLength(path));
    }

    private static int SharedEnding(string first, string second) =>
        Enumerable.Reverse(first).Zip(Enumerable.Reverse(second)).TakeWhile(pair => pair.First == pair.Second).Count();

    private bool IsRepository(string folder) =>
        In(folder).ContainsKey(".git") || (In(folder).Count == 0 && Submodules.Contains(folder));

    private IEnumerable<string> FilesBelow(string folder) =>
        In(folder)
            .Values.SelectMany(entry =>
            {
                var path = Addresses.Join(folder, entry.Name);
                return entry.Kind != EntryKind.Folder ? [path]
                    : FileNames.IsSkippedFolder(entry.Name) ? []
                    : FilesBelow(path);
            });

    private Dictionary<string, TreeEntry> List(string folder)
    {
        try
        {
            return tree.List(folder).DistinctBy(entry => entry.Name).ToDictionary(entry => entry.Name, StringComparer.Ordinal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // What cannot be seen is not judged, as in a repository of its own.
            return new() { [".git"] = new TreeEntry(".git", EntryKind.Submodule) };
        }
    }

    private HashSet<string> ReadSubmodules()
    {
        if (Find(".gitmodules") != Presence.File)
        {
            return [];
        }

        using var content = tree.Read(".gitmodules");
        var settings = Encoding
            .UTF8.GetString(content.Bytes)
            .Split('\n')
            .Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries));
        return [.. settings.Where(setting => setting is ["path", _]).Select(setting => setting[1].Trim('"'))];
    }
}
