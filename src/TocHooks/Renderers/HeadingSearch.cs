using TocHooks.Text;

namespace TocHooks.Renderers;

/// <summary>Finds the heading that a dead link is meant for, from the link alone. Each search gives every heading that fits.</summary>
internal sealed class HeadingSearch(PageAnchors anchors)
{
    private const int FewSearches = 32;

    private int searches;

    private ILookup<string, AnchoredHeading> ByName =>
        field ??= Reachable.ToLookup(heading => heading.Text, StringComparer.OrdinalIgnoreCase);

    private ILookup<string, AnchoredHeading> ByOtherRules => field ??= UnderEveryRule(anchors.Headings);

    private RareKeyIndex<AnchoredHeading> BySpelling => field ??= new([.. Reachable], heading => Likeness.KeysOf(heading.Anchor));

    private IEnumerable<AnchoredHeading> Reachable => anchors.Headings.Where(heading => heading.IsReachable);

    public List<AnchoredHeading> Named(string label) => [.. ByName[label]];

    /// <summary>The headings that have the anchor on some other renderer, or in other letter case.</summary>
    public List<AnchoredHeading> WithAnchorElsewhere(string anchor)
    {
        // Running every renderer's rule on every heading is slow, and is worth it only for a page with many dead links.
        if (Interlocked.Increment(ref searches) > FewSearches)
        {
            return [.. ByOtherRules[anchor].DistinctBy(heading => heading.Line)];
        }

        var candidates = anchors.Headings.FindAll(heading => MayHave(heading, anchor));
        if (candidates.Count == 0)
        {
            return [];
        }

        return [.. UnderEveryRule(candidates)[anchor].DistinctBy(heading => heading.Line)];
    }

    /// <summary>The one whose anchor has its words.</summary>
    public AnchoredHeading? Nearest(string anchor) =>
        Likeness.WithItsWords(anchor, BySpelling.Near(Likeness.KeysOf(anchor)), heading => heading.Anchor);

    // No renderer drops a word of plain letters, unless an id replaces them all. Some drop the words in a link, a tag or a formula.
    private static bool MayHave(AnchoredHeading heading, string anchor)
    {
        var source = heading.Heading.Source;
        if (heading.Heading is not { HtmlAnchors: [], AttributeLine: null } || source.Contains('{'))
        {
            return true;
        }

        var words = Array.FindAll(heading.Text.Split(' '), word => word.All(char.IsAsciiLetter));
        bool IsInAnchor(string word) => anchor.Contains(word, StringComparison.OrdinalIgnoreCase);

        var mayLoseWords = words.Length > 0 && source.AsSpan().ContainsAny("[<$*");
        return mayLoseWords ? Array.Exists(words, IsInAnchor) : Array.TrueForAll(words, IsInAnchor);
    }

    private static ILookup<string, AnchoredHeading> UnderEveryRule(List<AnchoredHeading> headings) =>
        RendererTable
            .All.SelectMany(renderer =>
                new PageAnchors(headings.ConvertAll(heading => heading.Heading), new AnchorRule(renderer))
                    .Headings.Select(other => UrlPath.Decode(other.Anchor))
                    .Zip(headings)
            )
            .Concat(headings.SelectMany(heading => heading.Heading.HtmlAnchors, (heading, id) => (First: id, Second: heading)))
            .Where(pair => pair.First.Length > 0 && pair.Second.IsReachable)
            .ToLookup(pair => pair.First, pair => pair.Second, StringComparer.OrdinalIgnoreCase);
}
