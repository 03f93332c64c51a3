using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>Hugo leaves a URL to the browser, unless <c>ref</c>, <c>relref</c> or a link hook looks it up among the pages.</summary>
internal sealed partial record HugoLinks : SiteLinks
{
    private static readonly string[] BuiltIn =
    [
        "ref",
        "relref",
        "figure",
        "highlight",
        "param",
        "youtube",
        "vimeo",
        "x",
        "tweet",
        "instagram",
        "gist",
        "qr",
        "details",
        "comment",
    ];
    private static readonly string[] PageEndings = ["", ".md", "/index.md", "/_index.md"];

    /// <summary>The sections whose routes follow a pattern of the configuration's.</summary>
    public IReadOnlyList<string> Patterned { get; init; } = [];

    /// <summary>The route of each language that a file's name may have, as in <c>oak.de.md</c>.</summary>
    public IReadOnlyDictionary<string, string> Languages { get; init; } = new Dictionary<string, string>();

    /// <summary>The site's own folder and its themes'.</summary>
    public IReadOnlyList<string> Layouts { get; init; } = [];

    /// <summary>The terms of a definition list get ids.</summary>
    public bool SlugsTerms { get; init; }

    public override IEnumerable<string> RoutesOf(string page, IPageTree tree)
    {
        if (MountOf(page) is not { } mount)
        {
            return [];
        }

        var (path, lead) = (WithoutExtension(UrlPath.Below(mount.Folder, page)!), mount.Route);
        if (Languages.TryGetValue(Path.GetExtension(path).TrimStart('.'), out var language))
        {
            (path, lead) = (WithoutExtension(path), language);
        }

        var isSection = UrlPath.NameOf(path) == "_index";
        path = isSection || UrlPath.NameOf(path) == "index" ? UrlPath.FolderOf(path) : path;
        path =
            !isSection && tree.FrontMatterOf(page, "slug").FirstOrDefault() is { } slug
                ? UrlPath.Join(UrlPath.FolderOf(path), slug)
                : path;
        string Full(string route) =>
            Route((route.StartsWith('/') ? route : $"{lead}/{route}").TrimEnd('/') + (Path.HasExtension(route) ? "" : "/"));
        var own = tree.FrontMatterOf(page, "url").Select(Full).DefaultIfEmpty(Route($"{lead}/{path}".TrimEnd('/') + "/"));
        var isKnown =
            tree.FrontMatterOf(page, "url").Any()
            || isSection
            || !Patterned.Contains(UrlPath.Below(mount.Folder, page)!.Split('/')[0]);
        var aliases = tree.FrontMatterOf(page, "aliases")
            .Select(alias => Full(alias.StartsWith('/') ? alias : UrlPath.Resolve(UrlPath.FolderOf(path), alias) ?? alias));
        return own.Where(_ => isKnown).Select(Normal).Concat(aliases);
    }

    public override IEnumerable<string> Spellings(string path, LocalLink old, Origin from)
    {
        var sources = base.Spellings(path, old, from).ToList();
        var bare = sources.Where(spelled => FileNames.IsMarkdown(spelled)).Select(spelled => Bundle().Replace(spelled, ""));
        return old.Source.Kind == LinkKind.Source ? [.. sources, .. bare] : sources;
    }

    public override IEnumerable<string> IncludesIn(ParsedText page) =>
        Outside(Shortcode(), page)
            .Where(match => !BuiltIn.Contains(match.Groups["name"].Value))
            .Select(match => $"{match.Groups["name"].Value} {match.Groups["path"].Value}");

    // A shortcode lends the ids of the page that it names, or else those that its template spells out.
    public override IEnumerable<string?> Included(string include, Origin from)
    {
        var (name, argument) = (include.Split(' ', 2)[0], include.Split(' ', 2)[1]);
        if (argument.Length > 0 && Config is not null && PageNamed(argument, from) is { State: LinkState.Resolves, Page: { } page })
        {
            return [page];
        }

        var template = Layouts
            .SelectMany(
                folder => (string[])[$"layouts/_shortcodes/{name}.html", $"layouts/shortcodes/{name}.html"],
                (folder, path) => FileAt(from, folder, path)
            )
            .FirstOrDefault(path => path is not null);
        return [template is not null && from.Files.TextOf(template) is { } text && !MakesIds().IsMatch(text) ? template : null];
    }

    protected override IEnumerable<PageLink> OnPage(ParsedText page) =>
        page.Body.Links.Concat(Outside(Reference(), page).Select(match => Literal(match, LinkKind.Source)));

    protected override string Normal(string route) => route.ToLowerInvariant().Replace(' ', '-');

    protected override Target InSite(LocalLink link, Origin from)
    {
        var written = link.Path;
        if (link.Source.Kind == LinkKind.Source || (FileNames.IsMarkdown(written) && link.Source.Syntax != LinkSyntax.Html))
        {
            var named = PageNamed(written, from);
            return link.Source.Kind == LinkKind.Source ? named with { Form = LinkForm.Ref } : named;
        }

        var built = Built(written, from);
        return built.State != LinkState.Unmatched ? built
            : FileNames.IsPicture(written) && written[0] != '/'
                ? First([Source(from, from.Folder, written), Source(from, Home, "assets/" + written)])
            : PageNamed(written, from) is { State: LinkState.Resolves } page ? page
            : built;
    }

    // As GetPage does: from the page's folder, then from the top of the content, then by a name that only one page has.
    private Target PageNamed(string written, Origin from)
    {
        var top = MountOf(from.Page)?.Folder ?? Home;
        var bare = FileNames.IsMarkdown(written) ? WithoutExtension(written) : written.TrimEnd('/');
        var language =
            Path.GetExtension(WithoutExtension(from.Page)) is ['.', .. var code] && Languages.ContainsKey(code) ? "." + code : "";
        string[] folders = written[0] == '/' ? [top] : [from.Folder, top, UrlPath.FolderOf(from.Folder)];
        var paths = PageEndings
            .Select(ending => ending.Length == 0 ? written : bare + ending)
            .SelectMany(path => FileNames.IsMarkdown(path) ? new[] { WithoutExtension(path) + language + ".md", path } : [])
            .Distinct();
        var tried = folders.SelectMany(folder => paths.Select(path => Source(from, folder, path)));
        var found = First(tried);
        var sameNamed =
            found.IsDead && !bare.Contains('/')
                ? from.Tree.Search.Named(bare + ".md").Where(path => UrlPath.Below(top, path) is not null).ToList()
                : [];
        return sameNamed is [var only] ? Target.File(only)
            : found.IsDead
            && folders.Any(folder =>
                UrlPath.Resolve(folder, bare.TrimStart('/')) is { } path && from.Files.Find(path) == Presence.Folder
            )
                ? Target.NotChecked
            : found.IsDead
            && tried
                .Where(target => target.IsDead)
                .Select(target => from.Tree.Search.InOtherCase(target.Path))
                .FirstOrDefault(path => path is not null)
                is { } other
                ? Target.File(other)
            : found;
    }

    [GeneratedRegex(
        @"\{\{[<%] *(?:rel)?ref +(?:path=)?(?<quote>[""`])(?<path>[^""`\n]+)(?<closer>\k<quote> *[>%]\}\})(?<fragment>#[^\s)""]+)?"
    )]
    private static partial Regex Reference();

    [GeneratedRegex(@"\{\{[<%] *(?<name>[\w-][\w/.-]*)(?: +(?:\w+=)?""(?<path>[^""\n]+)"")?")]
    private static partial Regex Shortcode();

    [GeneratedRegex(
        @"\bid=[""']?[^""'>]*\{\{|\.Content\b|RenderShortcodes|readFile|\bpartial|^#{1,6} |<h[1-6]",
        RegexOptions.Multiline
    )]
    private static partial Regex MakesIds();

    [GeneratedRegex(@"(?:/_?index)?\.md$")]
    private static partial Regex Bundle();
}
