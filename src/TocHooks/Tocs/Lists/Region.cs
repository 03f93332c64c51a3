using Markdig.Syntax;
using TocHooks.Renderers;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Markers;

namespace TocHooks.Tocs.Lists;

/// <summary>The lines between two markers, parsed in full: the pass over the whole document skips lists.</summary>
internal sealed class Region
{
    // A list that is indented further is left to the parser, which checks the limit on nesting.
    private const int DeepestPlainIndent = 32;

    private readonly int top;
    private readonly int[] itemDepths;
    private readonly bool[] insideItem;
    private readonly bool[] inItemsQuote;
    private LeafBlock?[]? leaves;

    public Region(ParsedText parsed, MarkerPair markers)
    {
        Parsed = parsed;
        Markers = markers;
        First = markers.Start.Line + 1;
        EndsInsideLine = markers.End is { } end && end.Position > Source.Start(end.Line);
        End = Math.Max(First, markers.LastLine + (EndsInsideLine ? 1 : 0));
        if (
            End - First > Limits.Headings
            && Enumerable.Range(First, End - First).Count(line => ItemParser.MarkerLength(Source[line].TrimStart(" \t>")) > 0)
                > Limits.Headings
        )
        {
            throw Limits.TooMany("entries in one table of contents", Limits.Headings, markers.Start.Line);
        }

        insideItem = new bool[End - First];
        inItemsQuote = new bool[End - First];
        itemDepths = new int[End - First];
        Array.Fill(itemDepths, TocEntry.NotAnItem);

        Block? outermost = parsed.LeafAt(markers.Start.Line);
        var start = Source[markers.Start.Line];
        BaseQuote = start[..Quotes.Length(start)].ToString();
        BaseIndent = outermost?.Parent is ItemParser.Item or AdmonitionParser.Admonition
            ? start[BaseQuote.Length..^start[BaseQuote.Length..].TrimStart(" \t").Length].ToString()
            : "";
        while (outermost?.Parent is { } parent and not MarkdownDocument)
        {
            outermost = parent;
        }

        top = Math.Min(outermost?.Line ?? int.MaxValue, markers.Start.Line);
        HasOnlyLinkItems =
            parsed is { Dialect: Dialect.GitHub, Detail: not Detail.Everything }
            && parsed.LeafAt(top) is HtmlBlock { Type: HtmlBlockType.Comment, Parent: MarkdownDocument, Lines.Count: 1 }
            && top == markers.Start.Line
            && TakeLinkItems();
        if (!HasOnlyLinkItems)
        {
            Parse();
        }
    }

    /// <summary>Each line is blank or one whole item, as in most TOCs, so that its blocks are seldom asked for.</summary>
    public bool HasOnlyLinkItems { get; }

    public ParsedText Parsed { get; }

    public MarkerPair Markers { get; }

    public SourceText Source => Parsed.Source;

    public int First { get; }

    /// <summary>The line after the last.</summary>
    public int End { get; }

    /// <summary>Whether the end marker shares the last line.</summary>
    public bool EndsInsideLine { get; }

    /// <summary>The indent that keeps a new list inside the list item that holds the markers.</summary>
    public string BaseIndent { get; }

    /// <summary>The marks of the quote that holds the markers.</summary>
    public string BaseQuote { get; }

    public IEnumerable<LeafBlock> Leaves => (leaves ?? Parse()).OfType<LeafBlock>().Distinct();

    public string Text => Source.Between(First, End);

    public bool HoldsHtmlList =>
        Enumerable
            .Range(First, End - First)
            .Any(line =>
                LeafAt(line) is HtmlBlock
                && !Parsed.IsVerbatim(line)
                && !IsComment(line)
                && Source[line].Contains("<li", StringComparison.OrdinalIgnoreCase)
                && InPageLinks.AreMentionedIn(Source[line])
            );

    /// <summary>Where a line's text ends, short of an end marker on it.</summary>
    public int EndOf(int line) => EndsInsideLine && line == End - 1 ? Markers.End!.Position : Source.End(line);

    /// <summary>The marks of the quote that a line is in, unless that quote is part of an item.</summary>
    public string QuoteOf(int line) =>
        line >= First && line < End && inItemsQuote[line - First] ? "" : Source[line][..Quotes.Length(Source[line])].ToString();

    /// <summary>A line without <see cref="QuoteOf">its quote's marks</see>.</summary>
    public ReadOnlySpan<char> Unquoted(int line) => Source[line][QuoteOf(line).Length..];

    public bool IsBlank(int line) => Unquoted(line).TrimStart(" \t").IsEmpty;

    /// <summary>The nearest line above that is not blank.</summary>
    public int TextAbove(int line)
    {
        var above = line - 1;
        while (IsBlank(above))
        {
            above--;
        }

        return above;
    }

    public LeafBlock? LeafAt(int line) => (leaves ?? Parse())[line - First];

    /// <summary>The depth of the item that starts on the line, as rendered.</summary>
    public int ItemDepthAt(int line) => itemDepths[line - First];

    /// <summary>Says, for a finding, why the links on a line are no entries.</summary>
    public string ShapeOfLinksAt(int line) =>
        LeafAt(line) is TableRowParser.Row ? "is a table" : "has links that are no list items";

    public bool IsInsideItem(int line) => insideItem[line - First];

    public bool IsComment(int line) =>
        LeafAt(line) is HtmlBlock { Type: HtmlBlockType.Comment }
        || Comments.TryRead(Unquoted(line), Parsed.Inlines.IsMdx, out _);

    private bool TakeLinkItems()
    {
        var columns = new List<int>();
        for (var line = First; line < End; line++)
        {
            var text = Source[line].TrimStart(' ');
            var indent = Source[line].Length - text.Length;
            if (text.IsEmpty)
            {
                continue;
            }

            while (columns is [.., var column] && indent < column)
            {
                columns.RemoveAt(columns.Count - 1);
            }

            var isLink = text is ['-' or '*' or '+', ' ', '[', not '^', ..] && !BodySkipper.MayBeDefinition(text[3..]);
            if (!isLink || indent > (columns is [.., var parent] ? parent : 0) + 3 || indent > DeepestPlainIndent)
            {
                Array.Fill(itemDepths, TocEntry.NotAnItem);
                Array.Clear(insideItem);
                return false;
            }

            (itemDepths[line - First], insideItem[line - First]) = (columns.Count, true);
            columns.Add(indent + 2);
        }

        return true;
    }

    private LeafBlock?[] Parse()
    {
        leaves = new LeafBlock?[End - First];
        if (End > First)
        {
            var detail = Parsed.Detail == Detail.Everything ? Detail.Everything : Detail.Lists;
            Visit(BlockReader.Read(Source, top, End, Parsed.Dialect, detail), depth: 0, inItemsQuote: false);
        }

        return leaves;
    }

    private void Visit(ContainerBlock container, int depth, bool inItemsQuote)
    {
        for (var i = 0; i < container.Count; i++)
        {
            if (container[i] is LeafBlock leaf)
            {
                var last = leaf.LastLine() + (leaf is FencedCodeBlock { ClosingFencedCharCount: > 0 } ? 1 : 0);
                for (var line = Math.Max(First, leaf.FirstLine()); line <= Math.Min(last, End - 1); line++)
                {
                    (leaves![line - First], insideItem[line - First]) = (leaf, depth > 0);
                    this.inItemsQuote[line - First] = inItemsQuote && BaseQuote.Length == 0;
                }
            }
            else if (container[i] is ItemParser.Item item && item.Line >= First)
            {
                Visit(item, depth + 1, inItemsQuote);

                // Set last, so that of two items on one line, as in "- 1. Intro", the outer counts.
                (itemDepths[item.Line - First], insideItem[item.Line - First]) = (depth, true);
            }
            else if (container[i] is ContainerBlock other)
            {
                Visit(other, depth, inItemsQuote || depth > 0);
            }
        }
    }
}
