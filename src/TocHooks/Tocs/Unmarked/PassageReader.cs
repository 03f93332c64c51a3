using System.Text.RegularExpressions;
using Markdig.Syntax;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Renderers;
using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Unmarked;

/// <summary>Cuts a page into its top-level lists, tables and other blocks, and counts the entries of each.</summary>
internal sealed partial class PassageReader(ParsedText page, Targets targets)
{
    // An entry is a few words. A longer item is prose, and not worth the inline pass.
    private const int LongestItem = 2000;

    private readonly SourceText source = page.Source;
    private readonly EntryReader entries = new(page.Inlines, anyLinkCounts: true);
    private readonly ILookup<int, PageLink> linksByLine = page
        .Body.Links.Where(link => !link.IsImage)
        .ToLookup(link => page.Source.LineAt(link.Position));

    public IEnumerable<Passage> Read()
    {
        var blocks = page.Blocks;
        for (var first = 0; first < blocks.Count; first++)
        {
            var last = first;
            while (last + 1 < blocks.Count && IsContinuedBy(blocks[last], blocks[last + 1]))
            {
                last++;
            }

            if (blocks[first] is not LinkReferenceDefinitionGroup)
            {
                var start = FirstLineOf(blocks[first]);
                yield return Measure(blocks[first], start, Math.Max(start, LastLineOf(blocks[last])));
            }

            first = last;
        }
    }

    private static bool IsContinuedBy(Block block, Block next) =>
        next is TableRowParser.Row || (block is ItemParser.Item && next is ItemParser.Item);

    private static int FirstLineOf(Block block) =>
        block switch
        {
            ParagraphBlock { Lines.Count: > 0 } paragraph => paragraph.Lines.Lines[0].Line,
            LeafBlock leaf => leaf.FirstLine(),
            _ => block.Line,
        };

    private static int LastLineOf(Block block) =>
        block switch
        {
            FencedCodeBlock { ClosingFencedCharCount: > 0 } closedCode => closedCode.LastLine() + 1,
            LeafBlock leaf => leaf.LastLine(),
            ContainerBlock { LastChild: { } child } => LastLineOf(child),
            _ => block.Line,
        };

    // "Step 1: [Oak](#oak)" is an entry, and "See the [Oak](#oak)" a sentence.
    private static bool LeadsWithItsLink(EntryContent content) => Lead().IsMatch(content.Text.AsSpan(..content.Link.Start));

    // A line such as "1.1 [Bud](#bud)" is no item to Markdown, but is one to its author.
    private ListPrefix? PrefixAt(int line)
    {
        if (
            page.LeafAt(line)
            is FencedCodeBlock
                or HtmlBlock { Type: HtmlBlockType.Comment or HtmlBlockType.ScriptPreOrStyle }
        )
        {
            return null;
        }

        var text = source[line][Quotes.Length(source[line])..];
        var prefix = ListPrefix.Of(text);
        if (prefix is null && HeadingNumbers.StartsOutlineLine(text))
        {
            return new ListPrefix(Indent: "", Marker: "", Gap: "");
        }

        return prefix;
    }

    private Passage Measure(Block block, int first, int last)
    {
        last = source.TextAbove(last + 1);
        if (block is HeadingBlock)
        {
            return Passage.OtherText(first, last);
        }

        var lines = Enumerable.Range(first, Math.Max(0, last - first + 1)).ToList();
        var items = lines.FindAll(line => PrefixAt(line) is not null);
        if (items.Count == 0)
        {
            return MeasureText(lines, first, last);
        }

        // A list that HTML or a paragraph has swallowed is only a part of its block.
        var isSwallowed = block is HtmlBlock or ParagraphBlock;
        var passage = isSwallowed ? MeasureList(items, items[0], items[^1]) : MeasureList(items, first, last);
        var isTitled = ContentsTitles.IsAbove(items[0], source);

        // Indented code is most often a sample.
        if (block is CodeBlock && !isTitled && passage.Listed.Count < passage.Items)
        {
            return Passage.OtherText(first, last);
        }

        return passage with { IsTitled = isTitled };
    }

    private Passage MeasureList(List<int> lines, int first, int last)
    {
        var items = lines.ConvertAll(ReadItem);
        bool IsGroupLabel(Item item, int index) =>
            item.IsPlainText && index + 1 < items.Count && items[index + 1].Prefix.Column > item.Prefix.Column;

        var counted = items.Where((item, index) => !IsGroupLabel(item, index)).ToList();
        var links = items.Count(item => item.Target is not null);
        var notes = items.Count(item => item.Content.Note.Length > 0);
        var listed = counted.Select(item => IntendedTarget(item.Target, item.Content.VisibleLabel)).OfType<int>();
        return new Passage(first, last, counted.Count, links, [.. listed])
        {
            IsList = true,
            MayBeProse = items[0].Prefix.IsOrdered || 2 * notes > counted.Count,
        };
    }

    private Item ReadItem(int line)
    {
        var prefix = PrefixAt(line)!;
        var text = source[line][(Quotes.Length(source[line]) + prefix.Length)..].ToString();
        var content = entries.Read(text.Length <= LongestItem ? text : "", line);
        if (LinkOf(content, line, source.End(line) - text.Length) is not { } link)
        {
            return new Item(prefix, content, Target: null, IsPlainText: content.Form == EntryForm.None);
        }

        var isEntry = prefix.Length == 0 || targets.ArePages || LeadsWithItsLink(content);
        return new Item(prefix, content, isEntry ? targets.Resolve(link) : null, IsPlainText: false);
    }

    private PageLink? LinkOf(EntryContent content, int line, int textStart)
    {
        // A link that wraps onto the next line is found only by the scan of the whole page.
        if (!content.IsInPageLink)
        {
            return linksByLine[line].FirstOrDefault(wrapped => wrapped.Position == textStart);
        }

        return new PageLink(content.Url, content.Syntax, 0, default, default);
    }

    private Passage MeasureText(List<int> lines, int first, int last)
    {
        // A link that leads up is "Back to top", and one to an id that is no heading is a footnote. Neither is an entry.
        var links = lines
            .SelectMany(line => linksByLine[line])
            .Select(link => (Link: link, Line: source.LineAt(link.Position), Target: targets.Resolve(link)))
            .Where(link => link.Target > first || link.Target == Targets.Dead)
            .ToList();
        if (!AreEntries(links.ConvertAll(link => link.Link), first, last))
        {
            return Passage.OtherText(first, last);
        }

        var listed = links
            .Select(link => IntendedTarget(link.Target, new TocLink(link.Link, link.Line, 0, null).VisibleLabel(page)))
            .OfType<int>();
        return new Passage(first, last, links.Count, links.Count, [.. listed]) { IsTitled = ContentsTitles.IsAbove(first, source) };
    }

    /// <summary>Whether most of a table's rows, or most of a text's letters, are in these links.</summary>
    private bool AreEntries(List<PageLink> links, int first, int last)
    {
        if (links.Count == 0)
        {
            return false;
        }

        if (page.LeafAt(last) is TableRowParser.Row)
        {
            const int HeaderLines = 2;
            var rows = last - first + 1 - HeaderLines;
            return 2 * links.DistinctBy(link => source.LineAt(link.Position)).Count() > rows;
        }

        // Ordinary sentences often have a link or two, so more is asked of so few.
        var areFew = links.Count < 3;
        if (areFew && targets.ArePages)
        {
            return false;
        }

        var leastShare = areFew ? 0.75 : 0.5;
        return links.Sum(link => Letters(source.Text[link.Label])) >= Letters(source.Between(first, last + 1)) * leastShare;
    }

    private static int Letters(string text) => Markup().Replace(text, "").Count(char.IsLetter);

    /// <summary>The heading or page that a link leads to. Without a working link, it is the one that the label names.</summary>
    private int? IntendedTarget(int? target, string label) =>
        target switch
        {
            null or Targets.Dead => targets.Named(label),
            Targets.OtherPlace => null,
            _ => target,
        };

    [GeneratedRegex(@"^(?:\P{L}|:\w+:|</?\w+>|&\w+;)*(?:\p{L}+ ?(?:\d|\p{Lu}?[:.)])\P{L}*)?$")]
    private static partial Regex Lead();

    [GeneratedRegex(@"\]\([^()\n]*\)|<[^<>]*>|&\w+;")]
    private static partial Regex Markup();

    private sealed record Item(ListPrefix Prefix, EntryContent Content, int? Target, bool IsPlainText);
}
