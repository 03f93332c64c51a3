using TocHooks.Addressing;
using TocHooks.Findings;
using TocHooks.Hosts;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Markers;

namespace TocHooks.Tocs.Lists;

/// <summary>A document's headings and TOC markers.</summary>
internal sealed class DocumentOutline
{
    private DocumentOutline(ParsedText parsed, List<MarkerPair> tocs, bool isSkipped)
    {
        (Parsed, Tocs, IsSkipped) = (parsed, tocs, isSkipped);
        tocs.ForEach(pair => BetweenMarkers.Add(pair.Start.Line + 1, pair.LastLine - 1));
    }

    public ParsedText Parsed { get; }

    public List<MarkerPair> Tocs { get; }

    /// <summary>The document has a <c>DOCTOC SKIP</c>, or only its site's own placeholder.</summary>
    public bool IsSkipped { get; }

    /// <summary>The merge conflicts, each inside a TOC.</summary>
    public List<Conflict> Conflicts { get; private init; } = [];

    public LineRanges BetweenMarkers { get; } = new();

    public List<Heading> Headings => Parsed.Headings;

    /// <summary>The fragments that were last asked for. The TOCs of one document seldom differ in host.</summary>
    public PageAnchors? KnownAnchors { get; private set; }

    /// <summary>Reads the outline. Gives null, without parsing, if <paramref name="onlyWithMarkers"/> and no line reads as one.</summary>
    public static DocumentOutline? Read(string text, TocOptions options, bool onlyWithMarkers, bool skipBodyText = true)
    {
        var source = new SourceText(text);
        var markers = MarkerFinder.Candidates(source, options);
        if (markers.Count == 0 && onlyWithMarkers)
        {
            return null;
        }

        DocumentOutline Under(TocOptions own) =>
            own.Dialect != options.Dialect && options with { Anchors = own.Anchors } is var hosted
                ? ReadAs(source, MarkerFinder.Candidates(source, hosted), hosted, skipBodyText)
                : ReadAs(source, [.. markers], options, skipBodyText);

        // The first TOC's marker may name the host, which decides how the page is read.
        var outline = Under(LikelyOptions(source, markers, options));
        return outline.Tocs is [var first, ..] && first.OptionsOver(options) is var own && own.Dialect != outline.Parsed.Dialect
            ? Under(own)
            : outline;
    }

    // The lines above a marker show whether it is one, so that the page need not be parsed twice.
    private static TocOptions LikelyOptions(SourceText source, List<Marker> markers, TocOptions options)
    {
        if (
            markers is not [{ Role: MarkerRole.Start, NeedsPartner: false } first, ..]
            || !source[first.Line].Contains("anchors", StringComparison.Ordinal)
            || markers.Exists(marker => marker.Role == MarkerRole.SkipFile)
        )
        {
            return options;
        }

        var top = new ParsedText(new SourceText(source.Between(0, first.Line + 1)), options.Dialect, Detail.Outline);
        return top.IsVerbatim(first.Line) || first.Line < FrontMatter.End(source) || MayBeCommentedOut(first, source)
            ? options
            : new MarkerPair(first, null).OptionsOver(options);
    }

    private static bool MayBeCommentedOut(Marker marker, SourceText source) =>
        source.Text.AsSpan(0, marker.Position).Contains("%%", StringComparison.Ordinal);

    private static DocumentOutline ReadAs(SourceText source, List<Marker> markers, TocOptions options, bool skipBodyText)
    {
        // A marker of the user's own may be plain text, which the short cut would pass over.
        var needed = options.CheckLinks ? Detail.Links : Detail.Outline;
        var parsed = new ParsedText(
            source,
            options.Dialect,
            skipBodyText && !options.HasCustomMarkers ? needed : Detail.Everything
        );
        bool IsNote() =>
            options.Host == HostTable.Obsidian || (options.Anchors is null && source.Text.Contains(" [[#", StringComparison.Ordinal));
        var hasComments = markers is [.., var last] && MayBeCommentedOut(last, source) && IsNote();
        markers.RemoveAll(marker =>
            parsed.IsVerbatim(marker.Line) || (hasComments && parsed.ObsidianComments.Contains(marker.Line))
        );
        if (markers.Exists(marker => marker.Role == MarkerRole.SkipFile))
        {
            return new DocumentOutline(parsed, [], isSkipped: true);
        }

        // A conflict that holds a marker holds it twice, which would only confuse the pairing.
        var conflicts = markers.Count == 0 ? [] : Conflict.In(parsed);
        Refuse(
            conflicts.Find(conflict =>
                markers.Exists(marker => !marker.NeedsPartner && marker.Line > conflict.Start && marker.Line < conflict.End)
            )
        );
        var tocs = MarkerPairing.Pair(markers, source, options);
        Refuse(
            conflicts.Find(conflict =>
                tocs.Count > 0 && !tocs.Exists(pair => pair.Holds(conflict.Start) && pair.Holds(conflict.End))
            )
        );
        foreach (
            var line in tocs.Count == 0
                ? []
                : Conflict.Remnants(parsed, conflicts).Where(line => tocs.Exists(pair => pair.Holds(line)))
        )
        {
            throw FindingException.AtLine(
                line,
                Codes.Conflict,
                "this line is left from a merge conflict; resolve the rest of it, and the table of contents can be judged"
            );
        }

        var placeholders = tocs.RemoveAll(pair =>
            options.Host.HasOwnPlaceholder && pair is { End: null, Start: { Role: MarkerRole.Either, IsCustom: false } }
        );
        return new DocumentOutline(parsed, tocs, isSkipped: placeholders > 0 && tocs.Count == 0)
        {
            Conflicts = tocs.Count > 0 ? conflicts : [],
        };
    }

    /// <summary>Reads a page for its links and their targets, which it has even if its markers are broken.</summary>
    public static DocumentOutline ForLinks(string text, TocOptions options)
    {
        try
        {
            var outline = Read(text, options with { CheckLinks = true }, onlyWithMarkers: false)!;
            outline.Tocs.ForEach(pair => pair.OptionsOver(options));
            return outline;
        }
        catch (FindingException error) when (error.Finding.Code != Codes.File)
        {
            return new DocumentOutline(
                new ParsedText(new SourceText(text), options.Dialect, Detail.Links),
                [],
                isSkipped: false
            );
        }
    }

    private static void Refuse(Conflict? conflict)
    {
        if (conflict is not null)
        {
            throw FindingException.AtLine(
                conflict.Start,
                Codes.Conflict,
                $"a merge conflict runs from here to line {conflict.End + 1}; resolve it, and the table of contents can be judged"
            );
        }
    }

    public PageAnchors AnchorsFor(TocOptions options)
    {
        if (KnownAnchors?.Rule != options.FragmentRule)
        {
            KnownAnchors = AnchorsWith(null, options);
        }

        return KnownAnchors;
    }

    /// <summary>With <paramref name="more"/>, as if the page had those headings too.</summary>
    public PageAnchors AnchorsWith(List<Heading>? more, TocOptions options)
    {
        var anchors = PageAnchors.Of(Parsed, options.FragmentRule, more);
        anchors.HasFurtherId = options.LinkRules is SiteLinks ? new FurtherIds(Parsed, options).Has : null;
        return anchors;
    }
}
