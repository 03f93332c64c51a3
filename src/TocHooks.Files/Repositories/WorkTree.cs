using System.IO.Enumeration;
using TocHooks.Files.Disk;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Repositories;

/// <summary>The files below a folder of the disk, and what git's index says of them.</summary>
/// <param name="root">The folder.</param>
/// <param name="git">Null outside a repository, where <c>.gitignore</c> files still count.</param>
/// <param name="onlyTracked">What git has not been told of is not there.</param>
internal sealed class WorkTree(string root, GitFolder? git = null, bool onlyTracked = false) : IFileTree
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    public string Excludes => git?.Excludes ?? "";

    public bool? IgnoresCase => git?.IgnoresCase;

    public IReadOnlyList<TreeEntry> List(string folder)
    {
        List<TreeEntry> entries = [.. new FileSystemEnumerable<TreeEntry>(Path.Join(root, folder), Describe, Everything)];
        if (onlyTracked)
        {
            entries.RemoveAll(entry => entry.Name != GitFolder.Name && !Tracks(UrlPath.Join(folder, entry.Name)));
        }

        return entries;
    }

    public IEnumerable<TreeEntry> ListAway(string folder) => git?.Index.OutsideCheckout[folder] ?? [];

    public bool HasFile(string path) => File.Exists(Path.Join(root, path));

    public bool Tracks(string path) => git?.Index.Tracks(path) == true;

    public FileContent Read(string path)
    {
        // An empty file may be a named pipe, which must not be opened.
        var file = Path.Join(root, path);
        var content = new FileInfo(file).Length == 0 ? FileContent.Read(Stream.Null) : DiskFile.Read(file);
        if (LfsPointer.Of(content.Bytes) is not null)
        {
            throw LfsPointer.NotFetched();
        }

        return content;
    }

    private static TreeEntry Describe(ref FileSystemEntry entry)
    {
        var name = entry.FileName.ToString();

        // Asking for more costs a system call, which a file that is never opened is not worth.
        if (!entry.IsDirectory && !FileNames.IsMarkdown(name) && !FileNames.MayBeNavigation(name) && name != IgnoreRules.FileName)
        {
            return new TreeEntry(name, EntryKind.File);
        }

        if (entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && entry.ToFileSystemInfo().LinkTarget is not null)
        {
            return new TreeEntry(name, EntryKind.SymbolicLink);
        }

        if (entry.IsDirectory)
        {
            return new TreeEntry(name, EntryKind.Folder);
        }

        return new TreeEntry(name, EntryKind.File) { IsEmpty = entry.Length == 0 };
    }
}
