using System.Text.RegularExpressions;
using Markdig.Syntax;
using TocHooks.Hosts;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Unmarked;

/// <summary>Cuts a page into its top-level lists, tables and other blocks, and counts the in-page links of each.</summary>
internal sealed partial class StretchReader(Page page, PageAnchors anchors, string? pagePath)
{
    // An entry is a few words. A longer item is prose, and not worth the inline pass.
    private const int LongestItem = 2000;

    private readonly SourceText source = page.Source;
    private readonly EntryReader entries = new(page.Document.Inlines, pagePath: pagePath);
    private readonly HeadingSearch search = new(anchors);
    private readonly ILookup<int, TocLink> linksByLine = TocLink
        .Among(page.Body.Links, page.Source, anchors, pagePath)
        .ToLookup(link => link.Line);

    public IEnumerable<Stretch> Read()
    {
        var blocks = page.Document.Blocks;
        for (var first = 0; first < blocks.Count; first++)
        {
            var last = first;
            while (last + 1 < blocks.Count && GoesOn(blocks[last], blocks[last + 1]))
            {
                last++;
            }

            if (blocks[first] is not LinkReferenceDefinitionGroup)
            {
                var start = blocks[first] is ParagraphBlock { Lines.Count: > 0 } paragraph
                    ? paragraph.Lines.Lines[0].Line
                    : (blocks[first] as LeafBlock)?.FirstLine() ?? blocks[first].Line;
                yield return Measure(blocks[first], start, Math.Max(start, LastLineOf(blocks[last])));
            }

            first = last;
        }
    }

    private static bool GoesOn(Block block, Block next) =>
        next is TableRowParser.Row || (block is ItemParser.Item && next is ItemParser.Item);

    private static int LastLineOf(Block block) =>
        block switch
        {
            LeafBlock leaf => leaf.LastLine() + (leaf is FencedCodeBlock { ClosingFencedCharCount: > 0 } ? 1 : 0),
            ContainerBlock { LastChild: { } child } => LastLineOf(child),
            _ => block.Line,
        };

    // "Step 1: [Oak](#oak)" is an entry, and "See the [Oak](#oak)" a sentence.
    private static bool LeadsWithItsLink(EntryContent content) => Lead().IsMatch(content.Text.AsSpan(..content.Link.Start));

    // A line such as "1.1 [Bud](#bud)" is no item to Markdown, but is one to its author.
    private ListPrefix? PrefixAt(int line)
    {
        if (
            page.Document.LeafAt(line)
            is FencedCodeBlock
                or HtmlBlock { Type: HtmlBlockType.Comment or HtmlBlockType.ScriptPreOrStyle }
        )
        {
            return null;
        }

        var text = source[line][Quotes.Length(source[line])..];
        return ListPrefix.Of(text) ?? (HeadingNumbers.StartsOutlineLine(text) ? new ListPrefix("", "", "") : null);
    }

    private Stretch Measure(Block block, int first, int last)
    {
        last = source.TextAbove(last + 1);
        var lines = Enumerable.Range(first, Math.Max(0, last - first + 1)).ToList();
        var items = block is HeadingBlock ? [] : lines.FindAll(line => PrefixAt(line) is not null);
        if (items.Count == 0)
        {
            return block is HeadingBlock ? new Stretch(first, last, 1, 0, []) : MeasureText(lines, first, last);
        }

        // A list that HTML or a paragraph has swallowed is only a part of its block.
        var isSwallowed = block is HtmlBlock or ParagraphBlock;
        var stretch = MeasureList(items, isSwallowed ? items[0] : first, isSwallowed ? items[^1] : last);
        var isTitled = ContentsTitles.IsAbove(items[0], source);

        // Indented code is most often a sample.
        return block is CodeBlock && !isTitled && stretch.Headings.Count < stretch.Items
            ? new Stretch(first, last, 1, 0, [])
            : stretch with
            {
                IsTitled = isTitled,
            };
    }

    private Stretch MeasureList(List<int> items, int first, int last)
    {
        var (counted, links, headings) = (0, 0, new List<AnchoredHeading>());
        for (var i = 0; i < items.Count; i++)
        {
            var (line, prefix) = (items[i], PrefixAt(items[i])!);
            var text = source[line][(Quotes.Length(source[line]) + prefix.Length)..].ToString();
            var content = entries.Read(text.Length <= LongestItem ? text : "", line);
            var wrapped =
                content.IsInPageLink || !text.StartsWith('[')
                    ? null
                    : linksByLine[line].FirstOrDefault(link => link.Link.Position == source.End(line) - text.Length);
            var isLink = wrapped is not null || (content.IsInPageLink && (prefix.Length == 0 || LeadsWithItsLink(content)));
            var isGroup =
                content.Form == LinkForm.None && !isLink && i + 1 < items.Count && PrefixAt(items[i + 1])!.Column > prefix.Column;
            (counted, links) = (counted + (isGroup ? 0 : 1), links + (isLink ? 1 : 0));
            if (isLink || (content.Form == LinkForm.None && !isGroup))
            {
                AddHeading(
                    headings,
                    wrapped?.Landing ?? anchors.Landing(content.Address, content.Form == LinkForm.Wiki),
                    content.VisibleLabel
                );
            }
        }

        return new Stretch(first, last, counted, links, headings) { IsList = true };
    }

    private Stretch MeasureText(List<int> lines, int first, int last)
    {
        // A link that leads up is a way back, and one to another id a footnote.
        var links = lines
            .SelectMany(line => linksByLine[line])
            .Where(link => anchors.HeadingAt(link.Landing)?.Line > first || !anchors.Lands(link.Landing))
            .ToList();
        var linked = links.Sum(link => Letters(source.Text[link.Link.Label]));
        var isTable = page.Document.LeafAt(last) is TableRowParser.Row;
        var (rows, letters) = (lines.Count - 2, links.Count == 0 ? 0 : Letters(source.Between(first, last + 1)));

        // Most of a table's rows, or most of the words, are links. A link or two must leave fewer words over.
        var isEntries =
            links.Count > 0
            && (
                isTable
                    ? 2 * links.DistinctBy(link => link.Line).Count() > rows
                    : linked >= letters * (links.Count < 3 ? 0.75 : 0.5)
            );
        if (!isEntries)
        {
            return new Stretch(first, last, 1, 0, []);
        }

        var headings = new List<AnchoredHeading>();
        links.ForEach(link => AddHeading(headings, link.Landing, link.VisibleLabel(page.Document)));
        return new Stretch(first, last, links.Count, links.Count, headings) { IsTitled = ContentsTitles.IsAbove(first, source) };
    }

    private static int Letters(string text) => Markup().Replace(text, "").Count(char.IsLetter);

    private void AddHeading(List<AnchoredHeading> headings, string? landing, string label)
    {
        if ((anchors.HeadingAt(landing) ?? (anchors.Lands(landing) ? null : search.Named(label).FirstOrDefault())) is { } heading)
        {
            headings.Add(heading);
        }
    }

    [GeneratedRegex(@"^(?:\P{L}|:\w+:|</?\w+>|&\w+;)*(?:\p{L}+ ?(?:\d|\p{Lu}?[:.)])\P{L}*)?$")]
    private static partial Regex Lead();

    [GeneratedRegex(@"\]\([^()\n]*\)|<[^<>]*>|&\w+;")]
    private static partial Regex Markup();
}
