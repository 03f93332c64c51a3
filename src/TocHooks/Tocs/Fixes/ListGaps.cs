using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Fixes;

/// <summary>What stands between each item of a list and the next: nothing, blank lines, or the author's other text.</summary>
internal sealed class ListGaps(Region region, List<TocEntry> items)
{
    public string TextAfter(int item) => region.Source.Between(items[item].LastLine + 1, items[item + 1].Line);

    public bool HasTitleAfter(int item) => items[item].Part != items[item + 1].Part;

    public bool HasOtherTextAfter(int item)
    {
        // A line with only ">" is blank to a list inside that quote. To any other list it is text.
        bool IsInDeeperQuote(int line) => region.QuoteOf(line).Count('>') > items[item].Prefix.Quote.Count('>');

        return HasTitleAfter(item) || LinesAfter(item).Any(line => !region.IsBlank(line) || IsInDeeperQuote(line));
    }

    public bool HasSeveralParagraphs(TocEntry item) => item.Lines.Any(region.IsBlank);

    /// <summary>The line after an item's further paragraphs.</summary>
    public int EndOfItem(int item)
    {
        bool ContinuesItem(int line) => region.IsInsideItem(line) && region.Unquoted(line) is [' ' or '\t', ..];

        var lastLine = LinesAfter(item)
            .TakeWhile(line => region.IsBlank(line) || ContinuesItem(line))
            .LastOrDefault(line => !region.IsBlank(line), items[item].LastLine);
        return lastLine + 1;
    }

    public Looseness ReadLooseness()
    {
        var looseness = new Looseness();
        for (var i = 0; i < items.Count - 1; i++)
        {
            // A blank line that follows other text or a further paragraph says nothing about the list's style.
            if (!HasOtherTextAfter(i) && !HasSeveralParagraphs(items[i]))
            {
                looseness.Observe(items[i].Depth, items[i + 1].Depth, hasBlankLine: TextAfter(i).Length > 0);
            }
        }

        return looseness;
    }

    private IEnumerable<int> LinesAfter(int item) =>
        Enumerable.Range(items[item].LastLine + 1, items[item + 1].Line - items[item].LastLine - 1);
}
