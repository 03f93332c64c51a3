using System.Net;
using System.Text;
using Markdig.Syntax;
using TocHooks.Documents;
using TocHooks.Links;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Renderers;
using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Web;

/// <summary>Renders the blocks that the engine sees, so that the preview has the renderer's headings. No tag of the author's is copied.</summary>
internal sealed class PreviewWriter
{
    // Past this, rendering would hold up the next keystroke.
    private const int MostChars = 100_000;

    private readonly StringBuilder html = new();
    private readonly Document page;
    private readonly ParsedText parsed;
    private readonly PreviewInlines inlines;
    private readonly ILookup<int, AnchoredHeading> headings;

    public PreviewWriter(Document page)
    {
        this.page = page;
        parsed = page.Parsed;
        var resolver = page.Tocs is [var first, ..] ? page.ReadToc(first).Resolver : new PageResolver(page.Anchors, page.Rendering, tree: null);
        inlines = new PreviewInlines(parsed.Inlines, resolver);
        headings = resolver.Anchors.Headings.ToLookup(heading => heading.Line);
    }

    private bool IsOutlineOnly => parsed.Source.Text.Length > MostChars;

    public string Write()
    {
        if (IsOutlineOnly)
        {
            html.Append("<p class=note>The document is long, so only its TOC and headings are shown.</p>");
        }

        WriteBlocks(parsed.Blocks);
        return html.ToString();
    }

    // The engine has items and rows, but no lists or tables around them.
    private static string? WrapperOf(Block block, SourceText source) =>
        block switch
        {
            ItemParser.Item item when IsNumbered(item, source) => "ol",
            ItemParser.Item => "ul",
            TableRowParser.Row => "table",
            _ => null,
        };

    private static bool IsNumbered(ItemParser.Item item, SourceText source)
    {
        var line = source[item.Line];
        return line[Math.Min(item.Column, line.Length)..].TrimStart() is [>= '0' and <= '9', ..];
    }

    private bool IsShown(Block block) => !IsOutlineOnly || block is HeadingBlock || page.BetweenMarkers.Contains(block.Line);

    private void WriteBlocks(ContainerBlock blocks)
    {
        string? openWrapper = null;
        foreach (var block in blocks.Where(IsShown))
        {
            var wrapper = WrapperOf(block, parsed.Source);
            if (wrapper != openWrapper)
            {
                Close(openWrapper);
                Open(wrapper);
                openWrapper = wrapper;
            }

            WriteBlock(block);
        }

        Close(openWrapper);
    }

    private void Open(string? tag)
    {
        if (tag is not null)
        {
            html.Append('<').Append(tag).Append('>');
        }
    }

    private void Close(string? tag)
    {
        if (tag is not null)
        {
            html.Append("</").Append(tag).Append('>');
        }
    }

    private void WriteBlock(Block block)
    {
        if (block is ContainerBlock container)
        {
            var tag = block is ItemParser.Item ? "li" : "blockquote";
            Open(tag);
            WriteBlocks(container);
            Close(tag);
        }
        else if (block is LeafBlock leaf and not LinkReferenceDefinition)
        {
            WriteLeaf(leaf);
        }
    }

    private void WriteLeaf(LeafBlock leaf)
    {
        var lines = Enumerable.Range(leaf.FirstLine(), leaf.LastLine() - leaf.FirstLine() + 1);
        var ownHeadings = lines.SelectMany(line => headings[line]).ToList();
        if (ownHeadings.Count > 0)
        {
            html.AppendJoin("", ownHeadings.Select(inlines.Heading));
            return;
        }

        html.Append(Leaf(leaf, leaf.Lines.ToString()));
    }

    private string Leaf(LeafBlock leaf, string text) =>
        leaf switch
        {
            CodeBlock => $"<pre>{WebUtility.HtmlEncode(text)}</pre>",
            ThematicBreakBlock => "<hr>",
            HtmlBlock => inlines.Of(Html.Pieces(text)),
            TableRowParser.Row => string.Concat(text.Split('\n').Select(row => Row(row, leaf.Line))),
            ParagraphBlock or HeadingBlock => $"<p>{inlines.Of(text, leaf.Line)}</p>",
            _ => "",
        };

    private string Row(string row, int line)
    {
        var isDelimiterRow = !row.AsSpan().ContainsAnyExcept("|-: ");
        if (isDelimiterRow)
        {
            return "";
        }

        var cells = row.Trim().Trim('|').Replace("\\|", "&#124;").Split('|');
        return $"<tr>{string.Concat(cells.Select(cell => $"<td>{inlines.Of(cell, line)}</td>"))}</tr>";
    }
}
