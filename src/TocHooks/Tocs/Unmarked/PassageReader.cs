using System.Text.RegularExpressions;
using Markdig.Syntax;
using TocHooks.Renderers;
using TocHooks.Pages;
using TocHooks.Parsing;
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
            page.LeafAt(line)
            is FencedCodeBlock
                or HtmlBlock { Type: HtmlBlockType.Comment or HtmlBlockType.ScriptPreOrStyle }
        )
        {
            return null;
        }

        var text = source[line][Quotes.Length(source[line])..];
        return ListPrefix.Of(text) ?? (HeadingNumbers.StartsOutlineLine(text) ? new ListPrefix("", "", "") : null);
    }

    private Passage Measure(Block block, int first, int last)
    {
        last = source.TextAbove(last + 1);
        var lines = Enumerable.Range(first, Math.Max(0, last - first + 1)).ToList();
        var items = block is HeadingBlock ? [] : lines.FindAll(line => PrefixAt(line) is not null);
        if (items.Count == 0)
        {
            return block is HeadingBlock ? new Passage(first, last, 1, 0, []) : MeasureText(lines, first, last);
        }

        // A list that HTML or a paragraph has swallowed is only a part of its block.
        var isSwallowed = block is HtmlBlock or ParagraphBlock;
        var passage = MeasureList(items, isSwallowed ? items[0] : first, isSwallowed ? items[^1] : last);
        var isTitled = ContentsTitles.IsAbove(items[0], source);

        // Indented code is most often a sample.
        return block is CodeBlock && !isTitled && passage.Listed.Count < passage.Items
            ? new Passage(first, last, 1, 0, [])
            : passage with
            {
                IsTitled = isTitled,
            };
    }

    private Passage MeasureList(List<int> items, int first, int last)
    {
        var (counted, links, noted, listed) = (0, 0, 0, new List<int>());
        for (var i = 0; i < items.Count; i++)
        {
            var (line, prefix) = (items[i], PrefixAt(items[i])!);
            var text = source[line][(Quotes.Length(source[line]) + prefix.Length)..].ToString();
            var content = entries.Read(text.Length <= LongestItem ? text : "", line);
            var link = content.Form is EntryForm.None or EntryForm.OtherPage
                ? linksByLine[line].FirstOrDefault(wrapped => wrapped.Position == source.End(line) - text.Length)
                : new PageLink(
                    content.Url,
                    content.Form == EntryForm.Wiki ? LinkSyntax.Wiki : LinkSyntax.Inline,
                    0,
                    default,
                    default
                );
            var target =
                link is not null && (prefix.Length == 0 || targets.ArePages || LeadsWithItsLink(content))
                    ? targets.Resolve(link)
                    : null;
            var isGroup =
                link is null
                && content.Form == EntryForm.None
                && i + 1 < items.Count
                && PrefixAt(items[i + 1])!.Column > prefix.Column;
            (counted, links) = (counted + (isGroup ? 0 : 1), links + (target is null ? 0 : 1));
            noted += content.Note.Length > 0 ? 1 : 0;
            listed.AddRange(isGroup ? [] : Meant(target, content.VisibleLabel));
        }

        return new Passage(first, last, counted, links, listed)
        {
            IsList = true,
            MayBeProse = PrefixAt(items[0])!.IsOrdered || 2 * noted > counted,
        };
    }

    private Passage MeasureText(List<int> lines, int first, int last)
    {
        // A link that leads up is a way back, and one to another id a footnote.
        var links = lines
            .SelectMany(line => linksByLine[line])
            .Select(link => (Link: link, Line: source.LineAt(link.Position), Target: targets.Resolve(link)))
            .Where(link => link.Target > first || link.Target == Targets.Dead)
            .ToList();
        var linked = links.Sum(link => Letters(source.Text[link.Link.Label]));
        var isTable = page.LeafAt(last) is TableRowParser.Row;
        var (rows, letters) = (lines.Count - 2, links.Count == 0 ? 0 : Letters(source.Between(first, last + 1)));

        // Most of a table's rows, or most of the words, are links. A link or two must leave fewer words over.
        var isEntries =
            links.Count > (targets.ArePages && !isTable ? 2 : 0)
            && (
                isTable
                    ? 2 * links.DistinctBy(link => link.Line).Count() > rows
                    : linked >= letters * (links.Count < 3 ? 0.75 : 0.5)
            );
        if (!isEntries)
        {
            return new Passage(first, last, 1, 0, []);
        }

        var listed = links.SelectMany(link =>
            Meant(link.Target, new TocLink(link.Link, link.Line, 0, null).VisibleLabel(page))
        );
        return new Passage(first, last, links.Count, links.Count, [.. listed]) { IsTitled = ContentsTitles.IsAbove(first, source) };
    }

    private static int Letters(string text) => Markup().Replace(text, "").Count(char.IsLetter);

    private int[] Meant(int? target, string label) =>
        (target is null or Targets.Dead ? targets.Named(label) : target) is >= 0 and var meant ? [meant] : [];

    [GeneratedRegex(@"^(?:\P{L}|:\w+:|</?\w+>|&\w+;)*(?:\p{L}+ ?(?:\d|\p{Lu}?[:.)])\P{L}*)?$")]
    private static partial Regex Lead();

    [GeneratedRegex(@"\]\([^()\n]*\)|<[^<>]*>|&\w+;")]
    private static partial Regex Markup();
}
