using Markdig.Helpers;
using Markdig.Syntax;

namespace TocHooks.Parsing;

/// <summary>
/// Keeps what Markdig has open short. It searches a container from the start for each underlined heading or link
/// definition, and shifts a paragraph's lines for each definition in it, and both are quadratic in a long document.
/// </summary>
internal sealed class Backlog(MarkdownDocument document)
{
    private const int Batch = 512;

    private readonly Dictionary<ContainerBlock, List<Block>> shelved = [];
    private readonly LinkReferenceDefinitionGroup definitions = document.GetLinkReferenceDefinitions(addGroup: false);
    private ParagraphBlock? prose;

    /// <summary>Call it after each line, with the innermost open block.</summary>
    public void Shorten(Block? open)
    {
        // This empties only the group's list of blocks. Links are looked up in its dictionary.
        definitions.Clear();
        if (open is ContainerBlock { Count: >= Batch, LastChild: { } last } container)
        {
            container.RemoveAt(container.Count - 1);
            shelved.TryAdd(container, []);
            shelved[container].AddRange(container);
            container.Clear();
            container.Add(last);
        }
        else if (open is ParagraphBlock { Lines.Count: >= Batch } paragraph && paragraph != prose)
        {
            TakeDefinitions(paragraph);
        }
    }

    /// <summary>Call it after the last line, to put the shelved blocks back.</summary>
    public void Restore()
    {
        foreach (var (container, blocks) in shelved)
        {
            blocks.AddRange(container);
            container.Clear();
            blocks.ForEach(container.Add);
        }
    }

    // A definition is complete once another line that starts with a bracket follows it.
    private void TakeDefinitions(ParagraphBlock paragraph)
    {
        var text = paragraph.Lines.ToString();
        var rest = new StringSlice(text);
        var taken = 0;
        while (LinkReferenceDefinition.TryParse(ref rest, out var definition) && rest.AsSpan().TrimStart() is ['[', ..] next)
        {
            definitions.Set(definition.Label!, definition);
            taken = text.Length - next.Length;
            rest.Start = taken;
        }

        var lines = paragraph.Lines;
        paragraph.Lines = new StringLineGroup(Batch);
        prose = taken == 0 ? paragraph : null;
        for (var i = text.AsSpan(0, taken).Count('\n'); i < lines.Count; i++)
        {
            paragraph.Lines.Add(ref lines.Lines[i]);
        }
    }
}
