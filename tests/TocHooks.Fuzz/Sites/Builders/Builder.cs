namespace TocHooks.Fuzz.Sites.Builders;

/// <summary>A link that is to be written.</summary>
/// <param name="From">The page that shows the link.</param>
/// <param name="To">The file that it leads to.</param>
/// <param name="Anchor">Empty, or an anchor with its <c>#</c>.</param>
/// <param name="Included">The included file that holds the link, if the page itself does not.</param>
internal sealed record Route(SiteFile From, SiteFile To, string Anchor, SiteFile? Included);

/// <summary>A site builder with one seed's configuration. It knows how authors write links, but only the real build judges them.</summary>
internal abstract class Builder
{
    /// <summary>The folder of the pages.</summary>
    public abstract string Content { get; }

    /// <summary>The folder whose files are published as they are.</summary>
    public virtual string Assets => Content;

    /// <summary>The folder of included files, or null if the builder has none.</summary>
    public virtual string? Includes => "parts/";

    /// <summary>Further folders of pages, each with what the names of its files start with.</summary>
    public virtual IEnumerable<(string Area, string Prefix)> Collections => [];

    public virtual string IndexName => "index";

    /// <summary>The path at which the site is served, with a slash at each end.</summary>
    public string BasePath { get; protected init; } = "/";

    /// <summary>Whether the usual server answers <c>/a</c> with <c>a.html</c>.</summary>
    public virtual bool ServerAddsExtension => false;

    public static Builder Create(string name, Dice dice) =>
        name switch
        {
            "docfx" => new DocFx(dice),
            "hugo" => new Hugo(dice),
            "jekyll" => new Jekyll(dice),
            "mkdocs" => new MkDocs(dice),
            "vitepress" => new VitePress(dice),
            _ => throw new ArgumentException($"There is no builder named {name}.", nameof(name)),
        };

    /// <summary>The files that configure the site, by path.</summary>
    public abstract Dictionary<string, string> Configuration(string navigation);

    /// <summary>Builds the site, and lets dead links pass. It may change the source folder, which is a copy.</summary>
    public abstract void Build(string source, string output);

    public virtual string FrontMatter(SiteFile page) => "";

    public virtual string? NavigationEntry(string label, SiteFile page) => null;

    public virtual string Include(SiteFile page, SiteFile included) => throw new NotSupportedException();

    public virtual string Anchor(string heading) => heading.ToLowerInvariant().Replace("&", "").Replace(' ', '-');

    /// <summary>The forms that work in a Markdown link.</summary>
    public virtual IEnumerable<string> MarkdownUrls(Route route) => HtmlUrls(route);

    /// <summary>The forms that work in raw HTML.</summary>
    public virtual IEnumerable<string> HtmlUrls(Route route) => BuiltUrls(route);

    /// <summary>Where a file is published, below the base path.</summary>
    protected abstract string Url(SiteFile file);

    protected IEnumerable<string> BuiltUrls(Route route)
    {
        var url = Url(route.To);
        yield return BasePath + url + route.Anchor;
        yield return Paths.Relative(Url(route.From), url) + route.Anchor;
        if (url.EndsWith('/'))
        {
            yield return BasePath + url.TrimEnd('/') + route.Anchor;
        }
    }

    protected static string SourcePath(Route route) => Paths.Relative(route.From.Path, route.To.Path) + route.Anchor;

    /// <summary>The URL that most builders give a file: <c>a/b/</c> or <c>a/b.html</c> for <c>a/b.md</c>.</summary>
    protected static string UsualUrl(SiteFile file, bool pretty)
    {
        if (file.Kind != FileKind.Page)
        {
            return file.PathInArea;
        }

        return file.IndexedFolder ?? file.Stem + (pretty ? "/" : ".html");
    }
}
