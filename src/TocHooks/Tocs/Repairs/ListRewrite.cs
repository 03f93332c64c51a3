using System.Text;
using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Repairs;

/// <summary>Writes rows in place of an existing list, keeping its line ends, its blank lines and the remarks inside it.</summary>
internal sealed class ListRewrite
{
    private readonly Region region;
    private readonly List<TocEntry> items;
    private readonly string? enforcedNewLine;
    private readonly Dictionary<TocEntry, int> places = new(ReferenceEqualityComparer.Instance);
    private readonly Looseness looseness = new();

    public ListRewrite(TocBlock toc)
    {
        (region, items, enforcedNewLine) = (toc.Region, toc.List.Items, toc.Options.NewLine);
        for (var i = 0; i < items.Count; i++)
        {
            places[items[i]] = i;
            if (i > 0 && !HasRemarkAfter(i - 1))
            {
                looseness.Observe(items[i - 1].Depth, items[i].Depth, hasBlankLine: LinesAfter(i - 1).Length > 0);
            }
        }
    }

    private SourceText Source => region.Source;

    /// <summary>Writes the rows. <paramref name="remarksLast"/> moves remarks below the list, where they cannot break it.</summary>
    public TextEdit Write(ListLayout layout, bool remarksLast)
    {
        var (rows, prefixes) = layout;
        var text = new StringBuilder();
        var remarks = new StringBuilder();
        var newLine = enforcedNewLine ?? Source.EndingNear(items[0].Line);
        var (lastEnding, passed, previous) = ("", 0, -1);
        void CollectRemarksBefore(int item)
        {
            for (; passed < Math.Min(item, items.Count - 1); passed++)
            {
                remarks.Append(HasRemarkAfter(passed) ? LinesAfter(passed) : "");
            }
        }

        for (var i = 0; i < rows.Count; i++)
        {
            var row = rows[i];
            var place = row.Origin is null ? -1 : places[row.Origin];
            var keepsItsPlace = place >= 0 && !row.IsOutOfOrder;
            var followsAsBefore = keepsItsPlace && place > 0 && previous == place - 1;
            CollectRemarksBefore(keepsItsPlace ? place : previous + 1);

            // A remark that is not indented ends every open item, so it can stand only before a top-level entry.
            if (remarks.Length > 0 && i > 0 && !remarksLast && (followsAsBefore || row.Depth == 0 || IsIndented(remarks)))
            {
                text.Append(remarks);
                remarks.Clear();
            }
            else if (i > 0)
            {
                text.Append(
                    followsAsBefore && !HasRemarkAfter(previous) ? LinesAfter(previous)
                    : looseness.HasBlankLine(rows[i - 1].Depth, row.Depth) ? newLine
                    : ""
                );
            }

            lastEnding = row.Origin is { } origin && Source.Ending(origin.LastLine) is { Length: > 0 } own ? own : newLine;
            newLine = enforcedNewLine ?? lastEnding;
            text.Append(prefixes[i]).Append(Reindented(row, prefixes[i])).Append(lastEnding);
            previous = keepsItsPlace ? place : -1;
        }

        CollectRemarksBefore(items.Count);
        var last = items[^1].LastLine;
        var endMarkerTrails = region.EndsInsideLine && last == region.End - 1;
        text.Length -= endMarkerTrails && remarks.Length == 0 ? lastEnding.Length : 0;
        return new TextEdit(
            Source.Start(items[0].Line),
            endMarkerTrails ? region.EndOf(last) : Source.Start(last + 1),
            text.Append(remarks).ToString()
        );
    }

    private static bool IsIndented(StringBuilder remarks) =>
        remarks.ToString(0, Math.Min(remarks.Length, 16)).TrimStart('\r', '\n') is [' ' or '\t', ..];

    // The further lines of an entry follow its first when that moves sideways.
    private static string Reindented(Row row, ListPrefix prefix)
    {
        if (row.Origin is not { } origin || origin.LastLine == origin.Line || origin.Prefix.ContentColumn == prefix.ContentColumn)
        {
            return row.Text;
        }

        var lines = new SourceText(row.Text);
        return string.Concat(
            Enumerable
                .Range(0, lines.LineCount)
                .Select(line =>
                    $"{new string(' ', line == 0 ? 0 : prefix.ContentColumn)}{lines[line].TrimStart(" \t")}{lines.Ending(line)}"
                )
        );
    }

    private string LinesAfter(int item) => Source.Between(items[item].LastLine + 1, items[item + 1].Line);

    private bool HasRemarkAfter(int item) => LinesAfter(item).AsSpan().ContainsAnyExcept(" \t\r\n");
}
