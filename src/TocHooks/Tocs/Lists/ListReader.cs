using Markdig.Syntax;
using TocHooks.Documents;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Tocs.Lists;

/// <summary>Reads every list between the markers, as rendered.</summary>
internal sealed class ListReader(Region region, Rendering rendering)
{
    private readonly TocOptions options = rendering.Options;
    private readonly SourceText source = region.Source;
    private readonly EntryReader reader = new(
        region.Parsed.Inlines,
        anyLinkCounts: rendering.Options.Link is not null || rendering.Options.Pages is not null,
        rendering.Context.Path
    );
    private readonly string[] keptLines = $"{rendering.Options.Title}\n{rendering.Options.Append}".Split(
        '\n',
        StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
    );

    public (List<List<TocEntry>> Lists, bool HasOtherText) Read()
    {
        var lists = new List<List<TocEntry>>();
        var isListOpen = false;
        var hasOtherText = false;
        for (var line = region.First; line < region.End; line++)
        {
            if (EntryPrefix(line) is { } prefix)
            {
                if (!isListOpen || lists[^1][^1].Prefix.Quote.Count('>') != prefix.Quote.Count('>'))
                {
                    lists.Add([]);
                }

                var entry = ReadEntry(line, prefix);
                lists[^1].Add(entry);
                isListOpen = true;
                line = entry.LastLine;
            }
            else if (!region.IsBlank(line) && !(isListOpen && region.IsInsideItem(line)))
            {
                // A comment with a blank line beside it is Markdown's way to separate two lists.
                isListOpen &= region.IsComment(line) && !region.IsBlank(line - 1) && !region.IsBlank(line + 1);
                hasOtherText |= !region.IsComment(line) && !IsKept(line);
            }
        }

        if (rendering.FixedStep is { } step)
        {
            lists = lists.ConvertAll(list => NestedBy(step, list));
        }

        return (lists, hasOtherText);
    }

    private static List<TocEntry> NestedBy(int step, List<TocEntry> list)
    {
        var margin = list[0].Prefix.Column;
        var depth = -1;
        return list.ConvertAll(item =>
        {
            var steps = Math.Max(0, item.Prefix.Column - margin) / step;
            var isItem = steps <= depth + 1 && (item.Depth != TocEntry.NotAnItem || steps > 0);
            if (!isItem)
            {
                return item with { Depth = TocEntry.NotAnItem };
            }

            depth = steps;
            return item with { Depth = depth };
        });
    }

    private ListPrefix? EntryPrefix(int line)
    {
        if (ListPrefix.Of(region.Unquoted(line)) is not { } prefix || IsKept(line))
        {
            return null;
        }

        if (region.ItemDepthAt(line) == TocEntry.NotAnItem && !IsMeantAsEntry(line))
        {
            return null;
        }

        var quote = region.QuoteOf(line);
        return quote.Length == 0 ? prefix : prefix with { Quote = quote };
    }

    // A line that has a bullet but fails to render as an item may still be an entry, and one to fix.
    private bool IsMeantAsEntry(int line) =>
        region.LeafAt(line) switch
        {
            FencedCodeBlock => false,
            HtmlBlock or MdxBlockParser.Script when region.Parsed.IsVerbatim(line) => false,
            ParagraphBlock when options.Links == false && region.IsInsideItem(line) => true,
            _ when options.Pages is not null => source[line].Contains('['),

            // A link works in a paragraph too, and a curated list keeps such a line as it is.
            ParagraphBlock when options.Curated => false,
            _ => InPageLinks.AreMentionedIn(source[line]),
        };

    private TocEntry ReadEntry(int line, ListPrefix prefix)
    {
        var start = Math.Min(source.Start(line) + prefix.Length, region.EndOf(line));
        if (region.HasOnlyLinkItems)
        {
            return new TocEntry(line, line, prefix, region.ItemDepthAt(line), reader.Read(source.Text[start..region.EndOf(line)], line));
        }

        var last = line;
        while (last + 1 < region.End && ContinuesEntry(line, last + 1, prefix))
        {
            last++;
        }

        var text = source.Text[start..region.EndOf(last)];
        var wrapsInQuote = last > line && prefix.Quote.Length > 0;
        var content = wrapsInQuote ? reader.Read(WithBlankedQuotes(text), line) with { Text = text } : reader.Read(text, line);
        var end = EndOfParagraphs(line, last);
        if (end > last)
        {
            // A range that counts from the end must not grow with the text.
            var linkEnd = content.Link.End.GetOffset(text.Length);
            content = content with { Text = source.Text[start..region.EndOf(end)], Link = content.Link.Start..linkEnd };
        }

        return new TocEntry(line, end, prefix, region.ItemDepthAt(line), content);
    }

    // An item's further paragraphs are part of its note, and go where it goes.
    private int EndOfParagraphs(int first, int last)
    {
        for (var line = last + 1; line < region.End && (region.IsBlank(line) || IsFurtherParagraph(first, last, line)); line++)
        {
            if (!region.IsBlank(line))
            {
                last = line;
            }
        }

        return last;
    }

    private bool IsFurtherParagraph(int first, int last, int line) =>
        region.LeafAt(line) is ParagraphBlock { Parent: ItemParser.Item item } paragraph
        && item.Line == first
        && paragraph != region.LeafAt(first)
        && (line > last + 1 || paragraph == region.LeafAt(last))
        && EntryPrefix(line) is null
        && !IsKept(line);

    // Spaces take the place of the quote's marks on each further line, so that positions in the text stay the same.
    private static string WithBlankedQuotes(string text)
    {
        var lines = text.Split('\n');
        for (var i = 1; i < lines.Length; i++)
        {
            lines[i] = lines[i][Quotes.Length(lines[i])..].PadLeft(lines[i].Length);
        }

        return string.Join('\n', lines);
    }

    private bool ContinuesEntry(int first, int line, ListPrefix prefix)
    {
        var isSameParagraph = region.LeafAt(line) is ParagraphBlock paragraph && paragraph == region.LeafAt(first);
        if (!isSameParagraph || EntryPrefix(line) is not null || IsKept(line))
        {
            return false;
        }

        // An unindented line below an entry renders as part of it, but is meant as a footer, unless the link or a note wraps there.
        return IndentOf(line) > prefix.Column
            || EndsInNote(first, line - 1, prefix)
            || (options.Curated && InPageLinks.AreMentionedIn(source[line]))
            || LinkWrapsOnto(line);
    }

    private int IndentOf(int line)
    {
        var text = region.Unquoted(line);
        return Spacing.Advance(0, text[..^text.TrimStart(" \t").Length]);
    }

    private bool LinkWrapsOnto(int line)
    {
        var above = source[line - 1];
        var isLabelOpen = above.LastIndexOf('[') > above.LastIndexOf(']');
        var isUrlOpen = above.LastIndexOf("](") > above.LastIndexOf(')');
        return isLabelOpen || (isUrlOpen && region.Unquoted(line).TrimStart().StartsWith(')'));
    }

    private bool EndsInNote(int first, int last, ListPrefix prefix)
    {
        if (last > first)
        {
            return true;
        }

        var text = source[first][Math.Min(prefix.Length, source[first].Length)..].ToString();
        return text[reader.Read(text, first).Link.End..].Any(char.IsLetter);
    }

    /// <summary>Whether a line is part of the text of the <c>title</c> or <c>append</c> option.</summary>
    private bool IsKept(int line) => keptLines.Length > 0 && keptLines.Contains(region.Unquoted(line).Trim().ToString());
}
