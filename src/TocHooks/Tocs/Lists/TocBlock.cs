using TocHooks.Documents;
using TocHooks.Links;
using TocHooks.Markers;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Renderers;

namespace TocHooks.Tocs.Lists;

/// <summary>One TOC as the document has it.</summary>
internal sealed record TocBlock(Document Document, Region Region, TocList List, TocOptions Options, PageResolver Resolver)
{
    public Rendering Rendering => new(Options, Document.Context);

    public PageAnchors Anchors => Resolver.Anchors;

    public List<TocLink> OtherLinks { get; init; } = [];

    /// <summary>For the line of each heading that needs no entry, the line of the title, label or other link that stands for it.</summary>
    public Dictionary<int, int> StandIns { get; init; } = [];

    /// <summary>The lines that entries were written for, and that lack a space to be headings. They count as such.</summary>
    public List<Heading> NearHeadings { get; init; } = [];

    /// <summary>Why entries are neither looked for nor added, where the TOC is no Markdown list.</summary>
    public string? OtherShape { get; init; }

    public MarkerPair Markers => Region.Markers;

    /// <summary>Every link between the markers.</summary>
    public IEnumerable<PageLink> Links()
    {
        // Wikilinks in the list make the page an Obsidian note, though it was not parsed as one.
        var parsed = Region.Parsed;
        if (parsed.Dialect != Rendering.Dialect)
        {
            parsed = new ParsedText(Region.Source, Rendering.Dialect, Detail.Links);
        }

        return new PageBody(parsed, [.. Region.Leaves]).Links.Where(link => Region.Holds(Region.Source.LineAt(link.Position)));
    }

    /// <summary>The lines between the markers that are no part of an item, trimmed.</summary>
    public IEnumerable<string> OtherTextLines() =>
        Enumerable
            .Range(Region.First, Region.End - Region.First)
            .Except(List.Items.SelectMany(item => item.Lines))
            .Select(line => Region.Source.Text[Region.Source.Start(line)..Region.EndOf(line)].Trim());
}
