using TocHooks.Text;

namespace TocHooks.Hosts;

/// <summary>Finds the heading that a dead link is meant for, from the link alone. Each search gives every heading that fits.</summary>
internal sealed class HeadingSearch(PageAnchors anchors)
{
    private ILookup<string, AnchoredHeading> ByName =>
        field ??= Reachable.ToLookup(heading => heading.Text, StringComparer.OrdinalIgnoreCase);

    private ILookup<string, AnchoredHeading> ByOtherRules =>
        field ??= HostTable
            .All.SelectMany(host => FragmentsOn(host).Zip(anchors.Headings))
            .Concat(
                anchors.Headings.SelectMany(heading => heading.Heading.HtmlAnchors, (heading, id) => (First: id, Second: heading))
            )
            .Where(pair => pair.First.Length > 0 && pair.Second.IsReachable)
            .ToLookup(pair => pair.First, pair => pair.Second, StringComparer.OrdinalIgnoreCase);

    private IEnumerable<AnchoredHeading> Reachable => anchors.Headings.Where(heading => heading.IsReachable);

    public List<AnchoredHeading> Named(string label) => [.. ByName[label]];

    /// <summary>The headings that have the fragment on some other host, or in other letter case.</summary>
    public List<AnchoredHeading> WithFragmentElsewhere(string fragment) =>
        [.. ByOtherRules[fragment].DistinctBy(heading => heading.Line)];

    private IEnumerable<string> FragmentsOn(Host host) =>
        new PageAnchors(anchors.Headings.ConvertAll(heading => heading.Heading), new FragmentRule(host)).Headings.Select(
            heading => Addresses.Decode(heading.Fragment)
        );
}
