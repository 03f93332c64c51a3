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

    public override IEnumerable<string> RoutesOf(string page, IPageTree tree)
    {
        if (MountOf(page) is not { } mount || IsPartial(UrlPath.Below(mount.Folder, page)!))
        {
            return [];
        }

        var names = Array.ConvertAll(WithoutExtension(UrlPath.Below(mount.Folder, page)!).Split('/'), name =>
            NumberPrefix().Replace(name, "")
        );
        var (folder, slug) = (string.Join('/', names[..^1]), tree.FrontMatterOf(page, "slug").FirstOrDefault());
        var isBlog = Blogs.Contains(mount.Folder);
        var isIndex =
            names[^1].ToLowerInvariant() is var name
            && (
                name is "index" or "readme"
                || name.Equals(names.ElementAtOrDefault(names.Length - 2), StringComparison.OrdinalIgnoreCase)
            );
        var own =
            slug is not null ? UrlPath.Resolve(isBlog ? "" : folder, slug) + (slug.EndsWith('/') ? "/" : "")
            : isIndex ? folder + "/"
            : UrlPath.Join(folder, tree.FrontMatterOf(page, "id").FirstOrDefault() ?? names[^1]);
        var route = $"{mount.Route}/{own.TrimStart('/')}".TrimStart('/');
        return isBlog && slug is null ? [] : [route, route.TrimEnd('/') + "/"];
    }

    public override IEnumerable<string> IncludesIn(ParsedText page) =>
        Import().Matches(page.Source.Text).Select(match => match.Groups[1].Value);

    public override IEnumerable<string?> Included(string include, Origin from) =>
        [
            include.StartsWith(SiteAlias, StringComparison.Ordinal)
                ? FileAt(from, Home, include[SiteAlias.Length..])
                : FileAt(from, include[0] == '/' ? Home : from.Folder, include),
        ];

    protected override IEnumerable<(string Lead, string Folder)> Roots(Origin from) =>
        [.. ContentFolders(from).SelectMany(folder => ((string, string)[])[("/", folder), ("", folder)]), (SiteAlias, Home)];

    protected override Target InSite(LocalLink link, Origin from)
    {
        var written = link.Path;
        if (written.StartsWith(SiteAlias, StringComparison.Ordinal))
        {
            return Source(from, Home, written[SiteAlias.Length..]);
        }

        if (link.Source.Syntax == LinkSyntax.Html)
        {
            return Built(written, from);
        }

        if (FileNames.IsMarkdown(written))
        {
            var folders =
                written[0] == '/' ? ContentFolders(from)
                : written[0] == '.' ? [from.Folder]
                : ContentFolders(from).Prepend(from.Folder);
            return First(folders.Select(folder => Source(from, folder, written)));
        }

        // A picture that is missing fails the build. Any other file is then taken for a route.
        var file = First(
            (written[0] == '/' ? Statics.Select(mount => mount.Folder) : [from.Folder]).Select(folder =>
                Source(from, folder, written)
            )
        );
        return link.Source.IsImage ? file : Path.HasExtension(written) && file.State == LinkState.Resolves ? file : Built(written, from);
    }

    // A translation falls back on the folder that it translates.
    private IEnumerable<string> ContentFolders(Origin from) =>
        MountOf(from.Page) is { } own
            ?
            [
                own.Folder,
                .. Mounts
                    .Where(mount => own.Language.Length > 0 && mount.Language.Length == 0 && mount.Route == own.Route)
                    .Select(mount => mount.Folder),
                Home,
            ]
            : [Home];

    // "01-intro" is "intro", but a date or a version keeps its numbers.
    [GeneratedRegex(@"^(?!\d+[-_.]\d)\d+\s*[-_.]+\s*(?=[^-_.\s])")]
    private static partial Regex NumberPrefix();

    [GeneratedRegex(@"^import .*['""]([^'""\n]+\.mdx?)['""]", RegexOptions.Multiline)]
    private static partial Regex Import();
}
