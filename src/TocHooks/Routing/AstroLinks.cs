using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>Astro builds each page as a folder's index, under its <c>slug</c> or its path in small letters.</summary>
internal sealed record AstroLinks : SiteLinks
{
    // Astro leaves a link to a Markdown file as it is written.
    public override LinkForm FormOfSourceLinks(Origin from) => LinkForm.BuiltUrl;

    // Starlight gives this id to every page's title.
    public override bool MayMake(string id) => id == "_top";

    public override IEnumerable<string> RoutesOf(string page, IPageTree tree) =>
        tree.FrontMatterOf(page, "slug")
            .Concat(base.RoutesOf(page, tree))
            .Take(1)
            .Select(route => $"{route.Trim('/').ToLowerInvariant()}/".TrimStart('/'));
}
