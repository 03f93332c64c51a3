using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>DocFX looks every relative URL up among the sources. <c>~/</c> starts beside <c>docfx.json</c>, and <c>xref:</c> names a page's <c>uid</c>.</summary>
internal sealed partial record DocFxLinks : SiteLinks
{
    public const string Xref = "xref:";

    private static readonly string[] TocNames = ["toc.yml", "toc.md", "TOC.yml", "TOC.md"];

    // The build writes these, and they have no source.
    private static readonly string[] OutputNames = ["xrefmap.yml", "index.json", "manifest.json", "sitemap.xml", "toc.json", "toc.pdf"];

    /// <summary>The folders that <c>docfx metadata</c> writes.</summary>
    public IReadOnlyList<string> Generated { get; init; } = [];

    /// <summary>Where <c>content</c> and <c>resource</c> put a file, from the top of the site. It is empty for one that is not published.</summary>
    public Func<string, IEnumerable<string>> PlacesOf { get; init; } = _ => [];

    /// <summary>Microsoft Learn's redirects and the repositories that it adds to the tree.</summary>
    public Lazy<LearnSettings> Learn { get; init; } = new(LearnSettings.None);

    // A part that pages pull in need not be content itself.
    public override bool Builds(string path) =>
        base.Builds(path)
        || (UrlPath.Below(Home, path) is { } rest && base.IsPartial(rest) && !FileNames.IsReadme(UrlPath.NameOf(path)));

    public override bool IsLocal(PageLink link) =>
        link.Url.StartsWith(Xref, StringComparison.Ordinal)
        || (base.IsLocal(link) && !link.Url.StartsWith("#tab/", StringComparison.Ordinal));

    public override bool ResolvesHtml => true;

    public override bool PastesIncludes => false;

    public override bool MayMake(string id) => id.StartsWith("tabpanel_", StringComparison.Ordinal);

    // An overwrite file has no route: its uid is that of the API page that it adds to.
    public override IEnumerable<string> RoutesOf(string page, IPageTree tree) =>
        IsPublished(page) ? UrlRoutesOf(page).Concat(tree.FrontMatterOf(page, "uid").Select(uid => Xref + uid)) : [];

    public override IEnumerable<string> Spellings(string path, LocalLink old, Origin from)
    {
        if (old.Source.Kind == LinkKind.Name)
        {
            return from.Tree.FrontMatterOf(path, "uid");
        }

        if (old.Path.StartsWith(Xref, StringComparison.Ordinal))
        {
            return from.Tree.FrontMatterOf(path, "uid").Select(uid => Xref + uid);
        }

        var spellings = base.Spellings(path, old, from).ToList();
        var folders = spellings.Where(IsToc).Select(toc => UrlPath.FolderOf(toc) + "/").Where(folder => folder != "/");
        return [.. spellings, .. folders];
    }

    public override IEnumerable<string> IncludesIn(ParsedText page) =>
        OnPage(page).Where(link => link.Kind == LinkKind.Include).Select(link => new LocalLink(link).Path);

    public override IEnumerable<string?> Included(string include, Origin from) =>
        [SourceAt(include, from) is { State: LinkState.Resolves } found ? found.Path : null];

    protected override IEnumerable<PageLink> OnPage(ParsedText page) =>
        page.Body.Links.Select(link => Marked(link, page.Source.Text))
            .Concat(Outside(Directive(), page).Select(match => Literal(match, LinkKind.Source)))
            .Concat(Outside(Autolink(), page).Select(match => Literal(match, LinkKind.Link)));

    protected override IEnumerable<(string Lead, string Folder)> Roots(Origin from) => [("~/", Home)];

    protected override Target InSite(LocalLink link, Origin from)
    {
        var written = link.Path.Replace('\\', '/');
        if (link.Source.Kind == LinkKind.Name)
        {
            return PageNamed(Xref + written, from);
        }

        if (written.StartsWith(Xref, StringComparison.Ordinal))
        {
            return PageNamed(written, from);
        }

        if (written[0] == '/')
        {
            return InBrowser(written, from);
        }

        var isTocFolder = written.EndsWith('/') && IsToc(from.Page);
        var source = isTocFolder ? TocIn(written, from) : SourceAt(written, from);
        if (source.State == LinkState.Resolves && (IsOnlyRead(link, source.Path, from) || IsPublished(source.Path)))
        {
            return source;
        }

        if (source.State == LinkState.NotChecked || (source.State == LinkState.NoFile && IsProvided(source.Path, link)))
        {
            return Target.NotChecked;
        }

        if (source.State == LinkState.NoFile && IsOnlyRead(link, source.Path, from))
        {
            return source;
        }

        // What DocFX does not find, it leaves to the browser.
        var built = InBrowser(written.TrimStart('~'), from);
        if (source.State == LinkState.Unmatched || (source.State == LinkState.NoFile && !isTocFolder && MayBeOutput(written)))
        {
            return built;
        }

        return First([source.State == LinkState.Resolves ? Target.Missing(source.Path) : source, built]);
    }

    private static bool IsToc(string path) => TocNames.Contains(UrlPath.NameOf(path), StringComparer.OrdinalIgnoreCase);

    // Included text, code samples and nested TOCs are read by the build, and need not be published.
    private static bool IsOnlyRead(LocalLink link, string path, Origin from) =>
        link.Source.Kind switch
        {
            LinkKind.Include => true,
            LinkKind.Source when IsToc(from.Page) => IsToc(path) && !link.Path.EndsWith('/'),
            LinkKind.Source => !FileNames.IsPicture(path),
            _ => false,
        };

    // "oak", "oak.html", "v1.2" and "System.String" may be the URLs of pages that cannot be seen.
    private static bool MayBeOutput(string written)
    {
        var extension = Path.GetExtension(written);
        var isFileType = FileNames.IsMarkdown(written) || FileNames.IsOtherFormat(written) || FileNames.IsPicture(written)
            || (extension.Any(char.IsLower) && !extension.Any(char.IsUpper));
        return !isFileType || extension == ".html" || OutputNames.Contains(UrlPath.NameOf(written));
    }

    // To CommonMark, "[!INCLUDE [title](path)]" and "[!code-csharp[title](path)]" are a link in brackets.
    private static PageLink Marked(PageLink link, string text)
    {
        var bracket = Bracket().Match(text[Math.Max(0, link.Position - 32)..link.Position]);
        if (!bracket.Success)
        {
            return link;
        }

        return link with { Kind = bracket.Groups[1].Success ? LinkKind.Include : LinkKind.Source };
    }

    private bool IsPublished(string path) => PlacesOf(path).Any();

    /// <summary>Whether the build makes or fetches a file that is missing here, or redirects the links to it.</summary>
    private bool IsProvided(string path, LocalLink link)
    {
        var isMade = Generated.Concat(Learn.Value.Repositories).Any(folder => path == folder || UrlPath.Below(folder, path) is not null);
        return isMade || (link.Source.Kind != LinkKind.Include && Learn.Value.Redirected.Contains(path));
    }

    private IEnumerable<string> UrlRoutesOf(string page) => PlacesOf(page).Select(place => Route(WithoutExtension(place)));

    private Target PageNamed(string xref, Origin from) =>
        from.Tree.RoutesOf(this)[":" + xref].ToList() is [var page] ? Target.File(page) with { Form = LinkForm.Xref } : Target.Unmatched;

    private Target SourceAt(string written, Origin from) =>
        written.StartsWith("~/", StringComparison.Ordinal) ? Source(from, Home, written[1..]) : Source(from, from.Folder, written);

    // In a TOC, a folder stands for its own TOC.
    private Target TocIn(string folder, Origin from) => First(TocNames.Select(name => SourceAt(folder + name, from)));

    private Target InBrowser(string written, Origin from)
    {
        if (UrlFromTop(written, from) is not { } url)
        {
            return Target.Unmatched;
        }

        var built = Built(written, from);
        if (built is { State: LinkState.Resolves, Page: null })
        {
            // A file in a folder of sources may be copied to another place, or to none.
            return PlacesOf(built.Path).Contains(url) ? built : Target.Unmatched;
        }

        var isRedirected = built.State == LinkState.Unmatched && Learn.Value.Routes.Contains(Route(url).TrimEnd('/'));
        return isRedirected ? Target.NotChecked : built;
    }

    [GeneratedRegex(@"\[!(?:(include)|code[\w+#-]*|notebook[\w-]*) *$", RegexOptions.IgnoreCase)]
    private static partial Regex Bracket();

    [GeneratedRegex(@":::[ ]?(?:image|code)\b[^\n]*?\bsource=""(?<path>[^""\n]+)""")]
    private static partial Regex Directive();

    [GeneratedRegex(@"(?<!\]\()<(?<path>xref:[^<>\s]+)>")]
    private static partial Regex Autolink();
}
