namespace TocHooks.Trees;

/// <summary>What stands at a path.</summary>
internal enum Presence
{
    Missing,
    File,
    Folder,

    /// <summary>It is a symbolic link or a submodule, or lies behind one or in a folder that cannot be listed. Nothing is checked there.</summary>
    Beyond,
}

/// <summary>How a path stands with git.</summary>
internal enum PathState
{
    Missing,
    Present,

    /// <summary>Tracked, but not to be read here: outside a sparse cone, or in conflict.</summary>
    Away,
    Untracked,

    /// <summary>Whether it exists or not.</summary>
    Ignored,
}

/// <summary>The kinds of fact that a run takes from a <see cref="Snapshot"/>.</summary>
internal enum Question
{
    Presence,
    State,
    Listing,
    Content,
}
