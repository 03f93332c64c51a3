using TocHooks.Renderers;
using TocHooks.Routing;

namespace TocHooks.Documents;

/// <summary>Where a page is. A run finds this out, whereas users set the <see cref="TocOptions"/>.</summary>
/// <param name="Path">The page's path in its tree; null for a text that is no file.</param>
internal sealed record PageContext(string? Path)
{
    public static readonly PageContext None = new(Path: null);

    /// <summary>The path in the tree of the vault that holds the page; null outside a vault.</summary>
    public string? Vault { get; init; }

    /// <summary>The renderer of the site whose folders hold the page, with the site's own rules for links.</summary>
    public Renderer? Site { get; init; }

    /// <summary>The page is the repository's own README, which belongs to the forge whatever site or vault is around it.</summary>
    public bool IsRepositoryReadme { get; init; }

    /// <summary>The page is looked at as its second renderer shows it: the forge for a site's page, Obsidian for a vault's README.</summary>
    public bool IsSecondView { get; init; }

    public PageContext OfSecondRenderer => this with { IsSecondView = true };

    /// <summary>The context once the page's text is known, which may leave it open whether the site builds it.</summary>
    public PageContext For(string text)
    {
        if (Site?.Links is not SiteLinks site || site.Takes(text) || site.IsPartial(Path ?? ""))
        {
            return this;
        }

        return this with { Site = RendererTable.Unknown(Site, site.Mounts) };
    }
}
