using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Renderers;
using TocHooks.Routing;
using TocHooks.Text;

namespace TocHooks.Documents;

/// <summary>How a page is shown, which follows from its options and its context together.</summary>
internal readonly record struct Rendering(TocOptions Options, PageContext Context)
{
    /// <summary>For a text that is no file.</summary>
    public Rendering(TocOptions options)
        : this(options, PageContext.None) { }

    public string Path => Context.Path ?? "";

    /// <summary>Whether the renderer is that of a site that was found, and not one that the user set.</summary>
    public bool IsFromSite => Options.Anchors is null && HasSite && !Context.IsSecondView;

    public bool IsFromVault => Options.Anchors is null && Context.Vault is not null && (!Context.IsRepositoryReadme || Context.IsSecondView);

    public bool IsVaultsReadme => Options.Anchors is null && Context is { Vault: not null, IsRepositoryReadme: true };

    /// <summary>Whether readers see the page in two places. Setting <c>anchors</c> makes one of them the only one.</summary>
    public bool HasTwoRenderers => (Options.Anchors is null && HasSite) || IsVaultsReadme;

    public Renderer Renderer
    {
        get
        {
            if (IsFromSite)
            {
                return Context.Site!;
            }

            return IsFromVault ? RendererTable.Obsidian : Options.Anchors ?? RendererTable.GitHub;
        }
    }

    /// <summary>The path in the tree that shows which renderer the page has; null if that is set, or is the default.</summary>
    public string? RendererSource
    {
        get
        {
            if (IsFromSite)
            {
                return (LinkRules as SiteLinks)?.Config;
            }

            return IsFromVault ? UrlPath.Join(Context.Vault!, ".obsidian") : null;
        }
    }

    /// <summary>A site's configuration also counts where <c>anchors</c> names that site's builder.</summary>
    public LinkRules LinkRules => Context.Site is { } site && site.Links.GetType() == Renderer.Links.GetType() ? site.Links : Renderer.Links;

    /// <summary>The file is no page, but the site's table of contents.</summary>
    public bool IsNavigation => (LinkRules as SiteLinks)?.Navigation(Path) is not null;

    public Dialect Dialect => Options.IsMdx ? Renderer.Reads | Dialect.Mdx : Renderer.Reads;

    /// <summary>The columns of one step, where the renderer nests lists by them alone. Plugins change it, and <c>indent</c> says so.</summary>
    public int? FixedStep => Renderer.NestsBy is not null && Options.Indent is [' ', ..] indent ? indent.Length : Renderer.NestsBy;

    public AnchorRule AnchorRule =>
        new(LinkRules is HugoLinks { Dashes: not null } ? Context.Site! : Renderer, Options.KeepHeadingTags, Options.Slug, LinkRules is HugoLinks { SlugsTerms: true })
        {
            IsGuess = IsFromSite && LinkRules is SiteLinks { HasOwnSlugs: true },
            Second = OtherOfSiteAndForge,
        };

    private bool HasSite => Context is { Vault: null, IsRepositoryReadme: false, Site: not null };

    private Renderer? OtherOfSiteAndForge
    {
        get
        {
            if (Options.Anchors is not null || !HasSite)
            {
                return null;
            }

            return IsFromSite ? RendererTable.GitHub : Context.Site;
        }
    }

    /// <summary>A page's links, with those in the renderer's own syntax and the bare URLs into the repository.</summary>
    public IEnumerable<PageLink> LinksIn(ParsedText page)
    {
        var links = LinkRules.LinksIn(page, Path);
        return Options.RepositoryUrl is { } url && !IsNavigation ? links.Concat(url.BareIn(page)) : links;
    }

    public bool LeadsIntoTree(PageLink link) => LinkRules.IsLocal(link) || (Options.RootIn(link.Url) > 0 && LocalLink.IsLiteral(link.Url));

    /// <summary>Whether a link of this page leads to another page as a forge shows that.</summary>
    public bool SeesSource(LocalLink link) => LinkRules.ShowsSources || Options.RootIn(link.Url) > 0;
}
