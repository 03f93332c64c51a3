using TocHooks.Files.Selection;
using TocHooks.Files.Versions;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Runs;

/// <summary>A file to judge, the version that it is judged against, and the way to its bytes, which gives null if it has vanished.</summary>
internal sealed record Document(string Path, TreeVersion Version, Func<FileContent?> Read)
{
    /// <summary>False for a file that is looked at only for its links into what has changed.</summary>
    public bool HasTocsJudged { get; init; } = true;

    /// <summary>False for another text than the one that its version has at that path.</summary>
    public bool IsInTree { get; init; } = true;

    /// <summary>Whether a repair may drop a sentence of the author's, which it then quotes.</summary>
    public Predicate<string> MayDrop { get; init; } = _ => true;

    public string PathInTree => Version.PathOf(Path);

    public TocOptions Options => Version.OptionsFor(PathInTree);

    public static Document OnDisk(FoundFile file, Workspace workspace) => new(file.Path, workspace.Around(file.Path), file.Read);

    public DecodedText Decode(ReadOnlySpan<byte> bytes) => Version.Decode(PathInTree, bytes);
}
