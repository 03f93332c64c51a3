using Markdig;
using Markdig.Extensions.Footnotes;
using Markdig.Renderers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using TocHooks.Documents;
using TocHooks.Findings;
using TocHooks.Renderers;
using TocHooks.Library;
using TocHooks.Pages;
using TocHooks.Parsing;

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
        var heading = new Heading(
            Math.Min(block.Level, 6),
            block.Line - (block.IsSetext ? 1 : 0),
            Piece.Join(pieces, piece => piece.Markdown),
            pieces
        )
        {
            IsNested = block.Parent is QuoteBlock or ListItemBlock or Footnote,
        };
        return HeadingReader.WithTags(
            heading,
            previous is HtmlBlock { Type: HtmlBlockType.Comment } comment ? Html.Pieces(comment.Lines.ToString()) : []
        );
    }

    private static string? OwnId(Block heading) =>
        heading.TryGetAttributes()?.Id is { } id
        && heading.GetData(AsWrittenKey) is string written
        && written.LastIndexOf('{') is >= 0 and var brace
        && written.AsSpan(brace).Contains("#" + id, StringComparison.Ordinal)
            ? id
            : null;

    private sealed class Extension(Rendering rendering) : IMarkdownExtension
    {
        public void Setup(MarkdownPipelineBuilder pipeline)
        {
            // Automatic ids come later, so what a heading has when it closes is the author's: an id, or attributes still in its text.
            foreach (var parser in pipeline.BlockParsers)
            {
                parser.Closed += (_, block) =>
                {
                    if (block is HeadingBlock heading)
                    {
                        block.SetData(
                            AsWrittenKey,
                            block.TryGetAttributes()?.Id is { } id ? $"{{#{id}}}" : heading.Lines.ToString()
                        );
                    }
                };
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
                places.ConvertAll(place => ReadHeading((HeadingBlock)leaves[place], place > 0 ? leaves[place - 1] : null)),
                rendering.AnchorRule
            );
            for (var i = 0; i < places.Count; i++)
            {
                if (OwnId(leaves[places[i]]) is { } own)
                {
                    anchors.Headings[i] = new AnchoredHeading(anchors.Headings[i].Heading, own);
                }

                var heading = anchors.Headings[i];
                leaves[places[i]].GetAttributes().Id =
                    heading.Anchor.Length == 0 ? null
                    : heading.IsEncoded ? heading.TargetId
                    : heading.Anchor;
            }

            return Generation.Of(anchors, rendering, new InlineReader(document, rendering.Dialect));
        }
    }
}
