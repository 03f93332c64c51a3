using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Fixes;

/// <summary>The bullets, numbering and indent that a list has, for new entries to copy.</summary>
internal sealed class ListStyle
{
    private readonly List<ListPrefix> firstAtDepth = [];
    private readonly List<string> stepToDepth = [];
    private readonly Dictionary<TocEntry, TocEntry> previousSiblings = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<int> restartingParts = [];
    private readonly ListPrefix fallback;
    private readonly bool isObsidianScript;

    public ListStyle(TocList list, ListPrefix margin, bool wikilinks)
    {
        fallback = list.IsNew ? margin : margin with { Marker = list.Items[0].Prefix.Marker, Quote = list.Items[0].Prefix.Quote };
        var path = new List<TocEntry>();
        var (countsUp, repeats) = (false, false);
        foreach (var item in list.Items)
        {
            if (
                item.Depth == TocEntry.NotAnItem
                || item.Depth > (path is [var first, ..] && first.Part == item.Part ? path.Count : 0)
            )
            {
                continue;
            }

            if (
                path is [var top, ..]
                && top.Part != item.Part
                && !(item.Prefix.IsOrdered && top.Prefix.IsOrdered && item.Prefix.Number > top.Prefix.Number)
            )
            {
                restartingParts.Add(item.Part);
                path.Clear();
            }

            if (item.Depth < path.Count)
            {
                var sibling = previousSiblings[item] = path[item.Depth];
                var isNumbered = item.Prefix.IsOrdered && sibling.Prefix.IsOrdered;
                countsUp |= isNumbered && item.Prefix.Number > sibling.Prefix.Number;
                repeats |= isNumbered && item.Prefix.Number == sibling.Prefix.Number;
                path.RemoveRange(item.Depth, path.Count - item.Depth);
            }

            if (item.Depth == firstAtDepth.Count)
            {
                firstAtDepth.Add(item.Prefix);
                stepToDepth.Add(item.Depth == 0 ? "" : StepBetween(path[^1].Prefix, item.Prefix));
            }

            path.Add(item);
        }

        RepeatsNumber = repeats && !countsUp;
        isObsidianScript = wikilinks && firstAtDepth is [{ Marker: "*" }];
    }

    /// <summary>Whether a numbered list goes 1. 1. 1.</summary>
    public bool RepeatsNumber { get; }

    /// <summary>Whether a titled list owes nothing to the one before it, as it would if its numbers went on.</summary>
    public bool StartsAfresh(int part) => restartingParts.Contains(part);

    public TocEntry? PreviousSibling(TocEntry item) => previousSiblings.GetValueOrDefault(item);

    /// <summary>A prefix to copy for an entry that has no sibling to copy from.</summary>
    public ListPrefix At(int depth) =>
        depth < firstAtDepth.Count ? firstAtDepth[depth]
        : isObsidianScript ? firstAtDepth[0] with { Marker = "-" }
        : firstAtDepth is [{ Marker: "-" }, { Marker: "*" }] or [{ Marker: "-" }, { Marker: "*" }, { Marker: "+" }, ..]
            ? firstAtDepth[0] with
            {
                Marker = "-*+".Substring(depth % 3, 1),
            }
        : firstAtDepth.Count > 0 ? firstAtDepth[^1]
        : fallback;

    /// <summary>The white space from a parent's bullet to its child's; empty to line up under the parent's text.</summary>
    public string StepTo(int depth) =>
        stepToDepth.Count > 1 ? stepToDepth[Math.Min(depth, stepToDepth.Count - 1)]
        : isObsidianScript ? "    "
        : "";

    private static string StepBetween(ListPrefix parent, ListPrefix child) =>
        child.Indent.EndsWith('\t') ? "\t"
        : child.Column == parent.ContentColumn ? ""
        : new string(' ', Math.Max(0, child.Column - parent.Column));
}
