using Markdig.Syntax;
using TocHooks.Documents;
using TocHooks.Renderers;
using TocHooks.Links;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Unmarked;

/// <summary>A TOC of headings or of pages that a page has without markers.</summary>
/// <param name="Passage">Its lines and links.</param>
/// <param name="Covers">Whether it has most of the page's main headings. A list of pages does.</param>
/// <param name="Doubt">Why it may be something else; null if it is a TOC for certain.</param>
internal sealed record UnmarkedToc(Passage Passage, bool Covers, string? Doubt)
{
    // Between two parts of a TOC stand titles, tags and a few lines of text.
    private const int LongestGap = 6;

    /// <summary>The likeliest one outside any markers: of the pages of a glob, or else of the page's headings.</summary>
    public static UnmarkedToc? In(Document document, TocOptions options, TreeContext? tree, string? glob = null)
    {
        if (options.Anchors is null && document.Text.Contains(" [[#", StringComparison.Ordinal))
        {
            options = options with { Anchors = RendererTable.Obsidian };
        }

        var rendering = new Rendering(options, document.Context);
        var anchors = PageAnchors.Of(document.ParsedInFull(rendering.Dialect), rendering.AnchorRule);
        var resolver = new PageResolver(anchors, rendering, tree);
        var targets = glob is null ? Targets.Headings(resolver, document.Context.Path) : Targets.Pages(glob, resolver, document);
        var passages = new PassageReader(anchors.Parsed!, targets)
            .Read()
            .Select(passage =>
                document.Tocs.Exists(pair => passage.Last >= pair.Start.Line && passage.Last <= pair.LastLine)
                    ? passage with
                    {
                        IsMarked = true,
                        Links = 0,
                        Listed = [],
                    }
                    : passage
            )
            .ToList();
        var runs = Runs(passages, anchors, targets).ToList();
        return runs.Select(run => targets.ArePages ? OfPages(run, runs) : OfHeadings(run, anchors))
            .OfType<UnmarkedToc>()
            .OrderByDescending(toc => targets.ArePages ? toc.Passage.Listed.Count : 0)
            .ThenBy(toc => toc.Doubt is not null)
            .ThenByDescending(toc => toc.Passage.IsTitled)
            .ThenByDescending(toc => toc.Covers)
            .ThenByDescending(toc => toc.Passage.IsList)
            .FirstOrDefault();
    }

    private static UnmarkedToc? OfPages(Passage run, List<Passage> all)
    {
        var rest = all.Find(other => other != run && other is { IsMostlyLinks: true, Listed.Count: > 1 } && other.AddsTo(run));
        return run is { IsMostlyLinks: true, Listed.Count: > 0 } && (run.IsList || run.Links > 1)
            ? new UnmarkedToc(run, Covers: true, rest is null ? null : $"more of its pages are listed on {rest.Lines}")
            : run is { IsList: true, Listed.Count: > 0 } && all.Where(other => other.IsList).Sum(other => other.Listed.Count) > 2
                ? new UnmarkedToc(run, Covers: true, "most of its items are no links to those pages")
            : null;
    }

    private static UnmarkedToc? OfHeadings(Passage run, PageAnchors anchors)
    {
        var (least, coverage) = (run.IsTitled ? 2 : 3, run.Links + run.Listed.Count > 0 ? run.Coverage(anchors) : 0);
        var covers = coverage >= 0.5;
        if (coverage < 1 && AreSteps(run, anchors))
        {
            return covers && run.Links >= least ? new UnmarkedToc(run, covers, "it reads as the steps of its section") : null;
        }

        if (run.IsMostlyLinks && run.Links >= least)
        {
            var isSure = run.IsTitled || 2 * run.Listed.Count >= run.Links;
            return new UnmarkedToc(run, covers, isSure ? null : "most of its links lead to no heading");
        }

        if (covers && run is { IsList: true, Items: 2, Links: 2, Listed.Count: 2 })
        {
            return new UnmarkedToc(run, covers, "it has only two entries and no title");
        }

        var lacksLinks = run.Listed.Count >= least && (run.IsTitled || (covers && run.Links >= least));
        return lacksLinks ? new UnmarkedToc(run, covers, "most of its items are no links to this page") : null;
    }

    // Steps or a summary below prose, in a section of the page and not at its top.
    private static bool AreSteps(Passage run, PageAnchors anchors) =>
        run is { MayBeProse: true, IsTitled: false }
        && anchors.Headings.FindLastIndex(heading => heading.Line < run.First) is > 0 and var place
        && !ContentsTitles.Has(anchors.Headings[place].Text)
        && anchors.Parsed!.LeafAt(anchors.Parsed.Source.TextAbove(run.First)) is ParagraphBlock;

    private static IEnumerable<Passage> Runs(List<Passage> passages, PageAnchors anchors, Targets targets)
    {
        for (var i = 0; i < passages.Count; i++)
        {
            var (run, start, hasTitles) = (passages[i], i, false);
            while (run.IsMostlyLinks && NextPart(passages, i, run, anchors, targets) is { } next)
            {
                hasTitles |=
                    next > i + 1
                        ? IsTitle(passages[next - 1], passages[next], run, anchors)
                        : passages[next].IsList != run.IsList;
                (run, i) = (run.Join(passages[next]), next);
            }

            // Where the later lists have titles, so has the first.
            if (hasTitles && !run.IsTitled && start > 0 && IsTitle(passages[start - 1], passages[start], run, anchors))
            {
                var first = passages[start - 1].First;
                run = run with { First = first, IsTitled = ContentsTitles.IsAbove(first, anchors.Parsed!.Source) };
            }

            yield return run;
        }
    }

    // A list of headings that repeats the first is another TOC. One of pages may be a part all the same, as a page may have two statuses.
    private static int? NextPart(List<Passage> passages, int last, Passage run, PageAnchors anchors, Targets targets)
    {
        var gap = passages.Skip(last + 1).Take(2 * LongestGap).TakeWhile(passage => !passage.IsMostlyLinks).ToList();
        var (headings, rest) = (
            gap.FindAll(passage => HeadingAt(passage, anchors) is not null),
            gap.FindAll(passage => HeadingAt(passage, anchors) is null)
        );
        return passages.ElementAtOrDefault(last + 1 + gap.Count) is { IsMostlyLinks: true, IsTitled: false } part
            && (targets.ArePages ? part.Listed.Count > 0 && (part.IsList || part.Links > 1) : part.AddsTo(run))
            && !gap.Exists(passage => passage.IsMarked)
            && rest.Sum(passage => passage.Last - passage.First + 1) <= LongestGap
            && headings.TrueForAll(title => IsTitle(title, part, run, anchors) && (targets.ArePages || title == gap[^1]))
            ? last + 1 + gap.Count
            : null;
    }

    private static AnchoredHeading? HeadingAt(Passage passage, PageAnchors anchors) =>
        anchors.Headings.Find(heading => heading.Line == passage.First);

    private static bool IsTitle(Passage title, Passage part, Passage run, PageAnchors anchors)
    {
        const int MostCharacters = 80;
        var page = anchors.Parsed!;
        if (HeadingAt(title, anchors) is not { } own)
        {
            var text = page.Source[title.First].Trim();
            return page.LeafAt(title.First) is ParagraphBlock or ThematicBreakBlock
                && title.Last - title.First < 2
                && text.Length <= MostCharacters
                && !text.EndsWith('.');
        }

        // A heading titles a part only if no entry leads to it, and the part lists other sections than its own.
        var end = anchors.Headings.Find(heading => heading.Line > own.Line && heading.Heading.Level <= own.Heading.Level)?.Line
            ?? page.Source.LineCount;
        return own.Heading.Level > 1
            && !run.Listed.Contains(own.Line)
            && part.Listed.Count > 0
            && part.Listed.TrueForAll(target => target >= end);
    }
}
