using TocHooks.Renderers;
using TocHooks.Text;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Wanted;

namespace TocHooks.Tocs.Differences;

/// <summary>Compares a list whose labels, order and choice are the author's. An entry whose link resolves is right.</summary>
internal sealed class CuratedList(TocBlock toc, Func<AnchoredHeading, WantedEntry> entryFor)
{
    private readonly LinkedList<Placement> rows = [];
    private readonly Dictionary<int, LinkedListNode<Placement>> rowByHeadingLine = [];
    private readonly Dictionary<LinkedListNode<Placement>, int> levels = [];
    private readonly List<TocEntry> extras = [];

    /// <summary>Compares the list with the headings that must each have an entry.</summary>
    public Comparison Compare(List<AnchoredHeading> wanted)
    {
        var entries = toc.List.Entries;
        var lines = wanted.Select(heading => heading.Line).ToHashSet();
        var targets = HeadingMatch.Of(toc, entries.ConvertAll(MatchItemOf), heading => lines.Contains(heading.Line));
        Keep(entries.Zip(targets).ToDictionary(pair => pair.First.Line, pair => pair.Second));
        AddMissing(lines, StandInRows());
        return new Comparison([.. rows.Select(row => row.Pairing).OfType<Pairing>()], extras) { Arrangement = [.. rows] };
    }

    private MatchItem MatchItemOf(TocEntry entry) =>
        new(
            entry.Content.VisibleLabel,
            entry.Content.Form != EntryForm.Broken && toc.Anchors.HeadingAt(entry.TargetId) is not null ? entry.TargetId : null,
            entry.TargetId ?? UrlPath.Decode(entry.Content.Url).TrimStart('#'),
            entry.Depth == TocEntry.NotAnItem ? null : entry.Depth
        );

    private int LevelOf(LinkedListNode<Placement> row) =>
        levels.TryGetValue(row, out var level) ? level : row.Value.Pairing!.Wanted.Target.Heading.Level;

    private void Keep(Dictionary<int, AnchoredHeading?> targetByLine)
    {
        var columns = new List<int>();
        foreach (var item in toc.List.Items)
        {
            // An item that does not render as one has only its indent to go by.
            columns.RemoveAll(column => column >= item.Prefix.Column);
            var depth = Math.Min(item.Depth == TocEntry.NotAnItem ? columns.Count : item.Depth, rows.Last?.Value.Depth + 1 ?? 0);
            columns.Add(item.Prefix.Column);
            if (item.Role != ItemRole.Entry || targetByLine[item.Line] is not { } target)
            {
                rows.AddLast(new Placement(depth, item, null) { LosesLink = item.Role == ItemRole.Entry });
                extras.AddRange(item.Role == ItemRole.Entry ? [item] : []);
                continue;
            }

            var wanted = entryFor(target) with { Depth = depth };
            var isDead = item.Content.Form == EntryForm.Broken || !target.IsReachedBy(item.TargetId);
            var isRenamed =
                isDead
                && !item.Content.HasOwnLabel
                && EntryMatcher.NameKey(item.Content.VisibleLabel) != EntryMatcher.NameKey(wanted.Text);
            var isRenumbered =
                isDead
                && HeadingNumbers.LengthIn(item.Content.VisibleLabel) > 0
                && !item.Content.HasOwnLabel
                && item.Content.VisibleLabel != wanted.Text;
            var pairing = new Pairing(wanted, item) { HasWrongLink = isDead, HasWrongLabel = isRenamed || isRenumbered };
            rowByHeadingLine.TryAdd(target.Line, rows.AddLast(new Placement(depth, item, pairing)));
        }

        // A dead entry goes, but where others are nested in it its words stay, so that they need not move.
        for (var row = rows.Last; row is not null;)
        {
            var previous = row.Previous;
            if (row.Value.LosesLink && !(row.Next?.Value.Depth > row.Value.Depth) && !HasFurtherLink(row.Value.Item!))
            {
                rows.Remove(row);
            }

            row = previous;
        }
    }

    private bool HasFurtherLink(TocEntry item) =>
        toc.OtherLinks.Exists(link => link.Line >= item.Line && link.Line <= item.LastLine);

    private Dictionary<int, LinkedListNode<Placement>> StandInRows()
    {
        var byLine = new Dictionary<int, LinkedListNode<Placement>>();
        for (var row = rows.First; row is not null; row = row.Next)
        {
            byLine[row.Value.Item!.Line] = row;
        }

        return toc.StandIns.Where(pair => byLine.ContainsKey(pair.Value)).ToDictionary(pair => pair.Key, pair => byLine[pair.Value]);
    }

    /// <summary>The lines of the headings in a section that has none of its subsections listed, and stays so.</summary>
    private HashSet<int> Closed()
    {
        var (path, parents, opened) = (new List<AnchoredHeading>(), new Dictionary<int, int>(), new HashSet<int>());
        foreach (
            var heading in toc.Anchors.Headings.Where(heading =>
                !toc.Markers.Holds(heading.Line) && !ContentsTitles.Has(heading.Text)
            )
        )
        {
            path.RemoveAll(above => above.Heading.Level >= heading.Heading.Level);
            if (rowByHeadingLine.ContainsKey(heading.Line) || toc.StandIns.ContainsKey(heading.Line))
            {
                opened.UnionWith(path.Select(above => above.Line));
            }
            else if (path is [.., var parent])
            {
                parents[heading.Line] = parent.Line;
            }

            path.AddRange(heading.Heading.IsNested ? [] : [heading]);
        }

        bool IsClosed(int line) =>
            parents.TryGetValue(line, out var parent)
            && !opened.Contains(parent)
            && (rowByHeadingLine.ContainsKey(parent) || IsClosed(parent));
        return [.. parents.Keys.Where(IsClosed)];
    }

    private void AddMissing(HashSet<int> wantedLines, Dictionary<int, LinkedListNode<Placement>> standIns)
    {
        wantedLines.ExceptWith(Closed());
        var isFlat =
            toc.Options.Indent is ""
            || (
                rowByHeadingLine.Values.DistinctBy(row => row.Value.Depth).Count() == 1
                && rowByHeadingLine.Values.DistinctBy(LevelOf).Count() > 1
            );

        // The rows of the listed headings that are still open, outermost first, and of the last one listed.
        var open = new List<LinkedListNode<Placement>>();
        LinkedListNode<Placement>? last = null;
        foreach (var heading in toc.Anchors.Headings)
        {
            var level = heading.Heading.Level;
            var row = rowByHeadingLine.GetValueOrDefault(heading.Line) ?? standIns.GetValueOrDefault(heading.Line);
            if (row is null && wantedLines.Contains(heading.Line))
            {
                row = Add(heading, open, last, isFlat);
            }

            open.RemoveAll(earlier => LevelOf(earlier) >= level && (row is not null || !heading.Heading.IsNested));
            if (row is not null)
            {
                (last, levels[row]) = (row, level);
                open.Add(row);
            }
        }
    }

    private LinkedListNode<Placement> Add(
        AnchoredHeading heading,
        List<LinkedListNode<Placement>> open,
        LinkedListNode<Placement>? last,
        bool isFlat
    )
    {
        var level = heading.Heading.Level;
        Placement At(int depth) => new(depth, null, new Pairing(entryFor(heading) with { Depth = depth }, null));

        if (last is null)
        {
            var first = rowByHeadingLine.Count == 0 ? rows.First : rowByHeadingLine.MinBy(pair => pair.Key).Value;
            return first is null ? rows.AddFirst(At(0)) : rows.AddBefore(first, At(first.Value.Depth));
        }

        // It goes beside its sibling or under its parent, and after the entries that are nested in that one.
        var kin = open.Find(row => LevelOf(row) >= level) ?? open.LastOrDefault();
        var isChild = kin is not null && LevelOf(kin) < level && !isFlat;
        var depth = kin is null ? TopDepth(last) : kin.Value.Depth + (isChild ? 1 : 0);
        var after = isFlat || kin is null || Follows(last, kin) ? last : kin;
        while (after.Next?.Value.Depth > depth)
        {
            after = after.Next;
        }

        return rows.AddAfter(after, At(Math.Min(depth, after.Value.Depth + 1)));
    }

    // Below an unlisted parent, a heading stands as far out as the author's groups allow.
    private static int TopDepth(LinkedListNode<Placement> row)
    {
        var depth = row.Value.Depth;
        for (var above = row; above is not null && depth > 0; above = above.Previous)
        {
            if (above.Value.Depth < depth && above.Value.Pairing is null)
            {
                break;
            }

            depth = Math.Min(depth, above.Value.Depth);
        }

        return depth;
    }

    private static bool Follows(LinkedListNode<Placement> row, LinkedListNode<Placement> outer)
    {
        var above = row;
        while (above is not null && above != outer && above.Value.Depth >= outer.Value.Depth)
        {
            above = above.Previous;
        }

        return above == outer;
    }
}
