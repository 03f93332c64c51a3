using Markdig.Syntax;
using TocHooks.Hosts;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Unmarked;

/// <summary>A TOC that a page has without markers.</summary>
/// <param name="Stretch">Its lines and links.</param>
/// <param name="Covers">Whether it has most of the page's main headings.</param>
/// <param name="Doubt">Why it may be something else; null if it is a TOC for certain.</param>
internal sealed record UnmarkedToc(Stretch Stretch, bool Covers, string? Doubt)
{
    // An underlined heading has two lines, and a title is no longer than that.
    private const int LongestTitle = 2;

    /// <summary>The likeliest one outside any markers.</summary>
    public static UnmarkedToc? In(DocumentOutline outline, TocOptions options)
    {
        var source = outline.Document.Source;
        if (options.Anchors is null && source.Text.Contains(" [[#", StringComparison.Ordinal))
        {
            options = options with { Anchors = HostTable.Obsidian };
        }

        var page = new Page(new ParsedDocument(source, options.Dialect, Detail.Everything));
        var anchors = PageAnchors.Of(page, options.FragmentRule);
        var stretches = new StretchReader(page, anchors, options.PagePath)
            .Read()
            .Select(stretch =>
                outline.BetweenMarkers.Contains(stretch.Last) ? stretch with { Links = 0, Headings = [] } : stretch
            )
            .ToList();
        return Runs(stretches, page, anchors)
            .Select(run => Judge(run, anchors))
            .OfType<UnmarkedToc>()
            .OrderBy(toc => toc.Doubt is not null)
            .ThenByDescending(toc => toc.Stretch.IsTitled)
            .ThenByDescending(toc => toc.Covers)
            .ThenByDescending(toc => toc.Stretch.IsList)
            .FirstOrDefault();
    }

    private static UnmarkedToc? Judge(Stretch run, PageAnchors anchors)
    {
        var (least, covers) = (run.IsTitled ? 2 : 3, run.Covers(anchors));
        if (run.IsMostlyLinks && run.Links >= least)
        {
            var isSure = run.IsTitled || 2 * run.Headings.Count >= run.Links;
            return new UnmarkedToc(run, covers, isSure ? null : "most of its links lead to no heading");
        }

        if (covers && run is { IsList: true, Items: 2, Links: 2, Headings.Count: 2 })
        {
            return new UnmarkedToc(run, covers, "it has only two entries and no title");
        }

        var lacksLinks = run.Headings.Count >= least && (run.IsTitled || (covers && run.Links >= least));
        return lacksLinks ? new UnmarkedToc(run, covers, "most of its items are no links to this page") : null;
    }

    private static IEnumerable<Stretch> Runs(List<Stretch> stretches, Page page, PageAnchors anchors)
    {
        for (var i = 0; i < stretches.Count; i++)
        {
            var run = stretches[i];
            var (start, hasTitles) = (i, false);
            while (run.IsMostlyLinks && NextPart(stretches, i, run, page, anchors) is { } next)
            {
                hasTitles |= next > i + 1 || stretches[next].IsList != run.IsList;
                (run, i) = (run.Join(stretches[next]), next);
            }

            // Where the later lists have titles, so has the first.
            if (hasTitles && !run.IsTitled && start > 0 && IsTitle(stretches[start - 1], stretches[start], run, page, anchors))
            {
                var first = stretches[start - 1].First;
                run = run with { First = first, IsTitled = ContentsTitles.IsAbove(first, page.Source) };
            }

            yield return run;
        }
    }

    private static int? NextPart(List<Stretch> stretches, int last, Stretch run, Page page, PageAnchors anchors)
    {
        bool GoesOnAt(int next) =>
            next < stretches.Count
            && stretches[next] is { IsMostlyLinks: true, IsTitled: false } part
            && 2 * part.Headings.Intersect(run.Headings).Count() <= part.Headings.Count;

        if (GoesOnAt(last + 1))
        {
            return last + 1;
        }

        return GoesOnAt(last + 2) && IsTitle(stretches[last + 1], stretches[last + 2], run, page, anchors) ? last + 2 : null;
    }

    private static bool IsTitle(Stretch title, Stretch part, Stretch run, Page page, PageAnchors anchors)
    {
        const int MostCharacters = 80;
        var text = page.Source[title.First].Trim();
        var index = anchors.Headings.FindIndex(heading => heading.Line == title.First);
        if (index < 0)
        {
            var isText = page.Document.LeafAt(title.First) is ParagraphBlock or ThematicBreakBlock;
            return isText && title.Last - title.First < LongestTitle && text.Length <= MostCharacters && !text.EndsWith('.');
        }

        // A heading titles a part only if no entry leads to it, and the part lists other sections than its own.
        var own = anchors.Headings[index];
        var end = anchors.Headings.Skip(index + 1).FirstOrDefault(heading => heading.Heading.Level <= own.Heading.Level)?.Line
            ?? int.MaxValue;
        return own.Heading.Level > 1
            && !run.Headings.Contains(own)
            && part.Headings.Count > 0
            && part.Headings.TrueForAll(heading => heading.Line >= end);
    }
}
