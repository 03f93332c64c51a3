using TocHooks.Pages;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>A builder such as Sphinx or docsify, whose labels and routes are its own. Only a link to a page's source is checked, without its fragment.</summary>
internal sealed record OpaqueLinks : SiteLinks
{
    public override IEnumerable<string> RoutesOf(string page, IPageTree tree) => [];

    public override bool HasUnknownIds => true;

    protected override Target InSite(LocalLink link, Origin from) =>
        (FileNames.IsMarkdown(link.Path) || FileNames.IsPicture(link.Path)) && link.Source.Syntax != LinkSyntax.Html
        && First([Source(from, link.Path[0] == '/' ? Home : from.Folder, link.Path), Source(from, Home, link.Path)]) is var source
        && !(source.IsDead && link.Path[0] == '/')
            ? source
            : Target.Unmatched;
}
