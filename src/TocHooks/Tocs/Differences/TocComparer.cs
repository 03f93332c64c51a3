using TocHooks.Options;
using TocHooks.Parsing;
using TocHooks.Renderers;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Wanted;

namespace TocHooks.Tocs.Differences;

/// <summary>Compares one TOC with its document's headings.</summary>
internal sealed class TocComparer
{
    private readonly TocBlock toc;
    private readonly PageAnchors anchors;
    private readonly List<SeenEntry> seen;
    private readonly LineRanges betweenMarkers;
    private readonly bool withoutNumbers;

    public TocComparer(TocBlock toc)
    {
        this.toc = toc;
        anchors = toc.Anchors;
        betweenMarkers = toc.Document.BetweenMarkers;
        seen = SeenEntry.Of(toc.List, anchors);
        withoutNumbers = HeadingNumbers.AreLeftOut(toc.List, anchors);
    }

    public Comparison Compare(TocOptions options)
    {
        var inlines = toc.Region.Parsed.Inlines;
        if (IsCurated(options))
        {
            var curated = new CuratedList(toc, heading => WantedEntry.Of(heading, options, inlines, withoutNumbers));
            return curated.Compare(HeadingsInRange(options));
        }

        Comparison? best = null;
        foreach (var headings in new HeadingChoice(toc, seen, anchors, betweenMarkers).Readings(options))
        {
            var wanted = WantedEntry.Of(headings, anchors.Headings, options, inlines, withoutNumbers);
            var next = new OwnedList(seen, wanted, anchors, options, withoutNumbers).Compare();
            if (best is null || FitsBetter(next, best))
            {
                best = next;
            }

            if (best.DifferenceCount == 0)
            {
                break;
            }
        }

        return best!;
    }

    /// <summary>The headings that a curated list must have. The list may be in any order, so they start at its earliest heading.</summary>
    public List<AnchoredHeading> HeadingsInRange(TocOptions options)
    {
        if (options.Scope == Scope.Listed)
        {
            return [];
        }

        var inPageOrder = seen.Where(entry => anchors.HeadingAt(entry.TargetId) is not null)
            .OrderBy(entry => anchors.HeadingAt(entry.TargetId)!.Line)
            .ToList();
        return new HeadingChoice(toc, inPageOrder, anchors, betweenMarkers).Readings(options).First();
    }

    private static bool FitsBetter(Comparison next, Comparison best) =>
        next.DifferenceCount < best.DifferenceCount && !next.Pairings.Exists(pairing => pairing.IsMisplaced);

    // A list that has no links yet shows no choice of the author's, so it is filled like any other.
    private bool IsCurated(TocOptions options) =>
        options is { Curated: true, Links: not false, Link: null }
        && (options.Scope == Scope.Listed || toc.List.Items.Exists(item => item.Content.IsInPageLink));
}
