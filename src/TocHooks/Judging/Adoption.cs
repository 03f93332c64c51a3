using TocHooks.Findings;
using TocHooks.Tocs.Lists;
using TocHooks.Markers;
using TocHooks.Tocs.PageLists;
using TocHooks.Tocs.Repairs;
using TocHooks.Tocs.Unmarked;

namespace TocHooks.Judging;

/// <summary>Takes over a list of headings or of pages that someone else has kept, under the settings that change it least.</summary>
/// <param name="text">The page as it is.</param>
/// <param name="found">The list.</param>
/// <param name="marked">Gives the page with markers, and some further settings in the first.</param>
/// <param name="options">The options.</param>
internal sealed class Adoption(string text, UnmarkedToc found, Func<string, string> marked, TocOptions options)
{
    private readonly Stretch stretch = found.Stretch;

    /// <summary>Null where there is nothing to adopt. <paramref name="given"/> is what the marker must say in any case.</summary>
    public static Verdict? Of(DocumentOutline outline, TocOptions options, string given)
    {
        var (source, glob) = (outline.Parsed.Source, options.PagesToInsert);
        if (glob is not null && PageMarkers.Foreign(outline, options) is { } foreign)
        {
            var between = new UnmarkedToc(new Stretch(foreign.Start.Line, foreign.LastLine, 0, 0, []), Covers: true, null);
            return new Adoption(
                source.Text,
                between,
                more => PageMarkers.WithSettings(source, foreign.Start.Line, $"{given} {more}".Trim()),
                options
            ).Adopt();
        }

        return
            UnmarkedToc.In(outline, options, glob) is { Stretch: var lines } found
            && (glob is not null || outline.Tocs.Count == 0 || Leftovers.Rivals(found))
            ? new Adoption(
                source.Text,
                found,
                more => MarkerInsertion.Surround(source, lines.First, lines.Last, options, $"{given} {more}".Trim()),
                options
            ).Adopt()
            : null;
    }

    private Verdict Adopt()
    {
        if (found.Doubt is { } doubt)
        {
            return Declined(doubt);
        }

        if (Marked() is not var (outline, markers))
        {
            return Declined("markers round it would not be read");
        }

        if (outline.Conflicts.Count > 0)
        {
            return Declined("it has a merge conflict");
        }

        var choice = new LeastChange(outline, markers, options).Choose();
        if (!stretch.IsTitled && !found.Covers && (!stretch.IsList || choice.Lacks > stretch.Links))
        {
            return Declined("it has few of the page's headings");
        }

        if (options.MarkerStart is not null && choice.Settings.Length > 0)
        {
            return Declined($"it needs {choice.Settings}, which a marker of your own cannot hold");
        }

        var verdict = Engine.Fix(marked(choice.Settings), options, text);
        var remaining = verdict.FixedText is null ? verdict.Findings.FindAll(finding => !finding.IsRepairable) : verdict.Remaining;
        if (remaining.Find(finding => !finding.IsWarning && finding.Code != Codes.SkippedLevel) is { } left)
        {
            return Declined(left.IsFault ? left.Headline : "it has a dead link that only you can mend");
        }

        var done =
            $"adopted: the table of contents on {stretch.Lines}{(choice.Settings.Length > 0 ? ", with " : "")}{Printable.Escape(choice.Settings)}";
        var changes = verdict.Findings.SelectMany(finding => finding.Outcomes).ToList();
        return verdict with
        {
            Findings = remaining,
            Notices = [done, .. changes, .. verdict.Notices, .. choice.Explanations, .. WaysBack(changes)],
        };
    }

    private (DocumentOutline, MarkerPair)? Marked()
    {
        try
        {
            var outline = DocumentOutline.Read(marked(""), options, onlyWithMarkers: false)!;
            var markers = outline.Tocs.Find(pair => pair.End is not null && pair.Start.Line - stretch.First is 0 or 1);
            return markers is null ? null : (outline, outline.ReadToc(markers, options).Markers);
        }
        catch (FindingException error) when (error.Finding.Code == Codes.Markers)
        {
            return null;
        }
    }

    private IEnumerable<string> WaysBack(List<string> changes)
    {
        if (changes.Exists(change => change.StartsWith(StaleReport.Added, StringComparison.Ordinal)))
        {
            yield return "to do without an added entry, delete it and name it in the marker's omit; with scope=listed, nothing is ever added";
        }

        if (changes.Exists(change => change.StartsWith(StaleReport.Removed, StringComparison.Ordinal)))
        {
            yield return $"to keep a removed entry, write it again with a link to a {(options.PagesToInsert is null ? "heading" : "page")} that exists";
        }
    }

    private Verdict Declined(string reason) =>
        new(
            0,
            [
                new Finding(
                    stretch.First + 1,
                    Codes.NoToc,
                    $"nothing was changed: what stands on {stretch.Lines} may be a table of contents, but {reason}; put markers round it yourself, or put an empty pair where a new one should go"
                ),
            ]
        );
}
