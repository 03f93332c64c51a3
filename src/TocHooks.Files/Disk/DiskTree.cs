using System.IO.Enumeration;
using TocHooks.Files.Repositories;
using TocHooks.Trees;

namespace TocHooks.Files.Disk;

/// <summary>The files below a folder of the disk.</summary>
internal sealed class DiskTree(string root) : IFileTree
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    public static FileContent ReadFile(string path)
    {
        using var file = Patience.Retry(() =>
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0)
        );
        return FileContent.Read(file);
    }

    public IReadOnlyList<TreeEntry> List(string folder) =>
        [.. new FileSystemEnumerable<TreeEntry>(Path.Join(root, folder), Describe, Everything)];

    // An empty file may be a named pipe, which must not be opened.
    public FileContent Read(string path) =>
        new FileInfo(Path.Join(root, path)).Length == 0 ? FileContent.Read(Stream.Null) : ReadFile(Path.Join(root, path));

    private static TreeEntry Describe(ref FileSystemEntry entry)
    {
        var name = entry.FileName.ToString();

        // Asking for more costs a system call, which a file that is never opened is not worth.
        if (!entry.IsDirectory && !FileNames.IsMarkdown(name) && name != IgnoreRules.FileName)
        {
            return new TreeEntry(name, EntryKind.File);
        }

        if (entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && entry.ToFileSystemInfo().LinkTarget is not null)
        {
            return new TreeEntry(name, EntryKind.SymbolicLink);
        }

        return entry.IsDirectory
            ? new TreeEntry(name, EntryKind.Folder)
            : new TreeEntry(name, EntryKind.File) { IsEmpty = entry.Length == 0 };
    }
}
