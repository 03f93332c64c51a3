namespace TocHooks.Trees;

internal enum LinkState
{
    NotChecked,

    /// <summary>It names nothing in the tree, but may lead to something that cannot be seen. It is dead only if it once resolved.</summary>
    Unmatched,
    Resolves,
    /// <summary>It is dead on the site that builds its page, and resolves where GitHub shows the file.</summary>
    OnlyOnForge,
    NoFile,
    NoAnchor,
}

/// <summary>The way by which a link got to its target.</summary>
internal enum LinkForm
{
    /// <summary>It got nowhere.</summary>
    None,
    SamePage,

    /// <summary>The path of a source file, from the page's folder.</summary>
    FromPage,

    /// <summary>The path of a source file, from the top of the repository or of the site's sources.</summary>
    FromRoot,

    /// <summary>A URL on the built site.</summary>
    BuiltUrl,

    /// <summary>A URL that only a server's leniency completes, such as <c>oak</c> for <c>oak.html</c>.</summary>
    LooseUrl,

    /// <summary>A tag that the builder looks up, such as Hugo's <c>ref</c> or Jekyll's <c>link</c>.</summary>
    Ref,

    /// <summary>A name that the builder knows the page by, such as a DocFX <c>uid</c>.</summary>
    Xref,

    /// <summary>A note's name or path, as Obsidian finds it.</summary>
    Wikilink,
}

/// <summary>Where a link leads.</summary>
/// <param name="State">Whether it gets there.</param>
/// <param name="Path">The file or folder.</param>
/// <param name="Page">The page whose fragment it names: that file, or the folder's README.</param>
internal sealed record Target(LinkState State, string Path = "", string? Page = null)
{
    public static readonly Target NotChecked = new(LinkState.NotChecked);

    public static readonly Target Unmatched = new(LinkState.Unmatched);

    public static Target Missing(string path) => new(LinkState.NoFile, path);

    public static Target File(string path) => new(LinkState.Resolves, path, FileNames.IsMarkdown(path) ? path : null);

    public LinkForm Form { get; init; }

    /// <summary>Where a link may start from several places, the folder or the base path that it did start from.</summary>
    public string? Root { get; init; }

    /// <summary>For a link in an included file, the including page that it resolved from.</summary>
    public string? Includer { get; init; }

    public bool IsDead => State is LinkState.NoFile or LinkState.NoAnchor;
}
