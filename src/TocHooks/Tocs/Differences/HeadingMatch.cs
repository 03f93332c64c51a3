using TocHooks.Renderers;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Differences;

/// <summary>Finds the headings of links whose order and labels are the author's: in a curated list, a table or a row.</summary>
internal static class HeadingMatch
{
    /// <summary>For each link, the heading that it leads to or was meant for.</summary>
    /// <param name="toc">The TOC that they are in.</param>
    /// <param name="links">Each with its fragment for a spelling, and for a key where it leads if it is not dead.</param>
    /// <param name="claimsByPlace">Whether a heading should have a link. Null where the links' places say nothing.</param>
    public static List<AnchoredHeading?> Of(TocBlock toc, List<MatchItem> links, Func<AnchoredHeading, bool>? claimsByPlace)
    {
        var (anchors, search) = (toc.Anchors, new HeadingSearch(toc.Anchors));
        var resolved = links.ConvertAll(link => anchors.HeadingAt(link.Key));
        if (links.TrueForAll(link => link.Key is not null))
        {
            return resolved;
        }

        // Only the first of the headings that share a URL can be reached.
        var headings = anchors.Headings.FindAll(heading =>
            heading is { IsReachable: true, Text.Length: > 0 }
            && anchors.HeadingAt(heading.TargetId)?.Line is var first
            && (first ?? heading.Line) == heading.Line
        );
        var places = headings.Index().ToDictionary(found => found.Item.Line, found => found.Index);
        var matcher = new EntryMatcher(
            links,
            headings.ConvertAll(heading => new MatchItem(heading.Text, heading.TargetId, heading.Anchor, heading.Heading.Level)
            {
                IsOptional = claimsByPlace?.Invoke(heading) != true,
            })
        );
        foreach (var (link, heading) in resolved.Index().Where(found => places.ContainsKey(found.Item?.Line ?? -1)))
        {
            matcher.Pair(link, places[heading!.Line]);
        }

        matcher.ByGuess(link =>
            search.WithAnchorElsewhere(links[link].Spelling) is [var only] ? only.TargetId
            : toc.Resolver.Renamed(links[link].Spelling) is { } fragment
                ? anchors.HeadingNamedBy(fragment)?.TargetId
            : null
        );
        if (claimsByPlace is not null)
        {
            matcher.ByPlace();
        }

        return [.. matcher.TargetOf.Select((target, link) => resolved[link] ?? (target < 0 ? null : headings[target]))];
    }
}
