using TocHooks.Findings;
using TocHooks.Hosts;
using TocHooks.Options;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Tocs.Markers;

namespace TocHooks.Tocs.Lists;

/// <summary>A document's headings and TOC markers.</summary>
internal sealed class DocumentOutline
{
    // The TOCs of one document seldom differ in host, and each needs the fragments of every heading.
    private PageAnchors? lastAnchors;

    private DocumentOutline(ParsedDocument document, List<MarkerPair> tocs, bool isSkipped)
    {
        (Page, Tocs, IsSkipped) = (new Page(document), tocs, isSkipped);
        tocs.ForEach(pair => BetweenMarkers.Add(pair.Start.Line + 1, pair.LastLine - 1));
    }

    public Page Page { get; }

    public ParsedDocument Document => Page.Document;

    public List<MarkerPair> Tocs { get; }

    /// <summary>The document has a <c>DOCTOC SKIP</c>.</summary>
    public bool IsSkipped { get; }

    public LineRanges BetweenMarkers { get; } = new();

    public List<Heading> Headings => Page.Headings;

    /// <summary>Reads the outline. Gives null, without parsing, if <paramref name="onlyWithMarkers"/> and no line reads as one.</summary>
    public static DocumentOutline? Read(string text, TocOptions options, bool onlyWithMarkers, bool skipBodyText = true)
    {
        var source = new SourceText(text);
        var markers = MarkerFinder.Candidates(source, options);
        if (markers.Count == 0 && onlyWithMarkers)
        {
            return null;
        }

        // A marker of the user's own may be plain text, which the short cut would pass over.
        var document = new ParsedDocument(
            source,
            options.Dialect,
            skipBodyText && !options.HasCustomMarkers ? Detail.Outline : Detail.Everything
        );
        var isObsidian = options.Anchors is { } style
            ? style == HostTable.Obsidian
            : options.IsInVault || text.Contains(" [[#", StringComparison.Ordinal);
        markers.RemoveAll(marker =>
            document.IsVerbatim(marker.Line) || (isObsidian && document.ObsidianComments.Contains(marker.Line))
        );
        return markers.Exists(marker => marker.Role == MarkerRole.SkipFile)
            ? new DocumentOutline(document, [], isSkipped: true)
            : new DocumentOutline(document, MarkerPairing.Pair(markers, source, options), isSkipped: false);
    }

    public PageAnchors AnchorsFor(TocOptions options)
    {
        if (lastAnchors?.Rule != options.FragmentRule)
        {
            lastAnchors = PageAnchors.Of(Page, options.FragmentRule);
        }

        return lastAnchors;
    }

    /// <summary>Reads one TOC: the options in force for it, and its list.</summary>
    public TocBlock ReadToc(MarkerPair markers, TocOptions options)
    {
        var line = markers.Start.Line;
        options = Setting.ApplyAll(markers.Start.ReadOptions?.Invoke(line + 1) ?? [], options);
        options.EnsureLevelsInOrder(line + 1);

        var inside = Headings.FindAll(heading => markers.Holds(heading.Line) && !heading.IsNested).Count;
        if (inside > 1)
        {
            throw FindingException.AtLine(
                line,
                Codes.Markers,
                $"the markers on lines {line + 1} and {markers.LastLine + 1} are around {inside} headings; one of them is misplaced, or its partner is missing"
            );
        }

        var region = new Region(Document, markers);
        var list = new ListReader(region, options).Read();
        var isPlain =
            options.Links is null
            && markers.Start.Style.MayLackLinks
            && !list.IsNew
            && !list.Items.Exists(item => item.Content.IsInPageLink);
        return new TocBlock(
            region,
            list,
            options with
            {
                Anchors = options.Anchors ?? (list.Has(LinkForm.Wiki) ? HostTable.Obsidian : null),
                Links = isPlain ? false : options.Links,
            }
        );
    }
}
