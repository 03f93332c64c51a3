namespace TocHooks.Trees;

/// <summary>One version of a tree of files. Paths start at its root, which is the empty path, and are parted by <c>/</c>.</summary>
internal interface IFileTree
{
    /// <summary>What a folder holds, in any order.</summary>
    IReadOnlyList<TreeEntry> List(string folder);

    FileContent Read(string path);
}

internal enum EntryKind
{
    File,
    Folder,
    SymbolicLink,
    Submodule,
}

internal sealed record TreeEntry(string Name, EntryKind Kind)
{
    /// <summary>Known to have no bytes. A named pipe says so too, and opening one would block.</summary>
    public bool IsEmpty { get; init; }
}
