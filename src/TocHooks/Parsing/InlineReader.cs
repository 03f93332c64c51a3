using System.Buffers;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Parsers.Inlines;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using TocHooks.Text;

namespace TocHooks.Parsing;

/// <summary>Runs Markdig's inline pass on one heading or entry at a time.</summary>
/// <param name="document">Holds the link and footnote definitions.</param>
/// <param name="dialect">What its renderer reads.</param>
/// <param name="footnoteNumber">Gives the number that a footnote's label is shown as.</param>
internal sealed class InlineReader(MarkdownDocument document, Dialect dialect, Func<string, int>? footnoteNumber = null)
{
    private static readonly SearchValues<char> Markup = SearchValues.Create("\\`*_[]<&~{}$@|\n\r\0");
    private static readonly InlineParserList?[] ByDialect = new InlineParserList[BlockReader.DialectCount];

    private InlineProcessor? processor;

    public Dialect Dialect => dialect;

    public bool IsMdx => dialect.HasFlag(Dialect.Mdx);

    /// <summary>For text that belongs to no document.</summary>
    public static InlineReader Detached(Dialect dialect) => new([], dialect);

    /// <summary>True when the text holds no markup, so that the inline pass can be spared.</summary>
    public static bool IsPlain(ReadOnlySpan<char> text) => !text.ContainsAny(Markup);

    public Piece[] Read(string markdown, int line) =>
        IsPlain(markdown) ? [Piece.Plain(markdown)] : Flatten(Parse(markdown, line));

    public Piece[] Flatten(ContainerInline inlines) => InlineFlattener.Flatten(inlines, footnoteNumber);

    /// <summary>Parses the text. Spans in the result count from its start.</summary>
    public ContainerInline Parse(string markdown, int line)
    {
        if (markdown.Length > Limits.Nesting && OpenLinkDepth(markdown) > Limits.Nesting)
        {
            throw Limits.NestedTooDeeply(line);
        }

        var parsers = ByDialect[(int)dialect] ??= Parsers(dialect);
        processor ??= new InlineProcessor(document, parsers, preciseSourcelocation: true, context: null);
        var block = new ParagraphBlock
        {
            Lines = new StringLineGroup(DialectInlineParser.WithMaskedUrls(markdown, dialect).Replace('\0', '\ufffd')),
        };
        try
        {
            processor.ProcessInlineLeaf(block);
        }
        catch (ArgumentException)
        {
            // Markdig's way of saying that its depth limit was passed.
            throw Limits.NestedTooDeeply(line);
        }

        return block.Inline!;
    }

    // Markdig reads to the end of the text for each "](" that is never closed, and has no limit of its own for that.
    private static int OpenLinkDepth(string markdown)
    {
        var opensLink = new Stack<bool>();
        var depth = 0;
        var deepest = 0;
        for (var i = 0; i < markdown.Length; i++)
        {
            switch (markdown[i])
            {
                case '\\':
                    i++;
                    break;
                case '(' when i > 0 && markdown[i - 1] == ']':
                    opensLink.Push(true);
                    depth++;
                    deepest = Math.Max(deepest, depth);
                    break;
                case '(':
                    opensLink.Push(false);
                    break;
                case ')' when opensLink.TryPop(out var wasLink) && wasLink:
                    depth--;
                    break;
            }
        }

        return deepest;
    }

    private static InlineParserList Parsers(Dialect dialect)
    {
        var ofDialect = new List<InlineParser>();
        if (dialect.HasFlag(Dialect.Mdx))
        {
            ofDialect.Add(new MdxInlineParser());
        }

        if (dialect != Dialect.GitHub)
        {
            ofDialect.Add(new DialectInlineParser(dialect));
        }

        return new([
            .. ofDialect,
            new GitHubInlineParser(),
            new HtmlEntityParser(),
            new LinkInlineParser(),
            new EscapeInlineParser(),
            new GitHubEmphasisParser(),
            new CodeInlineParser(),
            new AutolinkInlineParser(),
            new LineBreakInlineParser(),
        ]);
    }
}
