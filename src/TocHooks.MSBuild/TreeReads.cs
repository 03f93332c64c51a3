using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using TocHooks.Files.Disk;
using TocHooks.Trees;

namespace TocHooks.MSBuild;

/// <summary>What a check looked at beyond its own files: the folders and pages that links lead to, each with its state.</summary>
internal sealed class TreeReads
{
    private const char Folder = 'd';
    private const char Page = 'f';

    private readonly ConcurrentDictionary<string, string> states = new(StringComparer.Ordinal);

    /// <summary>Whether all that some <see cref="ToString">text</see> records is still so.</summary>
    public static bool StillHold(string text) =>
        Array.TrueForAll(text.Split('\n', StringSplitOptions.RemoveEmptyEntries), line =>
            line.Split('\t', 2) is [var state, [var kind, .. var path]]
            && state == (kind == Folder ? NamesIn(Uri.UnescapeDataString(path)) : FileStamp.Of(Uri.UnescapeDataString(path)))
        );

    public IFileTree Watch(string root) => new WatchedTree(root, this);

    public override string ToString() => string.Concat(states.Select(read => $"{read.Value}\t{read.Key}\n"));

    // A folder's own time changes with every file that an editor saves there.
    private static string NamesIn(string folder)
    {
        try
        {
            var names = Directory
                .GetFileSystemEntries(folder)
                .Select(Path.GetFileName)
                .Where(name => name is not ("bin" or "obj"))
                .Order(StringComparer.Ordinal);
            return Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('/', names))));
        }
        catch (Exception error) when (FileErrors.IsExpected(error))
        {
            return "";
        }
    }

    // The state is taken before the read, so that a change in between is not missed.
    private void Note(char kind, string path, Func<string, string> stateOf) =>
        states.TryAdd(kind + path.Replace("%", "%25").Replace("\n", "%0A"), stateOf(path));

    private sealed class WatchedTree(string root, TreeReads reads) : IFileTree
    {
        private readonly DiskTree disk = new(root);

        public IReadOnlyList<TreeEntry> List(string folder)
        {
            reads.Note(Folder, Path.Join(root, folder), NamesIn);
            return disk.List(folder);
        }

        public FileContent Read(string path)
        {
            reads.Note(Page, Path.Join(root, path), FileStamp.Of);
            return disk.Read(path);
        }
    }
}
