using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Renderers;
using TocHooks.Text;
using TocHooks.Tocs.Lists;
using TocHooks.Trees;
using static TocHooks.Findings.Printable;

namespace TocHooks.Guarding;

/// <summary>No heading or page gains a second entry, inside the markers or in another part of the same TOC.</summary>
internal static class EntryRule
{
    // One link in a list nearby only points to a section. Two or more may be another part of the same TOC.
    private const int FewestLinksOfPart = 2;

    public static string? Objection(Part old, Part now, Partition whole)
    {
        if (now.Toc is null)
        {
            return null;
        }

        var had = Listed(old, old.Entries).CountBy(entry => entry.Key).ToDictionary();
        var has = Listed(now, now.Entries).ToLookup(entry => entry.Key);
        var doubled = has.FirstOrDefault(alike =>
            alike.Count() > Math.Max(had.GetValueOrDefault(alike.Key), 1) && alike.Count() > alike.First().CountHeadingsAtUrl()
        );
        if (doubled is not null)
        {
            return $"give {Quote(doubled.First().Link.Url)} a second entry";
        }

        var extendsOldList = had.Count > 0 && has.Any(alike => !had.ContainsKey(alike.Key));
        if (!extendsOldList)
        {
            return null;
        }

        // A list nearby is the rest of this TOC only if it shares no target with what the TOC had.
        var nearby = Listed(now, LeadingLinksNear(now, whole)).ToList();
        var repeated = nearby.FindAll(entry => has.Contains(entry.Key));
        if (repeated.Count < FewestLinksOfPart || nearby.Exists(entry => had.ContainsKey(entry.Key)))
        {
            return null;
        }

        var link = repeated[0].Link;
        return $"repeat {Quote(link.Url)}, which a list outside the markers has on line {now.Source.LineAt(link.Position) + 1}";
    }

    /// <summary>Those of the links that lead to a heading or, in a list of pages, to a whole page.</summary>
    private static IEnumerable<ListedTarget> Listed(Part part, IEnumerable<PageLink> links)
    {
        foreach (var link in links)
        {
            var target = part.TargetOf(link);
            if (target.State != LinkState.Resolves)
            {
                continue;
            }

            var path = target.Page ?? target.Path;
            if (part.HeadingOf(link, target) is var (heading, page))
            {
                yield return new ListedTarget($"{path}#{heading.TargetId}", link, heading, page);
            }
            else if (part.Options.Pages is not null && Part.FragmentOf(link) is null)
            {
                yield return new ListedTarget($"{path}#", link, Heading: null, Page: null);
            }
        }
    }

    /// <summary>The links outside the markers that start a list item or a table row, where another part of this TOC could be.</summary>
    private static IEnumerable<PageLink> LeadingLinksNear(Part now, Partition whole)
    {
        var source = now.Source;
        var (first, end) = LinesNear(now.Toc!, source);
        foreach (var link in whole.Document.Parsed.Body.Links)
        {
            var line = source.LineAt(link.Position);
            if (line < first || line >= end || whole.Document.BetweenMarkers.Contains(line))
            {
                continue;
            }

            var lead = source.Text[source.Start(line)..link.Position].TrimStart(' ', '\t', '>');
            var isInRowOrItem = lead.StartsWith('|') || ItemParser.MarkerLength(lead + " ") > 0;
            if (isInRowOrItem && !lead.Any(char.IsLetter))
            {
                yield return link;
            }
        }
    }

    // The parts of a list of pages may stand anywhere. Those of a list of headings stand before the first heading that it lists.
    private static (int First, int End) LinesNear(TocBlock toc, SourceText source)
    {
        if (toc.Options.Pages is not null)
        {
            return (0, source.LineCount);
        }

        var headingAbove = toc.Anchors.Headings.FindLast(heading => heading.Line < toc.Markers.Start.Line);
        var firstListedLine = toc
            .List.Entries.Select(entry => toc.Anchors.HeadingAt(entry.TargetId)?.Line)
            .Where(line => line > toc.Markers.LastLine)
            .Min();
        return (headingAbove?.Line ?? 0, firstListedLine ?? 0);
    }

    private readonly record struct ListedTarget(string Key, PageLink Link, AnchoredHeading? Heading, PageAnchors? Page)
    {
        // A renderer that does not number duplicate headings gives one URL to all of them.
        public int CountHeadingsAtUrl()
        {
            var targetId = Heading?.TargetId;
            return Page?.Headings.Count(heading => heading.IsReachedBy(targetId)) ?? 1;
        }
    }
}
