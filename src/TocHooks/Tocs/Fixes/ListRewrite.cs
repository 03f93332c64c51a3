using System.Text;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Fixes;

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

            // The blank line after an item's further paragraph says nothing of the list.
            if (i > 0 && !HasOtherTextAfter(i - 1) && !items[i - 1].Lines.Any(region.IsBlank))
            {
                looseness.Observe(items[i - 1].Depth, items[i].Depth, hasBlankLine: LinesAfter(i - 1).Length > 0);
            }
        }
    }

    private SourceText Source => region.Source;

    /// <summary>Writes the rows. <paramref name="otherTextLast"/> moves remarks below the list, where they cannot break it.</summary>
    public TextEdit Write(ListLayout layout, bool otherTextLast)
    {
        var (rows, prefixes) = layout;
        var text = new StringBuilder();
        var otherTexts = new StringBuilder();
        var newLine = enforcedNewLine ?? Source.EndingNear(items[0].Line);
        var (lastEnding, passed, previous) = ("", 0, -1);
        var collected = items[0].Line;
        void CollectOtherTextBefore(int item, bool withTitle)
        {
            for (; passed < Math.Min(item, items.Count - 1); passed++)
            {
                // A title waits for its own list, so a new entry goes above it.
                var waits = !withTitle && items[passed].Part != items[passed + 1].Part;
                var end = waits ? EndOfItem(passed) : items[passed + 1].Line;
                otherTexts.Append(
                    HasOtherTextAfter(passed) ? Source.Between(Math.Max(collected, items[passed].LastLine + 1), end) : ""
                );
                collected = end;
                if (waits)
                {
                    return;
                }
            }
        }

        for (var i = 0; i < rows.Count; i++)
        {
            var row = rows[i];
            var place = row.Origin is null ? -1 : places[row.Origin];
            var keepsItsPlace = place >= 0 && !row.IsOutOfOrder;
            var followsAsBefore = keepsItsPlace && place > 0 && previous == place - 1;
            CollectOtherTextBefore(keepsItsPlace ? place : previous + 1, withTitle: keepsItsPlace);

            // A remark that is not indented ends every open item, so it can stand only before a top-level entry.
            if (
                otherTexts.Length > 0
                && (i > 0 || row.UnmovedOrigin is { Part: > 0 })
                && !otherTextLast
                && (followsAsBefore || row.Depth == 0 || IsIndented(otherTexts))
            )
            {
                text.Append(otherTexts);
                otherTexts.Clear();
            }
            else if (i > 0)
            {
                text.Append(
                    followsAsBefore && !HasOtherTextAfter(previous) ? LinesAfter(previous)
                    : looseness.HasBlankLine(rows[i - 1].Depth, row.Depth)
                    || rows[i - 1].Origin?.Lines.Any(region.IsBlank) == true
                        ? prefixes[i].Quote.TrimEnd() + newLine
                    : ""
                );
            }

            lastEnding = row.Origin is { } origin && Source.Ending(origin.LastLine) is { Length: > 0 } own ? own : newLine;
            newLine = enforcedNewLine ?? lastEnding;
            text.Append(prefixes[i]).Append(Reindented(row, prefixes[i])).Append(lastEnding);
            previous = keepsItsPlace ? place : -1;
        }

        CollectOtherTextBefore(items.Count, withTitle: true);
        var last = items[^1].LastLine;
        var endMarkerTrails = region.EndsInsideLine && last == region.End - 1;
        text.Length -= endMarkerTrails && otherTexts.Length == 0 ? lastEnding.Length : 0;
        return new TextEdit(
            Source.Start(items[0].Line),
            endMarkerTrails ? region.EndOf(last) : Source.Start(last + 1),
            text.Append(otherTexts).ToString()
        );
    }

    private static bool IsIndented(StringBuilder otherTexts) =>
        otherTexts.ToString(0, Math.Min(otherTexts.Length, 16)).TrimStart('\r', '\n') is [' ' or '\t', ..];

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
                    line == 0 ? lines.Between(0, 1)
                    : lines[line].TrimStart(" \t>").IsEmpty ? lines.Between(line, line + 1)
                    : $"{prefix.Quote}{new string(' ', prefix.ContentColumn)}{lines[line][(prefix.Quote.Length > 0 ? Quotes.Length(lines[line]) : 0)..].TrimStart(" \t")}{lines.Ending(line)}"
                )
        );
    }

    private string LinesAfter(int item) => Source.Between(items[item].LastLine + 1, items[item + 1].Line);

    private IEnumerable<int> NumbersAfter(int item) =>
        Enumerable.Range(items[item].LastLine + 1, items[item + 1].Line - items[item].LastLine - 1);

    // A quote's mark alone is a blank line only to a list in that quote.
    private bool HasOtherTextAfter(int item) =>
        items[item].Part != items[item + 1].Part
        || NumbersAfter(item)
            .Any(line => !region.IsBlank(line) || region.QuoteOf(line).Count('>') > items[item].Prefix.Quote.Count('>'));

    /// <summary>The line after an item's further paragraphs.</summary>
    private int EndOfItem(int item) =>
        NumbersAfter(item)
            .TakeWhile(line => region.IsBlank(line) || (region.IsInsideItem(line) && region.Unquoted(line) is [' ' or '\t', ..]))
            .LastOrDefault(line => !region.IsBlank(line), items[item].LastLine) + 1;
}
