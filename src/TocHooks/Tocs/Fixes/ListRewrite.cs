using System.Text;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Fixes;

/// <summary>Writes rows in place of an existing list, keeping its line endings, its blank lines and the other text inside it.</summary>
internal sealed class ListRewrite
{
    private const int NoItem = -1;

    private readonly Region region;
    private readonly List<TocEntry> items;
    private readonly string? enforcedNewLine;
    private readonly bool otherTextLast;
    private readonly ListGaps gaps;
    private readonly Looseness looseness;
    private readonly Dictionary<TocEntry, int> indexOfItem = new(ReferenceEqualityComparer.Instance);
    private readonly StringBuilder text = new();

    // Other text that has been collected from the old list, and waits for a place where it can be written.
    private readonly StringBuilder pendingText = new();
    private int nextGap;
    private int firstUncollectedLine;

    // The index of the item that the last row came from, if that row kept its place.
    private int previousItem = NoItem;
    private string newLine;
    private string lastEnding = "";

    private ListRewrite(TocBlock toc, bool otherTextLast)
    {
        this.otherTextLast = otherTextLast;
        region = toc.Region;
        items = toc.List.Items;
        enforcedNewLine = toc.Options.NewLine;
        gaps = new ListGaps(region, items);
        looseness = gaps.ReadLooseness();
        firstUncollectedLine = items[0].Line;
        newLine = enforcedNewLine ?? Source.EndingNear(items[0].Line);
        for (var i = 0; i < items.Count; i++)
        {
            indexOfItem[items[i]] = i;
        }
    }

    private SourceText Source => region.Source;

    /// <summary>Writes the rows. <paramref name="otherTextLast"/> moves other text below the list, where it cannot break the list.</summary>
    public static TextEdit Write(TocBlock toc, ListLayout layout, bool otherTextLast) =>
        new ListRewrite(toc, otherTextLast).Write(layout);

    private TextEdit Write(ListLayout layout)
    {
        for (var i = 0; i < layout.Rows.Count; i++)
        {
            var row = layout.Rows[i];
            var item = row.UnmovedOrigin is { } origin ? indexOfItem[origin] : NoItem;
            var followsAsBefore = item > 0 && previousItem == item - 1;
            CollectOtherTextAbove(item);
            if (CanWritePendingTextAbove(row, isFirstRow: i == 0, followsAsBefore))
            {
                text.Append(pendingText);
                pendingText.Clear();
            }
            else if (i > 0)
            {
                text.Append(BlankLinesBetween(layout.Rows[i - 1], row, layout.Prefixes[i], followsAsBefore));
            }

            WriteRow(row, layout.Prefixes[i]);
            previousItem = item;
        }

        CollectOtherTextBefore(items.Count, withTitle: true);
        return ReplaceList();
    }

    private void CollectOtherTextAbove(int item)
    {
        if (item != NoItem)
        {
            CollectOtherTextBefore(item, withTitle: true);
            return;
        }

        // A title stays with the list below it, so a new or moved entry goes above the title.
        CollectOtherTextBefore(previousItem + 1, withTitle: false);
    }

    private void CollectOtherTextBefore(int item, bool withTitle)
    {
        for (; nextGap < Math.Min(item, items.Count - 1); nextGap++)
        {
            if (!withTitle && gaps.HasTitleAfter(nextGap))
            {
                CollectGapUpTo(gaps.EndOfItem(nextGap));
                return;
            }

            CollectGapUpTo(items[nextGap + 1].Line);
        }
    }

    private void CollectGapUpTo(int endLine)
    {
        if (gaps.HasOtherTextAfter(nextGap))
        {
            var firstLine = Math.Max(firstUncollectedLine, items[nextGap].LastLine + 1);
            pendingText.Append(Source.Between(firstLine, endLine));
        }

        firstUncollectedLine = endLine;
    }

    private bool CanWritePendingTextAbove(Row row, bool isFirstRow, bool followsAsBefore)
    {
        if (pendingText.Length == 0 || otherTextLast)
        {
            return false;
        }

        var isBelowTitle = row.UnmovedOrigin is { Part: > 0 };
        if (isFirstRow && !isBelowTitle)
        {
            return false;
        }

        // Text that is not indented ends every open item, so its new place must be above a top-level entry.
        return followsAsBefore || row.Depth == 0 || IsIndented(pendingText);
    }

    private string BlankLinesBetween(Row above, Row row, ListPrefix prefix, bool followsAsBefore)
    {
        if (followsAsBefore && !gaps.HasOtherTextAfter(previousItem))
        {
            return gaps.TextAfter(previousItem);
        }

        var needsBlankLine =
            looseness.HasBlankLine(above.Depth, row.Depth) || (above.Origin is { } item && gaps.HasSeveralParagraphs(item));
        return needsBlankLine ? prefix.Quote.TrimEnd() + newLine : "";
    }

    // An old entry keeps its own line ending, and a new one takes that of the entry above.
    private void WriteRow(Row row, ListPrefix prefix)
    {
        lastEnding = newLine;
        if (row.Origin is { } origin && Source.Ending(origin.LastLine) is { Length: > 0 } ownEnding)
        {
            lastEnding = ownEnding;
        }

        newLine = enforcedNewLine ?? lastEnding;
        text.Append(prefix).Append(Reindented(row, prefix)).Append(lastEnding);
    }

    private TextEdit ReplaceList()
    {
        var lastLine = items[^1].LastLine;
        var sharesLineWithEndMarker = region.EndsInsideLine && lastLine == region.End - 1;
        if (sharesLineWithEndMarker && pendingText.Length == 0)
        {
            text.Length -= lastEnding.Length;
        }

        var end = sharesLineWithEndMarker ? region.EndOf(lastLine) : Source.Start(lastLine + 1);
        return new TextEdit(Source.Start(items[0].Line), end, text.Append(pendingText).ToString());
    }

    private static bool IsIndented(StringBuilder lines) =>
        lines.ToString(0, Math.Min(lines.Length, 16)).TrimStart('\r', '\n') is [' ' or '\t', ..];

    // When the first line of an entry moves sideways, its further lines move with it.
    private static string Reindented(Row row, ListPrefix prefix)
    {
        if (row.Origin is not { } origin || origin.LastLine == origin.Line || origin.Prefix.ContentColumn == prefix.ContentColumn)
        {
            return row.Text;
        }

        var lines = new SourceText(row.Text);
        return string.Concat(Enumerable.Range(0, lines.LineCount).Select(line => Reindented(lines, line, prefix)));
    }

    private static string Reindented(SourceText lines, int line, ListPrefix prefix)
    {
        var content = lines[line];
        if (line == 0 || content.TrimStart(" \t>").IsEmpty)
        {
            return lines.Between(line, line + 1);
        }

        if (prefix.Quote.Length > 0)
        {
            content = content[Quotes.Length(content)..];
        }

        var indent = new string(' ', prefix.ContentColumn);
        return $"{prefix.Quote}{indent}{content.TrimStart(" \t")}{lines.Ending(line)}";
    }
}
