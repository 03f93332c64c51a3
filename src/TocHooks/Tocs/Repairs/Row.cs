using TocHooks.Tocs.Differences;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Repairs;

/// <summary>An item of the list as it will be, with the item that it comes from, if any.</summary>
internal sealed record Row(int Depth, string Text, TocEntry? Origin, bool IsOutOfOrder = false)
{
    /// <summary>Whether the row stays as deep as it was, so that its bullet and indent still suit it.</summary>
    public bool IsSettled => Origin?.Depth == Depth;

    /// <summary>The wanted entries as rows, with the author's links to other pages back among them.</summary>
    public static List<Row> Of(List<Pairing> pairings, TocList list, LinkWriter writer)
    {
        var rows = new List<Row>(pairings.Count);
        var inOrder = pairings.FindAll(pairing => pairing is { Entry: not null, IsOutOfOrder: false });
        var authors = new Queue<TocEntry>(list.Items.FindAll(item => item.LinksToOtherPage));
        var passed = 0;

        void AddAuthorsItems(Func<TocEntry, bool> isDue, int nextDepth)
        {
            while (
                authors.TryPeek(out var item)
                && (passed == inOrder.Count || item.Line < inOrder[passed].Entry!.Line)
                && isDue(item)
            )
            {
                var deepest = rows.Count == 0 ? 0 : rows[^1].Depth + 1;
                rows.Add(
                    new Row(Math.Max(Math.Clamp(item.Depth, 0, deepest), nextDepth - 1), item.Content.Text, authors.Dequeue())
                );
            }
        }

        foreach (var pairing in pairings)
        {
            var keepsItsPlace = pairing is { Entry: not null, IsOutOfOrder: false };
            AddAuthorsItems(item => keepsItsPlace || item.Depth > pairing.Wanted.Depth, pairing.Wanted.Depth);
            rows.Add(new Row(pairing.Wanted.Depth, writer.Write(pairing), pairing.Entry, pairing.IsOutOfOrder));
            passed += keepsItsPlace ? 1 : 0;
        }

        AddAuthorsItems(_ => true, 0);
        return rows;
    }
}
