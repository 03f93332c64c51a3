using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>mdBook builds a folder's README as its <c>index.html</c>, and pulls files in with <c>{{#include}}</c>.</summary>
internal sealed partial record MdBookLinks : SiteLinks
{
    public override IEnumerable<string> RoutesOf(string page, IPageTree tree) =>
        base.RoutesOf(FileNames.IsReadme(UrlPath.NameOf(page)) ? UrlPath.Join(UrlPath.FolderOf(page), "index.md") : page, tree);

    public override IEnumerable<string> Spellings(string path, LocalLink old, Origin from) =>
        UrlPath.NameOf(old.Path) == "index.md" && FileNames.IsReadme(UrlPath.NameOf(path))
            ? base.Spellings(UrlPath.Join(UrlPath.FolderOf(path), "index.md"), old, from)
            : base.Spellings(path, old, from);

    public override IEnumerable<string> IncludesIn(ParsedText page) => Outside(Include(), page).Select(match => match.Groups["path"].Value);

    public override IEnumerable<string?> Included(string include, Origin from) => [FileAt(from, from.Folder, include)];

    // An include counts in code too, where most of them stand.
    protected override IEnumerable<PageLink> OnPage(ParsedText page) =>
        page.Body.Links.Concat(Include().Matches(page.Source.Text).Select(match => Literal(match, LinkKind.Include)));

    protected override Target InSite(LocalLink link, Origin from) =>
        link.Source.Kind == LinkKind.Include ? Source(from, from.Folder, link.Path)
        : UrlPath.NameOf(link.Path) == "index.md" ? First([base.InSite(link, from), Built(WithoutExtension(link.Path), from)])
        : base.InSite(link, from);

    [GeneratedRegex(@"(?<!\\)\{\{ *#(?:include|rustdoc_include|playground) +(?<path>[^\s:}]+)")]
    private static partial Regex Include();
}
