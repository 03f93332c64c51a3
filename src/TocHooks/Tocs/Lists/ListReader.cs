using Markdig.Syntax;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Tocs.Lists;

/// <summary>Picks out the one list between the markers that is the TOC. All else there is the author's.</summary>
internal sealed class ListReader(Region region, TocOptions options)
{
    private readonly SourceText source = region.Source;
    private readonly EntryReader reader = new(region.Document.Inlines, anyLinkCounts: options.Link is not null);
    private readonly string[] keptLines =
        options.Title is null && options.Append is null
            ? []
            : $"{options.Title}\n{options.Append}".Split(
                '\n',
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            );

    public TocList Read()
    {
        if (Choose() is not { } items)
        {
            return TocList.None;
        }

        if (items.Exists(item => item.Content.Form == LinkForm.Wiki))
        {
            return new TocList(WithDepthByIndent(items));
        }

        var first = items[0];
        return new TocList(
            items,
            first.Depth == TocEntry.NotAnItem && region.LeafAt(first.Line) is not CodeBlock && !source.IsBlank(first.Line - 1)
        );
    }

    // Without links, a heading's own link may be copied into its entry.
    private static List<TocEntry> PlainList(List<TocEntry> items) =>
        items.TrueForAll(item => item.LinksToOtherPage)
            ? items
            : items.ConvertAll(item => item with { Content = item.Content with { Form = LinkForm.None } });

    // Obsidian nests by indent alone, however large the step, and its scripts rely on that.
    private static List<TocEntry> WithDepthByIndent(List<TocEntry> items)
    {
        var columns = new List<int>();
        return items.ConvertAll(item =>
        {
            columns.RemoveAll(column => column >= item.Prefix.Column);
            columns.Add(item.Prefix.Column);
            return item with { Depth = columns.Count - 1 };
        });
    }

    private List<TocEntry>? Choose()
    {
        var (lists, hasOtherText) = ReadLists();
        if (lists.Find(list => list.Exists(item => item.Content.IsInPageLink)) is { } linked)
        {
            return linked;
        }

        if (options.Links == false || (options.Links is null && region.Markers.Start.Style.MayLackLinks))
        {
            return lists is [var first, ..] ? PlainList(first) : null;
        }

        var foreign = lists.Find(list => list.Exists(item => item.LinksToOtherPage));
        return foreign?.FindAll(item => item.LinksToOtherPage) ?? (lists is [var alone] && !hasOtherText ? alone : null);
    }

    private (List<List<TocEntry>> Lists, bool HasOtherText) ReadLists()
    {
        var lists = new List<List<TocEntry>>();
        var (isListOpen, hasOtherText) = (false, false);
        for (var line = region.First; line < region.End; line++)
        {
            if (EntryPrefix(line) is { } prefix)
            {
                if (!isListOpen)
                {
                    lists.Add([]);
                }

                lists[^1].Add(ReadEntry(line, prefix));
                (isListOpen, line) = (true, lists[^1][^1].LastLine);
            }
            else if (!source.IsBlank(line) && !(isListOpen && region.IsInsideItem(line)))
            {
                // A comment with a blank line beside it is Markdown's way to part two lists.
                isListOpen &= region.IsComment(line) && !source.IsBlank(line - 1) && !source.IsBlank(line + 1);
                hasOtherText |= !region.IsComment(line) && !IsKept(line);
            }
        }

        return (lists, hasOtherText);
    }

    private ListPrefix? EntryPrefix(int line)
    {
        if (ListPrefix.Of(source[line]) is not { } prefix || IsKept(line))
        {
            return null;
        }

        // A line that fails to render as an item is still an entry, and one to mend.
        var isEntry =
            region.ItemDepthAt(line) != TocEntry.NotAnItem
            || region.LeafAt(line) switch
            {
                FencedCodeBlock => false,
                HtmlBlock or MdxBlockParser.Script when region.Document.IsVerbatim(line) => false,
                ParagraphBlock when options.Links == false && region.IsInsideItem(line) => true,
                _ => InPageLinks.AreMentionedIn(source[line]),
            };
        return isEntry ? prefix : null;
    }

    private TocEntry ReadEntry(int line, ListPrefix prefix)
    {
        var start = Math.Min(source.Start(line) + prefix.Length, region.EndOf(line));
        var last = line;
        while (last + 1 < region.End && GoesOn(line, last + 1, prefix))
        {
            last++;
        }

        return new TocEntry(
            line,
            last,
            prefix,
            region.ItemDepthAt(line),
            reader.Read(source.Text[start..region.EndOf(last)], line)
        );
    }

    // An unindented line below an entry renders as part of it, but is meant as a footer, unless the link wraps there.
    private bool GoesOn(int first, int line, ListPrefix prefix) =>
        region.LeafAt(line) is ParagraphBlock paragraph
        && paragraph == region.LeafAt(first)
        && EntryPrefix(line) is null
        && !IsKept(line)
        && (
            Spacing.Advance(0, source.Indent(line)) > prefix.Column
            || source[line - 1].LastIndexOf('[') > source[line - 1].LastIndexOf(']')
        );

    private bool IsKept(int line) => keptLines.Length > 0 && keptLines.Contains(source[line].Trim().ToString());
}
