using TocHooks.Documents;
using TocHooks.Links;
using TocHooks.Pages;
using TocHooks.Renderers;
using TocHooks.Resolving;
using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Unmarked;

/// <summary>What the entries of a TOC stand for, each as a number. A heading has its line, and pages are numbered on from the last line.</summary>
/// <param name="Resolve">Gives the target of a link, or null if it leads to nothing of this kind.</param>
/// <param name="Named">Gives the target that a label names, or null.</param>
internal sealed record Targets(Func<PageLink, int?> Resolve, Func<string, int?> Named)
{
    public const int Dead = -1;

    /// <summary>A link that resolves in the page, but not to a heading.</summary>
    public const int OtherPlace = -2;

    public bool ArePages { get; private init; }

    public static Targets Headings(PageResolver resolver, string? pagePath)
    {
        var anchors = resolver.Anchors;
        var search = new HeadingSearch(anchors);
        int? Resolve(PageLink link)
        {
            if (TocLink.Among([link], anchors.Parsed!.Source, anchors, pagePath).FirstOrDefault() is not { } inPage)
            {
                return null;
            }

            if (anchors.HeadingAt(inPage.TargetId) is { } heading)
            {
                return heading.Line;
            }

            return resolver.Resolves(inPage.TargetId) ? OtherPlace : Dead;
        }

        return new(Resolve, label => search.Named(label).FirstOrDefault()?.Line);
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
        int? Resolve(PageLink link)
        {
            if (resolver.Follow(link, written: "") is not { } end)
            {
                return null;
            }

            if (Number(end.Path) is { } number)
            {
                return number;
            }

            return end.LacksFile ? Dead : null;
        }

        return new(Resolve, Named: _ => null) { ArePages = true };
    }
}
