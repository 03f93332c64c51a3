using TocHooks.Files.Selection;
using TocHooks.Trees;

namespace TocHooks.Files.Runs;

/// <summary>A file to judge, and the way to its bytes, which gives null if it has vanished.</summary>
internal sealed record Document(string Path, Func<FileContent?> Read)
{
    /// <summary>False for a file that is looked at only for its links into what has changed.</summary>
    public bool HasTocsJudged { get; init; } = true;

    /// <summary>False for another version of a file than the one that links lead to.</summary>
    public bool IsInTree { get; init; } = true;

    public static Document OnDisk(FoundFile file) => new(file.Path, () => FileJudge.Read(file));
}
