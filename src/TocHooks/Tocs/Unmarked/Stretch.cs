using TocHooks.Hosts;

namespace TocHooks.Tocs.Unmarked;

/// <summary>Some lines of a page that may be a TOC: a list, a table or a paragraph, or several in a row.</summary>
/// <param name="First">Its first line.</param>
/// <param name="Last">Its last line.</param>
/// <param name="Items">How many items or links it has, group labels aside.</param>
/// <param name="Links">How many of those lead into the page, dead or not.</param>
/// <param name="Headings">The headings that they lead to, or name.</param>
internal sealed record Stretch(int First, int Last, int Items, int Links, List<AnchoredHeading> Headings)
{
    public bool IsList { get; init; }

    /// <summary>It stands under a title such as "Contents".</summary>
    public bool IsTitled { get; init; }

    public bool IsMostlyLinks => 2 * Links > Items;

    public string Lines => First == Last ? $"line {First + 1}" : $"lines {First + 1} to {Last + 1}";

    public Stretch Join(Stretch next) =>
        this with
        {
            Last = next.Last,
            Items = Items + next.Items,
            Links = Links + next.Links,
            Headings = [.. Headings, .. next.Headings],
            IsList = IsList || next.IsList,
        };

    /// <summary>Whether it has at least half of the page's headings of its own top level.</summary>
    public bool Covers(PageAnchors anchors)
    {
        var below = Headings.FindAll(heading => heading.Line > Last);
        var level = below.Count == 0 ? 0 : below.Min(heading => heading.Heading.Level);
        var listed = below.Where(heading => heading.Heading.Level == level).DistinctBy(heading => heading.Line).Count();
        return listed > 0
            && 2 * listed >= anchors.Headings.Count(heading => heading.Line > Last && heading.Heading.Level == level);
    }
}
