using Markdig.Parsers;
using Markdig.Syntax;

namespace TocHooks.Parsing;

/// <summary>The <c>#</c> headings of the renderers that are older than CommonMark.</summary>
internal sealed class DialectHeadingParser(Dialect dialect) : HeadingBlockParser
{
    public const Dialect Dialects = Dialect.PythonMarkdown | Dialect.Jekyll | Dialect.Pandoc;

    public override BlockState TryOpen(BlockProcessor processor)
    {
        var isIndented = processor.Indent > 0 && (processor.IsCodeIndent || processor.CurrentContainer is not ItemParser.Item);
        if (isIndented || (dialect.HasFlag(Dialect.Pandoc) && processor.CurrentBlock is ParagraphBlock))
        {
            return BlockState.None;
        }

        var line = processor.Line.AsSpan();
        if (dialect.HasFlag(Dialect.Jekyll) || (dialect.HasFlag(Dialect.Pandoc) && line.TrimStart('#') is not [' ' or '\t', ..]))
        {
            return base.TryOpen(processor);
        }

        // Neither needs a space before the closing marks, and Python-Markdown needs none after the opening ones.
        var level = Math.Min(6, line.Length - line.TrimStart('#').Length);
        var text = line[level..].TrimEnd('#');
        var isEscaped = (text.Length - text.TrimEnd('\\').Length) % 2 == 1 && level + text.Length < line.Length;
        text = line.Slice(level, text.Length + (isEscaped ? 1 : 0)).TrimEnd(" \t");
        processor.NewBlocks.Push(
            new HeadingBlock(this)
            {
                HeaderChar = '#',
                Level = level,
                Column = processor.Column,
            }
        );
        processor.Line.End = processor.Line.Start + level + text.Length - 1;
        processor.Line.Start += level + text.Length - text.TrimStart(" \t").Length;
        return BlockState.Break;
    }
}
