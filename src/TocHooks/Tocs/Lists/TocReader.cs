using TocHooks.Findings;
using TocHooks.Hosts;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Markers;

namespace TocHooks.Tocs.Lists;

/// <summary>Reads one TOC: the options in force for it, its list, and its other links.</summary>
internal static class TocReader
{
    public static TocBlock ReadToc(this DocumentOutline outline, MarkerPair markers, TocOptions options)
    {
        options = markers.OptionsOver(options);
        var region = new Region(outline.Parsed, markers);
        var (lists, hasOtherText) = new ListReader(region, options).Read();
        if (options.Anchors is null && lists.Exists(items => items.Exists(item => item.Content.Form == EntryForm.Wiki)))
        {
            options = options with { Anchors = HostTable.Obsidian };
        }

        var anchors = outline.AnchorsFor(options);
        if (options.Pages is not null)
        {
            return new TocBlock(region, ListChoice.OfPages(lists), options, anchors);
        }

        EnsureNoSectionsInside(outline, region, lists);
        var list = new ListChoice(region, options, anchors).Choose(lists, hasOtherText);
        var near = NearHeadingsFor(list, anchors, outline);
        if (near.Count > 0)
        {
            anchors = outline.AnchorsWith(near, options);
            list = new ListChoice(region, options, anchors).Choose(lists, hasOtherText);
        }

        if (
            options.Links is null
            && markers.Start.Style.MayLackLinks
            && !list.IsNew
            && !list.Items.Exists(item => item.Content.IsInPageLink)
        )
        {
            options = options with { Links = false };
        }

        var toc = new TocBlock(region, list, options, anchors)
        {
            OtherLinks = TocLink.In(region, list, anchors, options.PagePath),
            NearHeadings = near,
        };
        toc = toc with { StandIns = StandInFinder.Of(toc) };
        return OtherShape(toc) is { } shape
            ? new TocBlock(region, TocList.None, options, anchors)
            {
                OtherShape = shape,
                NearHeadings = near,
                OtherLinks = TocLink.In(region, TocList.None, anchors, options.PagePath),
            }
            : toc;
    }

    private static List<Heading> NearHeadingsFor(TocList list, PageAnchors anchors, DocumentOutline outline)
    {
        var dead = list.Entries.FindAll(entry => entry.Content.IsInPageLink && !anchors.Lands(entry.Landing));
        var names = dead.SelectMany(entry => (string[])[entry.Content.VisibleLabel, entry.Content.Address])
            .Select(Likeness.Essence)
            .Except([""])
            .ToHashSet();
        return names.Count == 0
            ? []
            :
            [
                .. NearHeadings
                    .In(outline.Parsed)
                    .Where(near =>
                        !outline.BetweenMarkers.Contains(near.Line)
                        && names.Contains(Likeness.Essence(Piece.Visible(near.Pieces)))
                    ),
            ];
    }

    // One heading may title the TOC, and any number its lists.
    private static void EnsureNoSectionsInside(DocumentOutline outline, Region region, List<List<TocEntry>> lists)
    {
        var markers = region.Markers;
        var inside = outline.Headings.FindAll(heading => markers.Holds(heading.Line) && !heading.IsNested);
        if (inside.Count <= 1)
        {
            return;
        }

        var titles = lists
            .Where(list => list.Exists(item => item.Content.IsInPageLink))
            .Select(list => region.TextAbove(list[0].Line))
            .Where(markers.Holds)
            .Select(line => region.LeafAt(line)?.FirstLine())
            .ToHashSet();
        if (inside.Skip(1).Any(heading => !titles.Contains(heading.Line) && !InPageLinks.AreMentionedIn(heading.Source)))
        {
            throw FindingException.AtLine(
                markers.Start.Line,
                Codes.Markers,
                $"the markers on lines {markers.Start.Line + 1} and {markers.LastLine + 1} are around {inside.Count} headings; one of them is misplaced, or its partner is missing"
            );
        }
    }

    private static string? OtherShape(TocBlock toc)
    {
        var (region, anchors) = (toc.Region, toc.Anchors);
        if (toc.List.IsNew && region.HoldsHtmlList)
        {
            return "is written in HTML";
        }

        if (toc.OtherLinks.Count == 0)
        {
            return null;
        }

        var listed = toc.List.Entries.Select(entry => anchors.HeadingAt(entry.Landing)?.Line).ToHashSet();
        bool IsUnlisted(TocLink link) =>
            anchors.HeadingAt(link.Landing) is { } heading
                ? heading.Line >= region.End && !listed.Contains(heading.Line) && !toc.StandIns.ContainsKey(heading.Line)
                : !anchors.Lands(link.Landing);

        var given = $"{toc.Options.Title}\n{toc.Options.Append}";
        var links = toc.OtherLinks.FindAll(link => !given.Contains(region.Unquoted(link.Line).Trim().ToString()));
        if (links.Exists(link => HeadingNumbers.StartsOutlineLine(region.Unquoted(link.Line))))
        {
            return "has lines numbered like 1.1, which are no list items";
        }

        var inItems = toc.List.Items.SelectMany(item => item.Lines).ToHashSet();

        // A link in an item is part of its note, unless there are so many that the items are rows of links.
        var areRows =
            links.Count(link => inItems.Contains(link.Line) && IsUnlisted(link) && anchors.Lands(link.Landing))
            > toc.List.Entries.Count;
        var unlisted = links.FindAll(link =>
            IsUnlisted(link) && (toc.List.IsNew || ((areRows || !inItems.Contains(link.Line)) && anchors.Lands(link.Landing)))
        );
        if (unlisted.Count < (toc.List.IsNew ? 1 : 2))
        {
            return null;
        }

        return region.ShapeOfLinksAt(unlisted[^1].Line);
    }
}
