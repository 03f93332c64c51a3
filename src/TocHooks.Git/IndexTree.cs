using TocHooks.Files;
using TocHooks.Findings;
using TocHooks.Trees;

namespace TocHooks.Git;

/// <summary>Files that git holds, as a tree. It is thread-safe.</summary>
internal sealed class IndexTree(RepositoryLocation location, IIndex index, IEnumerable<IndexedFile> listed) : IFileTree
{
    private readonly Dictionary<string, IndexedFile> files = listed.ToDictionary(file => file.Path, StringComparer.Ordinal);

    private Dictionary<string, List<TreeEntry>> Folders => field ??= ByFolder(files.Values);

    public IReadOnlyList<TreeEntry> List(string folder) => Folders.GetValueOrDefault(folder) ?? [];

    public FileContent Read(string path)
    {
        var blob = ReadBlob(path);
        if (LfsPointer.Of(blob.Bytes) is not { } pointer)
        {
            return blob;
        }

        blob.Dispose();
        return pointer.Read(location, path);
    }

    /// <summary>The change that stages a repair. Content that git would convert on <c>git add</c> is converted here too.</summary>
    public StagedChange ChangeFor(string path, Repair repair)
    {
        using var blob = ReadBlob(path);
        var bringsCarriageReturns = repair.After.Contains((byte)'\r') && !repair.Before.Contains((byte)'\r');
        return new StagedChange(files[path], repair.After, bringsCarriageReturns || LfsPointer.Of(blob.Bytes) is not null);
    }

    private FileContent ReadBlob(string path)
    {
        lock (index)
        {
            try
            {
                return index.Read(files[path]);
            }
            catch (GitException error)
            {
                throw FindingException.OfFile(error.Message);
            }
        }
    }

    private static Dictionary<string, List<TreeEntry>> ByFolder(IEnumerable<IndexedFile> files)
    {
        var folders = new Dictionary<string, List<TreeEntry>>(StringComparer.Ordinal) { [""] = [] };
        void Add(string path, EntryKind kind)
        {
            var slash = path.LastIndexOf('/');
            var parent = path[..Math.Max(0, slash)];
            if (!folders.TryGetValue(parent, out var entries))
            {
                folders[parent] = entries = [];
                Add(parent, EntryKind.Folder);
            }

            entries.Add(new TreeEntry(path[(slash + 1)..], kind));
        }

        foreach (var file in files)
        {
            Add(file.Path, file.Kind);
        }

        return folders;
    }
}
