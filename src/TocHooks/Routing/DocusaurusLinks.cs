using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>Docusaurus looks a link to a Markdown file up beside its page, then from the top of its docs, then from the site's folder.</summary>
internal sealed partial record DocusaurusLinks : SiteLinks
{
    private const string SiteAlias = "@site/";

    /// <summary>The folders whose pages are named by their dates, so that only a <c>slug</c> gives a known route.</summary>
    public IReadOnlyList<string> Blogs { get; init; } = [];

    /// <summary>Whether every route ends in a slash, or none does. If it is not set, only that of a folder's index does.</summary>
    public bool? TrailingSlash { get; init; }

    /// <summary>The routes that the plugin for client redirects answers, with no slash at either end.</summary>
    public IReadOnlySet<string> Redirects { get; init; } = new HashSet<string>();

    public override IEnumerable<string> RoutesOf(string page, IPageTree tree)
    {
        if (MountOf(page) is not { } mount || RouteBelow(mount, page, tree) is not { } own)
        {
            return [];
        }

        var route = $"{mount.Route}/{own.TrimStart('/')}".TrimStart('/');
        var withoutSlash = route.TrimEnd('/');
        var withSlash = $"{withoutSlash}/".TrimStart('/');

        // The router takes both, but a relative link starts from the one that the site uses.
        var endsInSlash = TrailingSlash ?? route.EndsWith('/');
        return endsInSlash ? [withSlash, withoutSlash] : [withoutSlash, withSlash];
    }

    public override IEnumerable<string> IncludesIn(ParsedText page) =>
        Import().Matches(page.Source.Text).Select(match => match.Groups[1].Value);

    public override IEnumerable<string?> Included(string include, Origin from)
    {
        if (include.StartsWith(SiteAlias, StringComparison.Ordinal))
        {
            return [FileAt(from, Home, include[SiteAlias.Length..])];
        }

        return [FileAt(from, include[0] == '/' ? Home : from.Folder, include)];
    }

    protected override IEnumerable<(string Lead, string Folder)> Roots(Origin from)
    {
        foreach (var folder in ContentFolders(from))
        {
            yield return ("/", folder);
            yield return ("", folder);
        }

        yield return (SiteAlias, Home);
    }

    protected override bool ServesWithoutHtml => true;

    protected override Target InSite(LocalLink link, Origin from)
    {
        var written = link.Path;
        if (written.StartsWith(SiteAlias, StringComparison.Ordinal))
        {
            return Source(from, Home, written[SiteAlias.Length..]);
        }

        if (link.Source.Syntax == LinkSyntax.Html)
        {
            return Routed(written, from);
        }

        if (FileNames.IsMarkdown(written))
        {
            return First(FoldersToSearch(written, from).Select(folder => Source(from, folder, written)));
        }

        // A picture that is missing fails the build. Any other file is then taken for a route.
        var folders = written[0] == '/' ? Statics.Select(mount => mount.Folder) : [from.Folder];
        var file = First(folders.Select(folder => Source(from, folder, written)));
        var isDownload = Path.HasExtension(written) && file.State == LinkState.Resolves;
        if (link.Source.IsImage || isDownload)
        {
            return file;
        }

        return Routed(written, from);
    }

    private static bool IsIndex(string name, string folder) =>
        name.ToLowerInvariant() is "index" or "readme" || name.Equals(UrlPath.NameOf(folder), StringComparison.OrdinalIgnoreCase);

    /// <summary>A page's route below that of its plugin; null if it has none, or it is not known.</summary>
    private string? RouteBelow(Mount mount, string page, IPageTree tree)
    {
        var source = UrlPath.Below(mount.Folder, page)!;
        if (IsPartial(source))
        {
            return null;
        }

        var names = Array.ConvertAll(WithoutExtension(source).Split('/'), name => NumberPrefix().Replace(name, ""));
        var folder = string.Join('/', names[..^1]);
        var isBlog = Blogs.Contains(mount.Folder);
        if (tree.FrontMatterOf(page, "slug").FirstOrDefault() is { } slug)
        {
            var route = UrlPath.Resolve(isBlog ? "" : folder, slug) ?? "";
            return slug.EndsWith('/') ? route + "/" : route;
        }

        if (isBlog)
        {
            return null;
        }

        if (IsIndex(names[^1], folder))
        {
            return folder + "/";
        }

        var id = tree.FrontMatterOf(page, "id").FirstOrDefault() ?? names[^1];
        return UrlPath.Join(folder, id);
    }

    private Target Routed(string written, Origin from)
    {
        var target = Built(written, from);
        if (target.State == LinkState.Unmatched)
        {
            return IsRedirected(written, from) ? Target.NotChecked : target;
        }

        if (target.State != LinkState.Resolves)
        {
            return target;
        }

        // The router knows no ".html", and only the static folders are copied as they are.
        var isExact = target.Page is null
            ? Statics.Any(mount => UrlPath.Below(mount.Folder, target.Path) is not null)
            : !written.EndsWith(".html", StringComparison.Ordinal) && UrlPath.NameOf(written) != "index";
        return target with { Form = isExact ? LinkForm.BuiltUrl : LinkForm.LooseUrl };
    }

    private bool IsRedirected(string written, Origin from) =>
        Redirects.Count > 0
        && UrlOf(written, from)?.TrimEnd('/') is { } url
        && (Redirects.Contains(url) || Redirects.Contains(UrlPath.Below(Base, url) ?? url));

    private IEnumerable<string> FoldersToSearch(string written, Origin from) =>
        written[0] switch
        {
            '/' => ContentFolders(from),
            '.' => [from.Folder],
            _ => ContentFolders(from).Prepend(from.Folder),
        };

    private IEnumerable<string> ContentFolders(Origin from)
    {
        if (MountOf(from.Page) is not { } own)
        {
            return [Home];
        }

        // A translation falls back on the folder that it translates.
        var originals = Mounts.Where(mount => own.Language.Length > 0 && mount.Language.Length == 0 && mount.Route == own.Route);
        return [own.Folder, .. originals.Select(mount => mount.Folder), Home];
    }

    // "01-intro" is "intro", but a date or a version keeps its numbers.
    [GeneratedRegex(@"^(?!\d+[-_.]\d)\d+\s*[-_.]+\s*(?=[^-_.\s])")]
    private static partial Regex NumberPrefix();

    [GeneratedRegex(@"^import .*['""]([^'""\n]+\.mdx?)['""]", RegexOptions.Multiline)]
    private static partial Regex Import();
}
