using Markdig.Parsers;
using Markdig.Syntax;

namespace TocHooks.Parsing;

/// <summary>GitHub's footnote definitions. Without them, a rule under one would make it a heading.</summary>
internal sealed class FootnoteDefinitionParser : BlockParser
{
    private const int ContentIndent = 4;

    private static readonly object LabelsKey = new();

    public FootnoteDefinitionParser() => OpeningCharacters = ['['];

    public static bool IsDefined(MarkdownDocument document, string label) =>
        document.GetData(LabelsKey) is HashSet<string> labels && labels.Contains(label);

    /// <summary>The label of the <c>[^label]</c> that the text starts with, or null.</summary>
    public static string? LabelAt(ReadOnlySpan<char> text)
    {
        if (text is not ['[', '^', .. var rest])
        {
            return null;
        }

        var length = rest.IndexOfAny("][ \t\n");
        var isClosed = length > 0 && rest[length] == ']';
        return isClosed ? rest[..length].ToString() : null;
    }

    public override BlockState TryOpen(BlockProcessor processor)
    {
        if (
            processor.IsCodeIndent
            || LabelAt(processor.Line.AsSpan()) is not { } label
            || processor.PeekChar(label.Length + 3) != ':'
        )
        {
            return BlockState.None;
        }

        if (processor.Document.GetData(LabelsKey) is not HashSet<string> labels)
        {
            processor.Document.SetData(LabelsKey, labels = new HashSet<string>(StringComparer.OrdinalIgnoreCase));
        }

        labels.Add(label);
        processor.GoToColumn(processor.Column + label.Length + 4);
        processor.ParseIndent();
        processor.NewBlocks.Push(new Definition(this));
        return BlockState.Continue;
    }

    public override BlockState TryContinue(BlockProcessor processor, Block block)
    {
        if (processor.Indent >= ContentIndent)
        {
            processor.GoToColumn(processor.ColumnBeforeIndent + ContentIndent);
            return BlockState.Continue;
        }

        return processor.IsBlankLine ? BlockState.Continue : BlockState.None;
    }

    // Markdig refuses a lazy underline only in quotes and list items, hence the base class.
    internal sealed class Definition(BlockParser parser) : ListItemBlock(parser);
}
