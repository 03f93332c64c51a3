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

                var deepest = placed is [.., var last] ? last.Depth + (last.AddsNoDepth ? 0 : 1) : 0;
                var depth = Math.Max(Math.Clamp(item.OutlineDepth, 0, deepest), item.AddsNoDepth ? nextDepth : nextDepth - 1);
                var isOverNext = item.AddsNoDepth && item.Holds(next?.Entry);
                placed.Add(new Placement(isOverNext ? nextDepth : depth, authors.Dequeue(), null));
            }
        }

        foreach (var pairing in pairings)
        {
            AddAuthorsItems(pairing);
            placed.Add(new Placement(pairing.Wanted.Depth, pairing.Entry, pairing));
            passed += pairing.KeepsItsPlace ? 1 : 0;
        }

        AddAuthorsItems(null);
        return list.Items.Exists(item => item.AddsNoDepth) ? WithoutEmptyLabels(InGroups(placed)) : placed;
    }

    private bool AddsNoDepth => Item is { AddsNoDepth: true };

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
            open.RemoveRange(closed < 0 ? 0 : closed, closed < 0 ? 0 : open.Count - closed);
            var depth = next.Depth + open.Count;
            if (next.AddsNoDepth && next.Item!.LastMember > next.Item.Line)
            {
                open.Add(next);
            }

            return next with
            {
                Depth = depth,
            };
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
