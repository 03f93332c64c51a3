using TocHooks.Trees;

namespace TocHooks.Git;

/// <summary>A file in the index. Its path starts at the top of the work tree.</summary>
internal sealed record IndexedFile(string Path, string Mode, string Blob)
{
    /// <summary>It is in conflict, so it has no one content.</summary>
    public bool IsUnmerged { get; init; }

    public EntryKind Kind =>
        Mode switch
        {
            "120000" => EntryKind.SymbolicLink,
            "160000" => EntryKind.Submodule,
            _ => EntryKind.File,
        };

    /// <summary>False for symbolic links, submodules and conflicts, whose blobs are no documents.</summary>
    public bool IsRegular => Kind == EntryKind.File && !IsUnmerged;
}

/// <summary>A file in two versions; null in the one that lacks it.</summary>
internal sealed record BlobChange(IndexedFile? Before, IndexedFile? After);

/// <summary>New content for a file in the index.</summary>
/// <param name="File">The file as it is staged now.</param>
/// <param name="Content">The new content.</param>
/// <param name="NeedsFilters">It is as a working file would be, so git must first convert it as <c>git add</c> does.</param>
internal sealed record StagedChange(IndexedFile File, byte[] Content, bool NeedsFilters);

/// <summary>What git is about to commit.</summary>
internal interface IIndex : IDisposable
{
    /// <summary>What differs from HEAD, less what is unmerged. A moved file is a deletion and an addition.</summary>
    List<BlobChange> Changes();

    /// <summary>The files at or below the paths, and perhaps others.</summary>
    List<IndexedFile> Under(IReadOnlyList<string> paths);

    /// <summary>One file, without the cost of listing all.</summary>
    IndexedFile? Find(string path);

    /// <summary>Not thread-safe.</summary>
    FileContent Read(IndexedFile file);

    /// <summary>Stages new content for the files, all or none.</summary>
    void Replace(IReadOnlyList<StagedChange> changes);
}
