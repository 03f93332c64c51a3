using System.Text.RegularExpressions;
using Markdig.Parsers;
using Markdig.Syntax;

namespace TocHooks.Parsing;

/// <summary>Blocks whose lines a renderer does not read as Markdown: formulas, and the samples and comments of its templates.</summary>
internal sealed partial class HiddenBlockParser : BlockParser
{
    private readonly Dialect dialect;

    public HiddenBlockParser(Dialect dialect)
    {
        this.dialect = dialect;
        OpeningCharacters = ['$', '{'];
    }

    public override BlockState TryOpen(BlockProcessor processor)
    {
        var line = processor.Line;
        var isCode = processor.IsCodeIndent && !dialect.HasFlag(Dialect.Mdx);
        if (isCode || CloserOf(line.AsSpan().TrimEnd()) is not { } closer)
        {
            return BlockState.None;
        }

        var end = processor.NextCloser(closer);
        if (end < 0)
        {
            return BlockState.None;
        }

        // A formula that starts on the opener's line is one paragraph.
        var isParagraph = closer == "$$" && (line.AsSpan().TrimEnd() is not "$$" || processor.CurrentBlock is ParagraphBlock);
        if (isParagraph && BlankLine().IsMatch(line.Text.AsSpan(line.End..end)))
        {
            return BlockState.None;
        }

        processor.NewBlocks.Push(new Hidden(this, end) { Line = processor.LineIndex });
        return BlockState.Continue;
    }

    public override BlockState TryContinue(BlockProcessor processor, Block block) =>
        processor.Line.End >= ((Hidden)block).End ? BlockState.Break : BlockState.Continue;

    private string? CloserOf(ReadOnlySpan<char> line)
    {
        if (line.StartsWith("$$"))
        {
            var opensFormula = dialect.HasFlag(Dialect.Math) && !line[2..].Contains("$$", StringComparison.Ordinal);
            return opensFormula ? "$$" : null;
        }

        var closer = ClosingTagOf(line.ToString());
        return closer is null || line.Contains(closer, StringComparison.Ordinal) ? null : closer;
    }

    private string? ClosingTagOf(string line)
    {
        if (dialect.HasFlag(Dialect.Jekyll) && LiquidBlock().Match(line) is { Success: true } tag)
        {
            return "end" + tag.Groups[1].Value;
        }

        var closesItself = line.EndsWith("/>}}", StringComparison.Ordinal);
        if (dialect.HasFlag(Dialect.Shortcodes) && !closesItself && SampleShortcode().Match(line) is { Success: true } sample)
        {
            return "/" + sample.Groups[1].Value;
        }

        return null;
    }

    [GeneratedRegex(@"^\{%-? *(highlight|comment|capture)\b")]
    private static partial Regex LiquidBlock();

    [GeneratedRegex(@"^\{\{< *(highlight|comment|code[\w-]*|mermaid|math|katex)[ >]")]
    private static partial Regex SampleShortcode();

    [GeneratedRegex(@"\n[ \t]*\r?\n")]
    private static partial Regex BlankLine();

    private sealed class Hidden(BlockParser parser, int end) : CodeBlock(parser)
    {
        public int End => end;
    }
}
