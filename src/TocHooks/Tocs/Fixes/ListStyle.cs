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
        fallback = margin;
        if (!list.IsNew)
        {
            var first = list.Items[0].Prefix;
            fallback = margin with { Marker = first.Marker, Quote = first.Quote };
        }

        // The last item at each depth, outermost first.
        var path = new List<TocEntry>();
        var countsUp = false;
        var repeats = false;
        foreach (var item in list.Items)
        {
            if (!NestsProperly(item, path))
            {
                continue;
            }

            if (path is [var top, ..] && top.Part != item.Part && !CountsUp(top.Prefix, item.Prefix))
            {
                restartingParts.Add(item.Part);
                path.Clear();
            }

            if (item.Depth < path.Count)
            {
                var sibling = path[item.Depth];
                previousSiblings[item] = sibling;
                countsUp |= CountsUp(sibling.Prefix, item.Prefix);
                repeats |= HaveSameNumber(sibling.Prefix, item.Prefix);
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

    /// <summary>Whether the list below a title is a new one. It is not if its numbers continue those of the list above.</summary>
    public bool StartsAfresh(int part) => restartingParts.Contains(part);

    public TocEntry? PreviousSibling(TocEntry item) => previousSiblings.GetValueOrDefault(item);

    /// <summary>A prefix to copy for an entry that has no sibling to copy from.</summary>
    public ListPrefix At(int depth)
    {
        if (depth < firstAtDepth.Count)
        {
            return firstAtDepth[depth];
        }

        if (isObsidianScript)
        {
            return firstAtDepth[0] with { Marker = "-" };
        }

        var rotatesBullets = firstAtDepth is [{ Marker: "-" }, { Marker: "*" }] or [{ Marker: "-" }, { Marker: "*" }, { Marker: "+" }, ..];
        if (rotatesBullets)
        {
            return firstAtDepth[0] with { Marker = "-*+".Substring(depth % 3, 1) };
        }

        return firstAtDepth.LastOrDefault(fallback);
    }

    /// <summary>The white space from a parent's bullet to its child's; empty to line up under the parent's text.</summary>
    public string StepTo(int depth)
    {
        if (stepToDepth.Count > 1)
        {
            return stepToDepth[Math.Min(depth, stepToDepth.Count - 1)];
        }

        return isObsidianScript ? "    " : "";
    }

    // An item is at the top level, or at most one step below the item before it in the same part.
    private static bool NestsProperly(TocEntry item, List<TocEntry> path)
    {
        if (item.Depth == TocEntry.NotAnItem)
        {
            return false;
        }

        var continuesPart = path is [var top, ..] && top.Part == item.Part;
        return item.Depth <= 0 || (continuesPart && item.Depth <= path.Count);
    }

    private static bool CountsUp(ListPrefix earlier, ListPrefix later) =>
        earlier.IsOrdered && later.IsOrdered && later.Number > earlier.Number;

    private static bool HaveSameNumber(ListPrefix earlier, ListPrefix later) =>
        earlier.IsOrdered && later.IsOrdered && later.Number == earlier.Number;

    private static string StepBetween(ListPrefix parent, ListPrefix child)
    {
        if (child.Indent.EndsWith('\t'))
        {
            return "\t";
        }

        if (child.Column == parent.ContentColumn)
        {
            return "";
        }

        return new string(' ', Math.Max(0, child.Column - parent.Column));
    }
}
