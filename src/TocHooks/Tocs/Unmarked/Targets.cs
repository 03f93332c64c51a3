using TocHooks.Documents;
using TocHooks.Renderers;
using TocHooks.Links;
using TocHooks.Pages;
using TocHooks.Resolving;
using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Unmarked;

/// <summary>What the entries of a TOC stand for, each by a number: a heading by its line, and a page by one past the last line.</summary>
/// <param name="Resolve">Takes a link. Null if it leads to nothing of this kind.</param>
/// <param name="Named">Takes a label.</param>
internal sealed record Targets(Func<PageLink, int?> Resolve, Func<string, int?> Named)
{
    public const int Dead = -1;

    /// <summary>A link that resolves in the page, on no heading.</summary>
    public const int OtherPlace = -2;

    public bool ArePages { get; private init; }

    public static Targets Headings(PageResolver resolver, string? pagePath)
    {
        var anchors = resolver.Anchors;
        var search = new HeadingSearch(anchors);
        return new(
            link =>
                TocLink.Among([link], anchors.Parsed!.Source, anchors, pagePath).FirstOrDefault() is { TargetId: var targetId }
                    ? anchors.HeadingAt(targetId)?.Line ?? (resolver.Resolves(targetId) ? OtherPlace : Dead)
                    : null,
            label => search.Named(label).FirstOrDefault()?.Line
        );
    }

    public static Targets Pages(string glob, PageResolver resolver, Document document)
    {
        var own = document.Rendering.Path;
        var pages = PagePattern.Of(glob, own) is { } pattern ? new PageGlob(pattern).In(resolver.Tree!.Pages.Files).Pages : [];
        pages.Remove(own);
        var numbers = pages.Index().ToDictionary(page => page.Item, page => (int?)document.Source.LineCount + page.Index);
        int? Number(string path) =>
            numbers.GetValueOrDefault(path)
            ?? numbers.GetValueOrDefault(UrlPath.Join(path, "README.md"))
            ?? numbers.GetValueOrDefault(Path.ChangeExtension(path, ".md"));
        return new(
            link => resolver.Follow(link, written: "") is { } end ? Number(end.Path) ?? (end.LacksFile ? Dead : null) : null,
            _ => null
        )
        {
            ArePages = true,
        };
    }
}
