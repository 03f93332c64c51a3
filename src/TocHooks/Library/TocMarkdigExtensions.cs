using Markdig;
using Markdig.Extensions.Footnotes;
using Markdig.Parsers;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using TocHooks.Documents;
using TocHooks.Findings;
using TocHooks.Library;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Renderers;

namespace TocHooks;

/// <summary>Gives your own Markdig pipeline a table of contents, and heading ids that its links lead to.</summary>
public static class TocMarkdigExtensions
{
    private static readonly object TocKey = new();
    private static readonly object AsWrittenKey = new();

    /// <summary>
    /// Sets the id of each heading as the renderer in the options would, in place of any automatic one. An id from
    /// Markdig's generic attributes, <c>{#id}</c>, is kept and linked to.
    /// </summary>
    /// <param name="pipeline">The pipeline.</param>
    /// <param name="options">The options; null for the defaults.</param>
    public static MarkdownPipelineBuilder UseTocHooks(this MarkdownPipelineBuilder pipeline, TocOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(pipeline);
        pipeline.Extensions.ReplaceOrAdd<Extension>(new Extension(new Rendering(options ?? new TocOptions())));
        return pipeline;
    }

    /// <summary>The table of contents of a document that a pipeline with <see cref="UseTocHooks"/> parsed.</summary>
    /// <param name="document">The parsed document.</param>
    /// <exception cref="InvalidOperationException">The pipeline lacked the extension.</exception>
    public static TableOfContents GetToc(this MarkdownDocument document)
    {
        ArgumentNullException.ThrowIfNull(document);
        return document.GetData(TocKey) as TableOfContents
            ?? throw new InvalidOperationException($"Parse the document with a pipeline that has {nameof(UseTocHooks)}().");
    }

    private static Heading ReadHeading(HeadingBlock block, Block? previous)
    {
        var pieces = block.Inline is null ? [] : InlineFlattener.Flatten(block.Inline);

        // Markdig gives an underlined heading the line of its underline.
        var line = block.IsSetext ? block.Line - 1 : block.Line;
        var heading = new Heading(Math.Min(block.Level, 6), line, Piece.Join(pieces, piece => piece.Markdown), pieces)
        {
            IsNested = block.Parent is QuoteBlock or ListItemBlock or Footnote,
        };
        if (previous is HtmlBlock { Type: HtmlBlockType.Comment } comment)
        {
            return HeadingReader.WithTags(heading, Html.Pieces(comment.Lines.ToString()));
        }

        return HeadingReader.WithTags(heading, []);
    }

    // Automatic ids come later, so what a heading has when it closes is the author's: an id, or attributes still in its text.
    private static void RememberAsWritten(BlockProcessor _, Block block)
    {
        if (block is HeadingBlock heading)
        {
            var written = heading.TryGetAttributes()?.Id is { } id ? $"{{#{id}}}" : heading.Lines.ToString();
            heading.SetData(AsWrittenKey, written);
        }
    }

    /// <summary>The heading's id if the author wrote it, as in <c>{#id}</c>, and null if it is automatic.</summary>
    private static string? OwnId(Block heading)
    {
        if (heading.TryGetAttributes()?.Id is not { } id || heading.GetData(AsWrittenKey) is not string written)
        {
            return null;
        }

        var brace = written.LastIndexOf('{');
        var isWritten = brace >= 0 && written.AsSpan(brace).Contains("#" + id, StringComparison.Ordinal);
        return isWritten ? id : null;
    }

    private static string? HtmlId(AnchoredHeading heading)
    {
        if (heading.Anchor.Length == 0)
        {
            return null;
        }

        return heading.IsEncoded ? heading.TargetId : heading.Anchor;
    }

    private sealed class Extension(Rendering rendering) : IMarkdownExtension
    {
        public void Setup(MarkdownPipelineBuilder pipeline)
        {
            foreach (var parser in pipeline.BlockParsers)
            {
                parser.Closed += RememberAsWritten;
            }

            pipeline.DocumentProcessed += document =>
                document.SetData(TocKey, FindingException.ForLibrary(() => Identify(document)));
        }

        public void Setup(MarkdownPipeline pipeline, IMarkdownRenderer renderer)
        {
            // Markdig's own renderer writes the ids.
        }

        private TableOfContents Identify(MarkdownDocument document)
        {
            var leaves = BlockReader.Leaves(document);
            var places = Enumerable.Range(0, leaves.Count).Where(place => leaves[place] is HeadingBlock).ToList();
            var anchors = new PageAnchors(
                places.ConvertAll(place => ReadHeading((HeadingBlock)leaves[place], leaves.ElementAtOrDefault(place - 1))),
                rendering.AnchorRule
            );
            for (var i = 0; i < places.Count; i++)
            {
                if (OwnId(leaves[places[i]]) is { } own)
                {
                    anchors.Headings[i] = new AnchoredHeading(anchors.Headings[i].Heading, own);
                }

                leaves[places[i]].GetAttributes().Id = HtmlId(anchors.Headings[i]);
            }

            return Generation.Of(anchors, rendering, new InlineReader(document, rendering.Dialect));
        }
    }
}
