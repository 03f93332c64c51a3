using TocHooks.Hosts;
using TocHooks.Options;
using TocHooks.Parsing;
using TocHooks.Tocs.Differences;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Repairs;
using TocHooks.Tocs.Wanted;

namespace TocHooks.Library;

/// <summary>Makes a TOC on its own, to print or to hand to a caller.</summary>
internal static class Generation
{
    /// <summary>The entries of the document's first TOC, or of all its headings if it has none, and their list.</summary>
    public static TableOfContents Of(string text, TocOptions options)
    {
        var outline = DocumentOutline.Read(text, options, onlyWithMarkers: false)!;
        if (outline.Tocs is not [var markers, ..])
        {
            return Of(outline.AnchorsFor(options), options, outline.Document.Inlines);
        }

        var toc = outline.ReadToc(markers, options);
        return Rendered(
            new TocComparer(outline, toc).Compare(toc.Options).Pairings.ConvertAll(pairing => pairing.Wanted),
            toc.Options,
            outline.Document.Inlines
        );
    }

    public static TableOfContents Of(PageAnchors anchors, TocOptions options, InlineReader inlines) =>
        Rendered(
            WantedEntry.Of(Eligibility.Listable(anchors, options).FindAll(Eligibility.BelongsInNewList), options, inlines),
            options,
            inlines
        );

    private static TableOfContents Rendered(List<WantedEntry> entries, TocOptions options, InlineReader inlines) =>
        new(
            ListLayout.Render(entries, options, inlines),
            entries.ConvertAll(entry => entry.Target.ToPublic() with { Content = entry.Text })
        );
}
