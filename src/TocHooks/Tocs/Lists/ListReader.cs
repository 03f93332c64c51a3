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
        var (isListOpen, hasOtherText) = (false, false);
        for (var line = region.First; line < region.End; line++)
        {
            if (EntryPrefix(line) is { } prefix)
            {
                if (!isListOpen || lists[^1][^1].Prefix.Quote.Count('>') != prefix.Quote.Count('>'))
                {
                    lists.Add([]);
                }

                lists[^1].Add(ReadEntry(line, prefix));
                (isListOpen, line) = (true, lists[^1][^1].LastLine);
            }
            else if (!region.IsBlank(line) && !(isListOpen && region.IsInsideItem(line)))
            {
                // A comment with a blank line beside it is Markdown's way to part two lists.
                isListOpen &= region.IsComment(line) && !region.IsBlank(line - 1) && !region.IsBlank(line + 1);
                hasOtherText |= !region.IsComment(line) && !IsKept(line);
            }
        }

        return (rendering.FixedStep is { } step ? lists.ConvertAll(list => NestedBy(step, list)) : lists, hasOtherText);
    }

    private static List<TocEntry> NestedBy(int step, List<TocEntry> list)
    {
        var (margin, depth) = (list[0].Prefix.Column, -1);
        return list.ConvertAll(item =>
        {
            var steps = Math.Max(0, item.Prefix.Column - margin) / step;
            var isItem = steps <= depth + 1 && (item.Depth != TocEntry.NotAnItem || steps > 0);
            depth = isItem ? steps : depth;
            return item with { Depth = isItem ? steps : TocEntry.NotAnItem };
        });
    }

    private ListPrefix? EntryPrefix(int line)
    {
        if (ListPrefix.Of(region.Unquoted(line)) is not { } prefix || IsKept(line))
        {
            return null;
        }

        // A line that fails to render as an item is still an entry, and one to fix.
        var isEntry =
            region.ItemDepthAt(line) != TocEntry.NotAnItem
            || region.LeafAt(line) switch
            {
                FencedCodeBlock => false,
                HtmlBlock or MdxBlockParser.Script when region.Parsed.IsVerbatim(line) => false,
                ParagraphBlock when options.Links == false && region.IsInsideItem(line) => true,

                _ when options.Pages is not null => source[line].Contains('['),
                // Its link works there, and a curated list keeps such an entry as it is.
                ParagraphBlock when options.Curated => false,
                _ => InPageLinks.AreMentionedIn(source[line]),
            };
        var quote = region.QuoteOf(line);
        return isEntry ? (quote.Length == 0 ? prefix : prefix with { Quote = quote }) : null;
    }

    private TocEntry ReadEntry(int line, ListPrefix prefix)
    {
        var start = Math.Min(source.Start(line) + prefix.Length, region.EndOf(line));
        var last = line;
        while (!region.HasOnlyLinkItems && last + 1 < region.End && GoesOn(line, last + 1, prefix))
        {
            last++;
        }

        var text = source.Text[start..region.EndOf(last)];
        var content = reader.Read(last > line && prefix.Quote.Length > 0 ? WithBlankedQuotes(text) : text, line);
        if (!region.HasOnlyLinkItems && EndOfParagraphs(line, last) is var end && end > last)
        {
            content = content with { Link = content.Link.Start..text[..content.Link.End].Length };
            (last, text) = (end, source.Text[start..region.EndOf(end)]);
        }

        return new TocEntry(
            line,
            last,
            prefix,
            region.ItemDepthAt(line),
            ReferenceEquals(content.Text, text) ? content : content with { Text = text }
        );
    }

    // An item's further paragraphs are part of its note, and go where it goes.
    private int EndOfParagraphs(int first, int last)
    {
        for (var line = last + 1; line < region.End && (region.IsBlank(line) || IsFurtherParagraph(first, last, line)); line++)
        {
            last = region.IsBlank(line) ? last : line;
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

    private static string WithBlankedQuotes(string text) =>
        string.Join('\n', text.Split('\n').Select((line, i) => i == 0 ? line : line[Quotes.Length(line)..].PadLeft(line.Length)));

    // An unindented line below an entry renders as part of it, but is meant as a footer, unless the link or a note wraps there.
    private bool GoesOn(int first, int line, ListPrefix prefix) =>
        region.LeafAt(line) is ParagraphBlock paragraph
        && paragraph == region.LeafAt(first)
        && EntryPrefix(line) is null
        && !IsKept(line)
        && (
            Spacing.Advance(0, region.Unquoted(line)[..^region.Unquoted(line).TrimStart(" \t").Length]) > prefix.Column
            || EndsInNote(first, line - 1, prefix)
            || (options.Curated && InPageLinks.AreMentionedIn(source[line]))
            || source[line - 1].LastIndexOf('[') > source[line - 1].LastIndexOf(']')
            || (
                source[line - 1].LastIndexOf("](") > source[line - 1].LastIndexOf(')')
                && region.Unquoted(line).TrimStart().StartsWith(')')
            )
        );

    private bool EndsInNote(int first, int last, ListPrefix prefix) =>
        last > first
        || (
            reader.Read(source[first][Math.Min(prefix.Length, source[first].Length)..].ToString(), first) is var content
            && content.Text[content.Link.End..].Any(char.IsLetter)
        );

    private bool IsKept(int line) => keptLines.Length > 0 && keptLines.Contains(region.Unquoted(line).Trim().ToString());
}
