using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Differences;

/// <summary>An item of the list as it should be: an entry with its pairing, or one of the author's own.</summary>
/// <param name="Depth">Its depth as rendered.</param>
/// <param name="Item">The item that it is now, if any.</param>
/// <param name="Pairing">Null for an item that stays as it is written.</param>
internal sealed record Placement(int Depth, TocEntry? Item, Pairing? Pairing)
{
    /// <summary>A dead entry whose words stay, as the label of the entries under it.</summary>
    public bool LosesLink { get; init; }

    /// <summary>The wanted entries in order, with the author's items back among them.</summary>
    public static List<Placement> Of(List<Pairing> pairings, TocList list)
    {
        var placed = new List<Placement>(pairings.Count);
        var inOrder = pairings.FindAll(pairing => pairing.KeepsItsPlace);
        var authors = new Queue<TocEntry>(list.Items.FindAll(item => item.Role != ItemRole.Entry));
        var passed = 0;

        void AddAuthorsItems(Pairing? next)
        {
            var nextDepth = next?.Wanted.Depth ?? 0;
            while (authors.TryPeek(out var item) && (passed == inOrder.Count || item.Line < inOrder[passed].Entry!.Line))
            {
                // A new entry goes before the author's next item, unless that belongs to the entry above.
                if (next is { KeepsItsPlace: false } && item.OutlineDepth <= nextDepth)
                {
                    return;
                }

                placed.Add(new Placement(DepthBetween(placed.LastOrDefault(), item, next), authors.Dequeue(), null));
            }
        }

        foreach (var pairing in pairings)
        {
            AddAuthorsItems(pairing);
            placed.Add(new Placement(pairing.Wanted.Depth, pairing.Entry, pairing));
            if (pairing.KeepsItsPlace)
            {
                passed++;
            }
        }

        AddAuthorsItems(null);
        var hasGroups = list.Items.Exists(item => item.AddsNoDepth);
        return hasGroups ? WithoutEmptyLabels(InGroups(placed)) : placed;
    }

    private bool AddsNoDepth => Item is { AddsNoDepth: true };

    private int DepthOfChildren => AddsNoDepth ? Depth : Depth + 1;

    /// <summary>The depth of an item of the author's: as near its old one as the items above and below it allow.</summary>
    private static int DepthBetween(Placement? above, TocEntry item, Pairing? next)
    {
        var nextDepth = next?.Wanted.Depth ?? 0;
        if (item.AddsNoDepth && item.Holds(next?.Entry))
        {
            return nextDepth;
        }

        var deepest = above?.DepthOfChildren ?? 0;
        var shallowest = item.AddsNoDepth ? nextDepth : nextDepth - 1;
        return Math.Max(Math.Clamp(item.OutlineDepth, 0, deepest), shallowest);
    }

    // Each item goes one step deeper for each group that it is in. A new one joins the group of the one before it.
    private static List<Placement> InGroups(List<Placement> placed)
    {
        var open = new List<Placement>();
        return placed.ConvertAll(next =>
        {
            var staysPut = next.Pairing?.KeepsItsPlace ?? true;
            var closed = open.FindIndex(group =>
                next.Depth < group.Depth || (next.Depth == group.Depth && staysPut && !group.Item!.Holds(next.Item))
            );
            if (closed >= 0)
            {
                open.RemoveRange(closed, open.Count - closed);
            }

            var depth = next.Depth + open.Count;
            if (next.AddsNoDepth && next.Item!.LastMember > next.Item.Line)
            {
                open.Add(next);
            }

            return next with { Depth = depth };
        });
    }

    // Without its members, a label would be an entry that has lost its link.
    private static List<Placement> WithoutEmptyLabels(List<Placement> placed)
    {
        var kept = new List<Placement>();
        foreach (var next in Enumerable.Reverse(placed))
        {
            var hadMembers = next.Item is { Role: ItemRole.Label } label && label.LastMember > label.Line;
            if (!hadMembers || (kept is [.., var below] && below.Depth > next.Depth))
            {
                kept.Add(next);
            }
        }

        kept.Reverse();
        return kept;
    }
}
