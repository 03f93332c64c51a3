using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>DocFX looks every relative URL up among the sources. <c>~/</c> starts beside <c>docfx.json</c>, and <c>xref:</c> names a page's <c>uid</c>.</summary>
internal sealed partial record DocFxLinks : SiteLinks
{
    public const string Xref = "xref:";

    /// <summary>The folders that <c>docfx metadata</c> writes.</summary>
    public IReadOnlyList<string> Generated { get; init; } = [];

    // A part that pages pull in need not be content itself.
    public override bool Builds(string path) =>
        base.Builds(path)
        || (UrlPath.Below(Home, path) is { } rest && base.IsPartial(rest) && !FileNames.IsReadme(UrlPath.NameOf(path)));

    public override bool IsLocal(PageLink link) =>
        link.Url.StartsWith(Xref, StringComparison.Ordinal)
        || (base.IsLocal(link) && !link.Url.StartsWith("#tab/", StringComparison.Ordinal));

    public override bool MayMake(string id) => id.StartsWith("tabpanel_", StringComparison.Ordinal);

    public override IEnumerable<string> RoutesOf(string page, IPageTree tree) =>
        base.RoutesOf(page, tree).Concat(tree.FrontMatterOf(page, "uid").Select(uid => Xref + uid));

    public override IEnumerable<string> Spellings(string path, LocalLink old, Origin from) =>
        old.Path.StartsWith(Xref, StringComparison.Ordinal) || old.Source.Kind == LinkKind.Name
            ? from.Tree.FrontMatterOf(path, "uid").Select(uid => (old.Source.Kind == LinkKind.Name ? "" : Xref) + uid)
            : base.Spellings(path, old, from)
                .Concat(
                    UrlPath.NameOf(path) == "toc.yml" ? [UrlPath.Between(from.Folder, UrlPath.FolderOf(path)) + "/"] : []
                );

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
        var (written, kind) = (link.Path.Replace('\\', '/'), link.Source.Kind);
        if (kind == LinkKind.Name || written.StartsWith(Xref, StringComparison.Ordinal))
        {
            return from.Tree.RoutesOf(this)[$":{(kind == LinkKind.Name ? Xref : "")}{written}"].ToList() is [var page]
                ? Target.File(page) with { Form = LinkForm.Xref }
                : Target.Unmatched;
        }

        // In the navigation, a folder stands for its own toc.yml.
        var source =
            written[0] == '/'
                ? Target.Unmatched
                : SourceAt(written.EndsWith('/') && kind == LinkKind.Source ? written + "toc.yml" : written, from);
        return source switch
        {
            { State: LinkState.Resolves, Page: { } page } => kind == LinkKind.Link && !base.Builds(page) ? Target.Missing(page) : source,
            { State: LinkState.Resolves or LinkState.NotChecked } => source,
            _ when Generated.Any(folder => UrlPath.Below(folder, source.Path) is not null) => Target.NotChecked,
            { State: LinkState.NoFile }
                when !written.EndsWith('/')
                    && (kind != LinkKind.Link || FileNames.IsMarkdown(written) || Path.GetExtension(written) == ".yml")
                    && Path.GetExtension(written) != ".html" => source,
            _ => First([Built(written.TrimStart('~'), from), source]) is { State: LinkState.Resolves } built ? built
            : FileNames.IsPicture(written) ? source
            : Target.Unmatched,
        };
    }

    private Target SourceAt(string written, Origin from) =>
        written.StartsWith("~/", StringComparison.Ordinal) ? Source(from, Home, written[1..]) : Source(from, from.Folder, written);

    // To CommonMark, "[!INCLUDE [title](path)]" and "[!code-csharp[title](path)]" are a link in brackets.
    private static PageLink Marked(PageLink link, string text) =>
        Bracket().Match(text[Math.Max(0, link.Position - 32)..link.Position]) is { Success: true } bracket
            ? link with { Kind = bracket.Groups[1].Success ? LinkKind.Include : LinkKind.Source }
            : link;

    [GeneratedRegex(@"\[!(?:(include)|code[\w+#-]*|notebook[\w-]*) *$", RegexOptions.IgnoreCase)]
    private static partial Regex Bracket();

    [GeneratedRegex(@":::[ ]?(?:image|code)\b[^\n]*?\bsource=""(?<path>[^""\n]+)""")]
    private static partial Regex Directive();

    [GeneratedRegex(@"(?<!\]\()<(?<path>xref:[^<>\s]+)>")]
    private static partial Regex Autolink();
}
