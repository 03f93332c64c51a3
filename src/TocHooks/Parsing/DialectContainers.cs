using System.Text.RegularExpressions;
using Markdig.Parsers;
using Markdig.Syntax;

namespace TocHooks.Parsing;

/// <summary>MkDocs's tabs, admonitions and definitions, whose content is indented by four columns.</summary>
internal sealed partial class AdmonitionParser : BlockParser
{
    private const int Step = 4;

    public AdmonitionParser() => OpeningCharacters = ['!', '?', '=', ':'];

    public override BlockState TryOpen(BlockProcessor processor)
    {
        if (!processor.IsCodeIndent && processor.Line.AsSpan() is [':', ' ' or '\t', ..])
        {
            // Its text starts on this line.
            processor.NewBlocks.Push(new Admonition(this) { Line = processor.LineIndex, Column = processor.ColumnBeforeIndent });
            processor.NextChar();
            return BlockState.Continue;
        }

        if (processor.IsCodeIndent || !Opener().IsMatch(processor.Line.AsSpan()))
        {
            return BlockState.None;
        }

        processor.NewBlocks.Push(new Admonition(this) { Line = processor.LineIndex, Column = processor.ColumnBeforeIndent });
        return BlockState.ContinueDiscard;
    }

    public override BlockState TryContinue(BlockProcessor processor, Block block)
    {
        if (processor.IsBlankLine)
        {
            return BlockState.Continue;
        }

        if (processor.Indent < Step)
        {
            return BlockState.None;
        }

        processor.GoToColumn(processor.ColumnBeforeIndent + Step);
        return BlockState.Continue;
    }

    [GeneratedRegex("""^(?:(?:!!!|\?\?\?\+?) ?(?:\w|")|===[!+]{0,2} +".*" *$)""")]
    private static partial Regex Opener();

    internal sealed class Admonition(BlockParser parser) : ContainerBlock(parser);
}

/// <summary>What a Hugo shortcode encloses. Only its template knows whether that is rendered, so its headings count as nested.</summary>
internal sealed partial class ShortcodeParser : BlockParser
{
    public ShortcodeParser() => OpeningCharacters = ['{'];

    public override BlockState TryOpen(BlockProcessor processor)
    {
        var line = processor.Line.ToString();
        if (processor.IsCodeIndent || processor.CurrentContainer is Shortcode || Opener().Match(line) is not { Success: true } opener)
        {
            return BlockState.None;
        }

        var closer = "/" + opener.Groups[1].Value;
        if (line.Contains(closer, StringComparison.Ordinal))
        {
            return BlockState.None;
        }

        var end = processor.NextCloser(closer);
        if (end < 0)
        {
            return BlockState.None;
        }

        processor.NewBlocks.Push(new Shortcode(this, end) { Line = processor.LineIndex });
        return BlockState.ContinueDiscard;
    }

    public override BlockState TryContinue(BlockProcessor processor, Block block) =>
        processor.Line.End >= ((Shortcode)block).End ? BlockState.BreakDiscard : BlockState.Continue;

    [GeneratedRegex(@"^\{\{< *([\w-][\w/.-]*)(?:[ >].*)?(?<!/)>\}\} *$")]
    private static partial Regex Opener();

    private sealed class Shortcode(BlockParser parser, int end) : ContainerBlock(parser)
    {
        public int End => end;
    }
}
