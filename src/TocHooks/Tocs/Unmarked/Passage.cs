using TocHooks.Renderers;

namespace TocHooks.Tocs.Unmarked;

/// <summary>Some lines of a page that may be a TOC: a list, a table or a paragraph, or several in a row.</summary>
/// <param name="First">Its first line.</param>
/// <param name="Last">Its last line.</param>
/// <param name="Items">How many items or links it has, group labels aside.</param>
/// <param name="Links">How many of those lead into the page, or to pages, dead or not.</param>
/// <param name="Listed">The <see cref="Targets"/> that they lead to, or name.</param>
internal sealed record Passage(int First, int Last, int Items, int Links, List<int> Listed)
{
    public bool IsList { get; init; }

    /// <summary>It is numbered, or most of its items go on after their links.</summary>
    public bool MayBeProse { get; init; }

    /// <summary>It stands under a title such as "Contents".</summary>
    public bool IsTitled { get; init; }

    /// <summary>It belongs to a TOC that has markers.</summary>
    public bool IsMarked { get; init; }

    public bool IsMostlyLinks => 2 * Links > Items;

    public string Lines => First == Last ? $"line {First + 1}" : $"lines {First + 1} to {Last + 1}";

    public Passage Join(Passage next) =>
        this with
        {
            Last = next.Last,
            Items = Items + next.Items,
            Links = Links + next.Links,
            Listed = [.. Listed, .. next.Listed],
            IsList = IsList || next.IsList,
        };

    /// <summary>Whether most of what it lists is missing from another.</summary>
    public bool AddsTo(Passage other) => 2 * Listed.Intersect(other.Listed).Count() <= Listed.Count;

    /// <summary>The share that it has of the headings below it of its own top level.</summary>
    public double Coverage(PageAnchors anchors)
    {
        var (below, listed) = (anchors.Headings.FindAll(heading => heading.Line > Last), Listed.ToHashSet());
        var level = below.Where(heading => listed.Contains(heading.Line)).Min(heading => (int?)heading.Heading.Level);
        return level is null
            ? 0
            : below.Where(heading => heading.Heading.Level == level).Average(heading => listed.Contains(heading.Line) ? 1 : 0);
    }
}
