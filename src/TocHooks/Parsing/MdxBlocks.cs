using Markdig.Parsers;
using Markdig.Syntax;

namespace TocHooks.Parsing;

/// <summary>MDX's imports, exports, expressions and JSX tags. Markdown between two tags is still Markdown.</summary>
internal sealed class MdxBlockParser : BlockParser
{
    public MdxBlockParser() => OpeningCharacters = ['i', 'e', '{', '<'];

    public override BlockState TryOpen(BlockProcessor processor)
    {
        var text = processor.Line.AsSpan();
        var isModule =
            processor.Column == 0
            && processor.CurrentBlock is not ParagraphBlock
            && (text.StartsWith("import ") || text.StartsWith("export "));
        var startsWithScript =
            text is ['{', ..] or ['<', '/' or '>' or '!', ..] || (text is ['<', var name, ..] && char.IsLetter(name));
        if (!isModule && !startsWithScript)
        {
            return BlockState.None;
        }

        var block = new Script(this, isModule);
        block.Scanner.Read(text);
        if (!isModule && block.Scanner.SawProse && !text.StartsWith("<!--"))
        {
            return BlockState.None;
        }

        processor.NewBlocks.Push(block);
        return isModule || block.Scanner.IsOpen ? BlockState.Continue : BlockState.Break;
    }

    public override BlockState TryContinue(BlockProcessor processor, Block block)
    {
        var script = (Script)block;
        if (script.IsModule && processor.IsBlankLine && !script.Scanner.IsOpen)
        {
            return BlockState.BreakDiscard;
        }

        script.Scanner.Read(processor.Line.AsSpan());
        return script.IsModule || script.Scanner.IsOpen ? BlockState.Continue : BlockState.Break;
    }

    internal sealed class Script(BlockParser parser, bool isModule) : LeafBlock(parser)
    {
        public bool IsModule => isModule;

        public JsxScanner Scanner { get; } = new(isModule);
    }
}

/// <summary>A closing fence, too, may stand at any indent.</summary>
internal sealed class MdxFenceParser : FencedCodeBlockParser
{
    public override BlockState TryContinue(BlockProcessor processor, Block block)
    {
        processor.RestartIndent();
        return base.TryContinue(processor, block);
    }
}
