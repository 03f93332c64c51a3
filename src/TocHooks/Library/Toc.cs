using TocHooks.Checking;
using TocHooks.Documents;
using TocHooks.Findings;
using TocHooks.Library;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Renderers;
using TocHooks.Tocs.Fixes;
using TocHooks.Tocs.Wanted;

namespace TocHooks;

/// <summary>Generates, checks and fixes the tables of contents of Markdown text. Every method is thread-safe.</summary>
public static class Toc
{
    private static readonly TocOptions Defaults = new();

    /// <summary>Generates the table of contents for the text's first marker, or one of all headings if it has none.</summary>
    /// <param name="markdown">The document.</param>
    /// <param name="options">The options; null for the defaults.</param>
    /// <exception cref="FormatException">A marker is broken, or the text is past a limit.</exception>
    public static TableOfContents Generate(string markdown, TocOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(markdown);
        return FindingException.ForLibrary(() => Generation.Of(new Document(markdown, options ?? Defaults)));
    }

    /// <summary>Checks each table of contents in the text. No findings means that all are fresh, or that there is none.</summary>
    /// <param name="markdown">The document.</param>
    /// <param name="options">The options; null for the defaults.</param>
    public static IReadOnlyList<TocFinding> Check(string markdown, TocOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(markdown);
        return Engine.Check(new Document(markdown, options ?? Defaults)).Findings.ConvertAll(finding => new TocFinding(finding));
    }

    /// <summary>Gives the text with the wrong entries fixed and nothing else changed.</summary>
    /// <param name="markdown">The document.</param>
    /// <param name="options">The options; null for the defaults.</param>
    /// <exception cref="FormatException">A marker is broken, or the text is past a limit.</exception>
    public static string Fix(string markdown, TocOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(markdown);
        var result = Engine.Fix(new Document(markdown, options ?? Defaults));
        if (result.Fault is { } fault)
        {
            throw new FormatException(fault.ToString());
        }

        return result.FixedText ?? markdown;
    }

    /// <summary>Gives the anchor, without <c>#</c>, of a heading that is the first of its name on the page.</summary>
    /// <param name="heading">The heading's inline Markdown, without the leading <c>#</c>.</param>
    /// <param name="options">The options, of which <c>anchors</c> chooses the renderer; null for GitHub.</param>
    /// <exception cref="FormatException">The heading is past a limit.</exception>
    public static string Slugify(string heading, TocOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(heading);
        var rendering = new Rendering(options ?? Defaults);
        var markdown = heading.Trim(' ', '\t');
        return FindingException.ForLibrary(() =>
        {
            var pieces = InlineReader.Detached(rendering.Dialect).Read(markdown, 0);
            var anchors = new PageAnchors([new Heading(2, 0, markdown, pieces)], rendering.AnchorRule);
            return anchors.Headings[0].Anchor;
        });
    }

    /// <summary>Renders headings as a nested Markdown list, in the style that the options set. It lists every one given.</summary>
    /// <param name="headings">The headings, such as a selection from <see cref="TableOfContents.Headings"/>.</param>
    /// <param name="options">The options; null for the defaults.</param>
    /// <exception cref="ArgumentException">A heading has no content, no slug, or a level outside 1 to 6.</exception>
    public static string Render(IEnumerable<TocHeading> headings, TocOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(headings);
        var rendering = new Rendering(options ?? Defaults);
        var inlines = InlineReader.Detached(rendering.Dialect);
        var anchored = new List<AnchoredHeading>();
        foreach (var heading in headings)
        {
            if (heading is not { Level: >= 1 and <= 6, Slug.Length: > 0, Content.Length: > 0 })
            {
                throw new ArgumentException($"A heading needs content, a slug and a level from 1 to 6: {heading}", nameof(headings));
            }

            var plain = new Heading(heading.Level, heading.Line - 1, heading.Content, [Piece.Plain(heading.Content)]);
            anchored.Add(new AnchoredHeading(plain, heading.Slug) { IsEncoded = rendering.Renderer.IsEncoded });
        }

        return FindingException.ForLibrary(() =>
            ListLayout.Render(WantedEntry.Of(anchored, anchored, rendering.Options, inlines), rendering, inlines)
        );
    }
}
