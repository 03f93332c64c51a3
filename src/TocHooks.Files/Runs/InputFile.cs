using TocHooks.Documents;
using TocHooks.Files.Selection;
using TocHooks.Files.Versions;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Runs;

/// <summary>A file to check, the version that it is checked against, and the way to its bytes, which gives null if it has vanished.</summary>
internal sealed record InputFile(string Path, TreeVersion Version, Func<FileContent?> Read)
{
    /// <inheritdoc cref="Checking.PageTask.ChecksTocs"/>
    public bool ChecksTocs { get; init; } = true;

    /// <summary>False for another text than the one that its version has at that path.</summary>
    public bool IsInTree { get; init; } = true;

    /// <inheritdoc cref="Checking.PageTask.MayDrop"/>
    public Predicate<string> MayDrop { get; init; } = _ => true;

    public string PathInTree => Version.PathOf(Path);

    public TocOptions Options => Version.Settings.For(PathInTree);

    public static InputFile OnDisk(FoundFile file, Workspace workspace) => new(file.Path, workspace.Around(file.Path), file.Read);

    public DecodedText Decode(ReadOnlySpan<byte> bytes) => Version.Decode(PathInTree, bytes);

    /// <summary>The document for the text that <see cref="Read"/> gave. Its tree may have parsed that already.</summary>
    public Document DocumentOf(string text) => IsInTree ? Version.Pages.DocumentOf(PathInTree, text) : DocumentOfOther(text);

    /// <summary>The document for another text at the file's path, such as its fix.</summary>
    public Document DocumentOfOther(string text) => new(text, Options, Version.Settings.ContextFor(PathInTree));
}
