using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Syntax;
using TocHooks.Text;

namespace TocHooks.Parsing;

/// <summary>A parser that opens no block. It looks at a line before the others do, and prepares the way for them.</summary>
internal abstract class BlockRule : BlockParser
{
    protected BlockRule(string openers) => OpeningCharacters = openers.ToCharArray();

    public sealed override BlockState TryOpen(BlockProcessor processor)
    {
        Apply(processor);
        return BlockState.None;
    }

    protected abstract void Apply(BlockProcessor processor);
}

internal sealed class NestingRule() : BlockRule(ItemParser.Openers + ">[!?=:")
{
    protected override void Apply(BlockProcessor processor)
    {
        // Each level takes a column at least, so most lines need no count.
        var depth = 0;
        for (
            var block = processor.CurrentContainer;
            processor.Column >= Limits.Nesting && block is not null;
            block = block.Parent
        )
        {
            if (++depth > Limits.Nesting)
            {
                throw Limits.NestedTooDeeply(processor.LineIndex);
            }
        }
    }
}

/// <summary>On GitHub, a tag alone on its line starts a block where Markdig would lazily go on with a paragraph.</summary>
internal sealed class LoneTagRule() : BlockRule("<")
{
    protected override void Apply(BlockProcessor processor)
    {
        var line = processor.Line;
        if (
            processor is { CurrentBlock: ParagraphBlock { Parent.IsOpen: false } paragraph, IsCodeIndent: false }
            && HtmlHelper.TryParseHtmlTag(ref line, out _)
            && line.IsEmptyOrWhitespace()
        )
        {
            processor.Close(paragraph);
        }
    }
}

/// <summary>MDX has no indented code, so a heading or fence may stand at any indent.</summary>
internal sealed class MdxIndentRule() : BlockRule("#`~")
{
    protected override void Apply(BlockProcessor processor) => processor.RestartIndent();
}
