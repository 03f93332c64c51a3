using Markdig.Helpers;
using Markdig.Syntax;
using TocHooks.Text;

namespace TocHooks.Parsing;

/// <summary>
/// Builds the commonest blocks of the top level as Markdig would, with less work: headings, comments, fences,
/// paragraphs and bullet lists. It leaves a block to Markdig at the first line that could mean anything else.
/// </summary>
internal sealed class PlainBlocks(SourceText source, int end, MarkdownDocument document)
{
    public const int DeepestItem = 32;
    private const int LongestParagraph = 100;

    private readonly List<Block> built = [];
    private readonly List<ItemParser.Item> open = [];
    private int doubtThrough = -1;

    /// <summary>Adds the block that starts on a line where none is open, and gives the line after it. Gives the same line if it does not.</summary>
    public int Read(int line) =>
        source[line] switch
        {
            [] => line + 1,
            ['#', ..] => Heading(line),
            ['<', '!', '-', '-', ..] => Comment(line),
            ['`', '`', '`', ..] => Fence(line),
            _ => line > doubtThrough ? Prose(line) : line,
        };

    private static int HeadingLevel(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExcept('#') is >= 1 and <= 6 and var level && text[level] == ' ' ? level : 0;

    private static bool IsText(ReadOnlySpan<char> text, bool isFirst) =>
        text switch
        {
            ['[', not '^', ..] => !isFirst || !BodySkipper.MayBeDefinition(text[1..]),
            ['*', '*', var next, ..] => char.IsLetter(next),
            ['`', not '`', ..] or ['(' or '"', ..] => true,
            [var first, ..] => char.IsLetter(first),
            _ => false,
        };

    private int Heading(int line)
    {
        var text = source[line].TrimEnd(' ');
        var level = HeadingLevel(text);
        if (level == 0 || text[^1] == '#' || char.IsWhiteSpace(text[^1]) || char.IsWhiteSpace(text[level + 1]))
        {
            return line;
        }

        var heading = new HeadingBlock(null!) { Level = level, Line = line, Lines = new StringLineGroup(1) };
        Append(heading, line, level + 1, text.Length);
        document.Add(heading);
        return line + 1;
    }

    // As with the skipper, only its first and last lines are kept.
    private int Comment(int line)
    {
        var closer = source.Text.IndexOf("-->", source.Start(line), StringComparison.Ordinal);
        var last = closer < source.Start(line) + "<!--".Length ? end : source.LineAt(closer);
        if (last >= end)
        {
            return line;
        }

        var comment = new HtmlBlock(null) { Type = HtmlBlockType.Comment, Line = line, Lines = new StringLineGroup(2) };
        Append(comment, line, 0, source[line].Length);
        if (last > line)
        {
            Append(comment, last, 0, source[last].Length);
        }

        document.Add(comment);
        return last + 1;
    }

    private int Fence(int line)
    {
        var closer = source[line][3..].Contains('`') ? -1 : source.Text.IndexOf("```", source.End(line), StringComparison.Ordinal);
        var last = closer < 0 ? end : source.LineAt(closer);
        if (last >= end || source[last] is not "```")
        {
            return line;
        }

        var fence = new FencedCodeBlock(null!)
        {
            FencedChar = '`',
            OpeningFencedCharCount = 3,
            ClosingFencedCharCount = 3,
            Line = line,
        };
        if (last > line + 1)
        {
            fence.Lines = new StringLineGroup(1);
            Append(fence, last - 1, 0, source[last - 1].Length);
        }

        document.Add(fence);
        return last + 1;
    }

    private int Prose(int first)
    {
        built.Clear();
        open.Clear();
        ParagraphBlock? paragraph = null;
        var line = first;
        for (; line < end; line++)
        {
            var text = source[line];
            var indent = text.IndexOfAnyExcept(' ');
            if (indent < 0)
            {
                paragraph = null;
            }
            else if (
                line > first
                && ((paragraph is null && text[0] is not (' ' or '\t')) || HeadingLevel(text) > 0 || text.StartsWith("<!--"))
            )
            {
                break;
            }
            else if (
                text[indent..] is ['-' or '*' or '+', ' ', .. var content]
                && IsText(content, isFirst: true)
                && Item(line, indent) is { } item
            )
            {
                item.Add(paragraph = Paragraph(line, indent + 2));
            }
            else if (line == first && IsText(text, isFirst: true))
            {
                built.Add(paragraph = Paragraph(line, 0));
            }
            else if (paragraph is { Lines.Count: < LongestParagraph } && IsText(text[indent..], isFirst: false))
            {
                Append(paragraph, line, indent, text.Length);
            }
            else
            {
                doubtThrough = line;
                return first;
            }
        }

        built.ForEach(document.Add);
        return line;
    }

    // An item's width is here the column of its content.
    private ItemParser.Item? Item(int line, int indent)
    {
        while (open is [.., var last] && indent < last.Width)
        {
            open.RemoveAt(open.Count - 1);
        }

        var parent = open.Count > 0 ? open[^1] : null;
        if (indent - (parent?.Width ?? 0) > 3 || indent > DeepestItem)
        {
            return null;
        }

        var item = new ItemParser.Item(null!, indent + 2) { Line = line };
        open.Add(item);
        if (parent is null)
        {
            built.Add(item);
        }
        else
        {
            parent.Add(item);
        }

        return item;
    }

    private ParagraphBlock Paragraph(int line, int column)
    {
        var paragraph = new ParagraphBlock { Line = line, Lines = new StringLineGroup(1) };
        Append(paragraph, line, column, source[line].Length);
        return paragraph;
    }

    private void Append(LeafBlock leaf, int line, int from, int to)
    {
        var start = source.Start(line);
        var slice = new StringLine(
            new StringSlice(source.Text, start + from, start + to - 1, NewLine.LineFeed),
            line,
            from,
            start,
            NewLine.LineFeed
        );
        leaf.Lines.Add(ref slice);
    }
}
