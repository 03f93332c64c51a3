using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Syntax;

namespace TocHooks.Parsing;

/// <summary>Markdig's paragraphs, with less work for the commonest one: a list item's single line, such as <c>[Oak](#oak)</c>.</summary>
internal sealed class ParagraphParser : ParagraphBlockParser
{
    public override BlockState TryOpen(BlockProcessor processor)
    {
        var state = base.TryOpen(processor);
        if (state != BlockState.None)
        {
            // Markdig would make room for four lines.
            ((LeafBlock)processor.NewBlocks.Peek()).Lines = new StringLineGroup(1);
        }

        return state;
    }

    // Markdig tries to read every paragraph as a link definition, which is slow for one that starts with a link.
    public override bool Close(BlockProcessor processor, Block block)
    {
        if (block is ParagraphBlock { Lines: { Count: 1, Lines: var lines } } && !MayBeDefinition(lines[0].Slice.AsSpan()))
        {
            lines[0].Slice.TrimStart();
            lines[0].Slice.TrimEnd();
            return true;
        }

        return base.Close(processor, block);
    }

    private static bool MayBeDefinition(ReadOnlySpan<char> line) => line.Contains("]:", StringComparison.Ordinal);
}
