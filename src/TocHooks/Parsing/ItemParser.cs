using Markdig.Parsers;
using Markdig.Syntax;
using TocHooks.Text;

namespace TocHooks.Parsing;

/// <summary>
/// List items as cmark-gfm reads them. Markdig's own parser drops up to three columns of indent inside an item, takes
/// indented code for a numbered item, and takes an empty nested item for an underline. Each of those moves an entry
/// or invents a heading. Nothing here needs the lists themselves, so items sit directly in their parent.
/// </summary>
internal sealed class ItemParser : BlockParser
{
    public const string Openers = "-*+0123456789";

    public ItemParser() => OpeningCharacters = Openers.ToCharArray();

    /// <summary>The length of the bullet or number that the text starts with, or 0.</summary>
    public static int MarkerLength(ReadOnlySpan<char> text)
    {
        var digits = 0;
        while (digits < text.Length && char.IsAsciiDigit(text[digits]))
        {
            digits++;
        }

        var isMarker = digits == 0 ? text is ['-' or '*' or '+', ..] : digits <= 9 && text[digits..] is ['.' or ')', ..];
        if (!isMarker)
        {
            return 0;
        }

        var length = digits + 1;
        return text[length..] is [] or [' ' or '\t', ..] ? length : 0;
    }

    public override BlockState TryOpen(BlockProcessor processor)
    {
        var text = processor.Line.AsSpan();
        var length = processor.IsCodeIndent ? 0 : MarkerLength(text);
        if (length == 0)
        {
            return BlockState.None;
        }

        var content = text[length..].TrimStart(" \t");
        var mayInterrupt = !content.IsEmpty && (length == 1 || text[..(length - 1)].TrimStart('0') is "1");
        if (!mayInterrupt && processor.OpenParagraph() is not null)
        {
            return BlockState.None;
        }

        var afterMarker = processor.Column + length;
        var contentColumn = Spacing.Advance(afterMarker, text[length..^content.Length]);
        if (content.IsEmpty || contentColumn - afterMarker > 4)
        {
            contentColumn = afterMarker + 1;
        }

        processor.NewBlocks.Push(new Item(this, contentColumn - processor.ColumnBeforeIndent));
        processor.GoToColumn(contentColumn);
        return BlockState.Continue;
    }

    public override BlockState TryContinue(BlockProcessor processor, Block block)
    {
        var item = (Item)block;
        if (processor.Indent >= item.Width)
        {
            processor.GoToColumn(processor.ColumnBeforeIndent + item.Width);
            return BlockState.Continue;
        }

        return processor.IsBlankLine && item.Count > 0 ? BlockState.Continue : BlockState.None;
    }

    internal sealed class Item(BlockParser parser, int width) : ListItemBlock(parser)
    {
        /// <summary>The indent that a line needs to stay inside the item.</summary>
        public int Width => width;
    }
}
