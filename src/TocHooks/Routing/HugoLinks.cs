using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>Hugo leaves a URL to the browser, unless <c>ref</c>, <c>relref</c> or a render hook looks it up among the pages.</summary>
internal sealed partial record HugoLinks : SiteLinks
{
    public HugoContent Content { get; init; } = new([], []);

    /// <summary>The sections whose routes follow a pattern of the configuration's.</summary>
    public IReadOnlyList<string> Patterned { get; init; } = [];

    /// <summary>The route of each language that a file's name may have, as in <c>oak.de.md</c>.</summary>
    public IReadOnlyDictionary<string, string> Languages { get; init; } = new Dictionary<string, string>();

    /// <summary>The site's own folder and its themes'.</summary>
    public IReadOnlyList<string> Layouts { get; init; } = [];

    /// <summary>The terms of a definition list get ids.</summary>
    public bool SlugsTerms { get; init; }

    /// <summary>What the typographer makes of <c>--</c> and <c>---</c>; null if the site has not changed that.</summary>
    public (string En, string Em)? Dashes { get; init; }

    /// <summary>A render hook turns the path of a page into its URL.</summary>
    public bool HasLinkHook { get; init; }

    /// <summary>A render hook turns the path of a picture into its URL.</summary>
    public bool HasImageHook { get; init; }

    /// <summary>Whether a section's pages are built as <c>oak.html</c>, and not as <c>oak/</c>.</summary>
    public Func<string, bool> HasUglyUrls { get; init; } = _ => false;

    /// <summary>Routes keep the capital letters of their files.</summary>
    public bool KeepsCase { get; init; }

    public override LinkForm FormOfSourceLinks(Origin from) => Config is null ? LinkForm.FromPage : LinkForm.BuiltUrl;

    public override IEnumerable<string> RoutesOf(string page, IPageTree tree)
    {
        if (PositionOf(page) is not { } position)
        {
            return [];
        }

        var aliases = tree.FrontMatterOf(page, "aliases")
            .Select(alias => alias.StartsWith('/') ? alias : UrlPath.Resolve(UrlPath.FolderOf(position.Path), alias) ?? alias)
            .Select(alias => RouteAsWritten(alias, position.Lead));
        return OwnRouteOf(page, tree) is { } own ? aliases.Prepend(own) : aliases;
    }

    public override IEnumerable<string> Spellings(string path, LocalLink old, Origin from)
    {
        if (old.Source.Kind != LinkKind.Source)
        {
            var urls = base.Spellings(path, old, from).Concat(SpellingsInBundle(path, old, from));
            return urls.Select(url => WithBase(url, old)).Concat(Content.Spellings(path, from));
        }

        var names = Content.Spellings(path, from);
        if (!old.Source.IsUnquoted)
        {
            return names;
        }

        // Quotes hide the ending from the caller, which would prefer the old one.
        return names.OrderByDescending(name => FileNames.IsMarkdown(name) == FileNames.IsMarkdown(old.Path)).Select(QuotedIfNeeded);
    }

    protected override string Normal(string route) => (KeepsCase ? route : route.ToLowerInvariant()).Replace(' ', '-');

    protected override Target InSite(LocalLink link, Origin from)
    {
        var written = link.Path;
        if (link.Source.Kind == LinkKind.Source)
        {
            // A fix may have put quotes around it.
            var name = written.Trim('"');
            return name.Length == 0 ? Target.NotChecked : Content.Find(name, from) with { Form = LinkForm.Ref };
        }

        // No built URL ends so. The link was written for a render hook, or for the forge.
        var isMarkdownLink = link.Source.Syntax != LinkSyntax.Html;
        if (isMarkdownLink && FileNames.IsMarkdown(written))
        {
            return PageOrResource(written, from);
        }

        var served = Served(written, from);
        if (served.State != LinkState.Unmatched)
        {
            return served;
        }

        if (FileNames.IsPicture(written) && written[0] != '/')
        {
            return UnservedPicture(written, from, meetsHook: HasImageHook && isMarkdownLink);
        }

        var meetsHook = HasLinkHook && isMarkdownLink;
        return meetsHook && PageOrResource(written, from) is { State: LinkState.Resolves, Page: not null } page ? page : served;
    }

    private static string RouteAsWritten(string url, string lead)
    {
        var rooted = url.StartsWith('/') ? url : $"{lead}/{url}";
        return Route(rooted.TrimEnd('/') + (Path.HasExtension(url) ? "" : "/"));
    }

    private static bool IsBundle(string page) => HugoContent.IsLeafBundle(page) || HugoContent.IsSection(page);

    // Hooks and shortcodes look among a bundle's own files too.
    private Target PageOrResource(string written, Origin from)
    {
        if (written[0] != '/' && Source(from, from.Folder, written) is { State: LinkState.Resolves } beside)
        {
            return beside;
        }

        return Content.Find(written, from);
    }

    private Target UnservedPicture(string written, Origin from, bool meetsHook)
    {
        var source = First([Source(from, from.Folder, written), Source(from, Home, "assets/" + written)]);
        if (source.State == LinkState.Resolves)
        {
            return meetsHook ? source : Target.Unmatched;
        }

        var staysInBundle = HugoContent.IsLeafBundle(from.Page) && !written.Contains("../", StringComparison.Ordinal);
        return staysInBundle || OwnRouteOf(from.Page, from.Tree) is not null ? source : Target.Unmatched;
    }

    /// <summary>What a browser gets for a URL. A bundle's files are published beside its page, wherever that is.</summary>
    private Target Served(string written, Origin from)
    {
        var isRelative = written[0] != '/';
        if (isRelative && OwnResource(written, from) is { } own)
        {
            return Target.File(own) with { Form = LinkForm.BuiltUrl };
        }

        if (isRelative && OwnRouteOf(from.Page, from.Tree) is null)
        {
            return Target.Unmatched;
        }

        var built = Built(written, from);
        var isPublishedElsewhere = built is { State: LinkState.Resolves, Page: null } && ReroutedBundleOf(built.Path, from) is not null;
        if (built.State != LinkState.Unmatched && !isPublishedElsewhere)
        {
            return built;
        }

        return ResourceAt(written, from) is { } resource ? Target.File(resource) with { Form = LinkForm.BuiltUrl } : Target.Unmatched;
    }

    private string? OwnResource(string written, Origin from)
    {
        var isBesideItsFiles = IsBundle(from.Page) && PositionOf(from.Page) is { } position && !HasUglyUrls(position.Section);
        if (!isBesideItsFiles || written.Contains("../", StringComparison.Ordinal) || FileNames.IsMarkdown(written))
        {
            return null;
        }

        return FileAt(from, from.Folder, written) is { } file && (ReroutedBundleOf(file, from) ?? from.Page) == from.Page ? file : null;
    }

    private string? ResourceAt(string written, Origin from)
    {
        if (!Path.HasExtension(written) || FileNames.IsMarkdown(written))
        {
            return null;
        }

        foreach (var folder in UrlPath.AndAbove(UrlPath.FolderOf(written)))
        {
            var rest = written[folder.Length..];
            if (!rest.Contains("../", StringComparison.Ordinal) && Built(folder + "/", from) is { Page: { } page } && HugoContent.IsLeafBundle(page))
            {
                // An alias redirects the page alone.
                var isOwnRoute = OwnRouteOf(page, from.Tree) is { } route && IsRouteIn(folder, route);
                return isOwnRoute ? FileAt(from, UrlPath.FolderOf(page), rest) : null;
            }
        }

        return null;
    }

    private bool IsRouteIn(string url, string route) =>
        UrlPath.NameOf(url) is "." or ".." || Normal(UrlPath.NameOf(url)) == Normal(UrlPath.NameOf(route.TrimEnd('/')));

    /// <summary>The leaf bundle that holds a file, if its route is not its folder's.</summary>
    private string? ReroutedBundleOf(string file, Origin from)
    {
        var page = UrlPath.AndAbove(UrlPath.FolderOf(file)).Select(folder => folder + "/index.md").FirstOrDefault(from.Files.HasFile);
        if (page is null || PositionOf(page) is not { } position)
        {
            return null;
        }

        return OwnRouteOf(page, from.Tree) == UsualRoute(position, position.Path) ? null : page;
    }

    private IEnumerable<string> SpellingsInBundle(string file, LocalLink old, Origin from)
    {
        if (FileNames.IsMarkdown(file) || ReroutedBundleOf(file, from) is not { } page)
        {
            return [];
        }

        var rest = UrlPath.Below(UrlPath.FolderOf(page), file);
        return base.Spellings(page, old, from).Where(url => url.EndsWith('/')).Select(url => url + rest);
    }

    /// <summary>Null where a pattern gives the page its route.</summary>
    private string? OwnRouteOf(string page, IPageTree tree)
    {
        if (PositionOf(page) is not { } position)
        {
            return null;
        }

        if (tree.FrontMatterOf(page, "url").FirstOrDefault() is { } url)
        {
            return RouteAsWritten(url, position.Lead);
        }

        if (HugoContent.IsSection(page))
        {
            return UsualRoute(position, position.Path);
        }

        if (Patterned.Contains(position.Section))
        {
            return null;
        }

        var slug = tree.FrontMatterOf(page, "slug").FirstOrDefault();
        return UsualRoute(position, slug is null ? position.Path : UrlPath.Join(UrlPath.FolderOf(position.Path), slug));
    }

    private string UsualRoute(Position position, string path)
    {
        var isFile = path.Length > 0 && HasUglyUrls(position.Section);
        return Normal(Route($"{position.Lead}/{path}".TrimEnd('/') + (isFile ? ".html" : "/")));
    }

    private Position? PositionOf(string page)
    {
        if (MountOf(page) is not { } mount)
        {
            return null;
        }

        var below = UrlPath.Below(mount.Folder, page)!;
        var path = WithoutExtension(below);
        var lead = mount.Route;
        if (Languages.TryGetValue(Path.GetExtension(path).TrimStart('.'), out var language))
        {
            path = WithoutExtension(path);
            lead = language;
        }

        var isIndex = UrlPath.NameOf(path) is "index" or "_index";
        return new Position(lead, isIndex ? UrlPath.FolderOf(path) : path, below.Split('/')[0]);
    }

    /// <summary>Where a page stands: the route of its mount or language, its path below that, and its top section.</summary>
    private sealed record Position(string Lead, string Path, string Section);
}
