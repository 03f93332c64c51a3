using TocHooks.Findings;
using TocHooks.Hosts;
using TocHooks.Options;
using TocHooks.Parsing;
using TocHooks.Tocs.Differences;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.PageLists;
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
            return Of(outline.AnchorsFor(options), options, outline.Parsed.Inlines);
        }

        // The list is a new one, so it owes nothing to the author's labels and groups.
        var toc = outline.ReadToc(markers, options);
        if (toc.Options.Pages is not null)
        {
            return OfPages(toc with { List = TocList.None });
        }

        toc = toc with { StandIns = [] };
        return Rendered(
            WantedEntry.Of(
                new TocComparer(outline, toc)
                    .Compare(toc.Options with { Curated = false })
                    .Pairings.ConvertAll(pairing => pairing.Wanted.Target),
                toc.Anchors.Headings,
                toc.Options,
                outline.Parsed.Inlines
            ),
            toc.Options,
            outline.Parsed.Inlines
        );
    }

    public static TableOfContents Of(PageAnchors anchors, TocOptions options, InlineReader inlines) =>
        Rendered(
            WantedEntry.Of(
                Eligibility.Listable(anchors, options).FindAll(Eligibility.BelongsInNewList),
                anchors.Headings,
                options,
                inlines
            ),
            options,
            inlines
        );

    private static TableOfContents OfPages(TocBlock toc)
    {
        var source = toc.Options.PageSource
            ?? throw FindingException.AtLine(
                toc.Markers.Start.Line,
                Codes.Option,
                "the library reads no files, so it cannot list pages"
            );
        var rows = PageList.Compare(toc, source).Comparison.Arrangement!;
        return Rendered(
            rows.ConvertAll(row => row.Pairing!.Wanted with { Depth = row.Depth }),
            toc.Options,
            toc.Region.Parsed.Inlines
        );
    }

    private static TableOfContents Rendered(List<WantedEntry> entries, TocOptions options, InlineReader inlines) =>
        new(
            ListLayout.Render(entries, options, inlines),
            entries.ConvertAll(entry => entry.Target.ToPublic() with { Content = entry.Text })
        );
}
