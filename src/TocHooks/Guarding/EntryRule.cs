using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Trees;
using static TocHooks.Findings.Printable;

namespace TocHooks.Guarding;

/// <summary>No heading or page gains a second entry, inside the markers or in another part of the same TOC.</summary>
internal static class EntryRule
{
    // One link in a list nearby is a pointer. More, and none to what the TOC had, are the rest of it.
    private const int LeastPart = 2;

    public static string? Objection(Part old, Part now, Partition whole)
    {
        if (now.Toc is null)
        {
            return null;
        }

        var had = Listed(old, old.Entries).CountBy(entry => entry.Key).ToDictionary();
        var has = Listed(now, now.Entries).ToLookup(entry => entry.Key);
        var doubled = has.FirstOrDefault(alike =>
            alike.Count() > Math.Max(had.GetValueOrDefault(alike.Key), 1) && alike.Count() > alike.First().Duplicates()
        );
        if (doubled is not null)
        {
            return $"give {Quote(doubled.First().Link.Url)} a second entry";
        }

        var beside =
            had.Count == 0 || has.All(alike => had.ContainsKey(alike.Key))
                ? []
                : Listed(now, LeadingLinksNear(now, whole)).ToList();
        var repeated = beside.FindAll(entry => has.Contains(entry.Key));
        return repeated.Count >= LeastPart && !beside.Exists(entry => had.ContainsKey(entry.Key))
            ? $"repeat {Quote(repeated[0].Link.Url)}, which a list outside the markers has on line {now.Source.LineAt(repeated[0].Link.Position) + 1}"
            : null;
    }

    // A renderer that does not number repeats gives one URL to several headings.
    private static IEnumerable<(string Key, PageLink Link, Func<int> Duplicates)> Listed(Part part, IEnumerable<PageLink> links) =>
        from link in links
        let target = part.TargetOf(link)
        let found = part.HeadingOf(link, target)
        where target.State == LinkState.Resolves && (found is not null || (part.Options.Pages is not null && Part.FragmentOf(link) is null))
        select (
            $"{target.Page ?? target.Path}#{found?.Heading.TargetId}",
            link,
            (Func<int>)(() => found?.Page.Headings.Count(heading => heading.IsReachedBy(found.Value.Heading.TargetId)) ?? 1)
        );

    // The parts of a list of pages may stand anywhere. Those of a list of headings stand before the first that it lists.
    private static IEnumerable<PageLink> LeadingLinksNear(Part now, Partition whole)
    {
        var (toc, source) = (now.Toc!, now.Source);
        var listed = toc
            .List.Entries.Select(entry => toc.Anchors.HeadingAt(entry.TargetId)?.Line)
            .Where(line => line > toc.Markers.LastLine);
        var (first, end) = toc.Options.Pages is not null
            ? (0, source.LineCount)
            : (toc.Anchors.Headings.FindLast(heading => heading.Line < toc.Markers.Start.Line)?.Line ?? 0, listed.Min() ?? 0);
        return from link in whole.Document.Parsed.Body.Links
               let line = source.LineAt(link.Position)
               where line >= first && line < end && !whole.Document.BetweenMarkers.Contains(line)
               let lead = source.Text[source.Start(line)..link.Position].TrimStart(' ', '\t', '>')
               where (lead.StartsWith('|') || ItemParser.MarkerLength(lead + " ") > 0) && !lead.Any(char.IsLetter)
               select link;
    }
}
