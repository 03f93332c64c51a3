namespace TocHooks.Trees;

/// <summary>A file that was added, changed, moved or deleted. A path is null where the file is not there.</summary>
internal sealed record FileChange(string? Before, string? After);

/// <summary>An earlier version of a tree, and what has changed since.</summary>
internal sealed record BaseTree(IFileTree Tree, List<FileChange> Changes);
