using TocHooks.Documents;
using TocHooks.Findings;
using TocHooks.Links;
using TocHooks.Markers;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.PageLists;
using TocHooks.Tocs.Repairs;
using TocHooks.Tocs.Unmarked;

namespace TocHooks.Judging;

/// <summary>Takes over a list of headings or of pages that someone else has kept, under the settings that change it least.</summary>
/// <param name="document">The page as it is.</param>
/// <param name="tree">The other files.</param>
/// <param name="found">The list.</param>
/// <param name="marked">Gives the page with markers, and some further settings in the first.</param>
internal sealed class Adoption(Document document, TreeContext? tree, UnmarkedToc found, Func<string, string> marked)
{
    private readonly Stretch stretch = found.Stretch;

    private bool ListsPages { get; init; }

    /// <summary>Null where there is nothing to adopt.</summary>
    public static Verdict? OfHeadings(Document document, TreeContext? tree)
    {
        if (UnmarkedToc.In(document, document.Options, tree) is not { } found || (document.Tocs.Count > 0 && !Leftovers.Rivals(found)))
        {
            return null;
        }

        return new Adoption(document, tree, found, more => Surrounded(document, found, more)).Adopt();
    }

    /// <summary>Null where there is nothing to adopt. <paramref name="given"/> is what the marker must say in any case.</summary>
    public static Verdict? OfPages(Document document, TreeContext? tree, string glob, string given)
    {
        Verdict Adopt(UnmarkedToc list, Func<string, string> withSettings) =>
            new Adoption(document, tree, list, more => withSettings($"{given} {more}".Trim())) { ListsPages = true }.Adopt();

        if (PageMarkers.Foreign(document, tree) is { } foreign)
        {
            var between = new UnmarkedToc(new Stretch(foreign.Start.Line, foreign.LastLine, 0, 0, []), Covers: true, null);
            return Adopt(between, settings => PageMarkers.WithSettings(document.Source, foreign.Start.Line, settings));
        }

        return UnmarkedToc.In(document, document.Options, tree, glob) is { } found
            ? Adopt(found, settings => Surrounded(document, found, settings))
            : null;
    }

    private static string Surrounded(Document document, UnmarkedToc found, string settings) =>
        MarkerInsertion.Surround(document, found.Stretch.First, found.Stretch.Last, settings.Trim());

    private Verdict Adopt()
    {
        if (found.Doubt is { } doubt)
        {
            return Declined(doubt);
        }

        if (Marked() is not { } toc)
        {
            return Declined("markers round it would not be read");
        }

        if (toc.Document.Conflicts.Count > 0)
        {
            return Declined("it has a merge conflict");
        }

        var choice = new LeastChange(toc).Choose();
        if (!stretch.IsTitled && !found.Covers && (!stretch.IsList || choice.Lacks > stretch.Links))
        {
            return Declined("it has few of the page's headings");
        }

        if (document.Options.MarkerStart is not null && choice.Settings.Length > 0)
        {
            return Declined($"it needs {choice.Settings}, which a marker of your own cannot hold");
        }

        var verdict = Engine.FixMarked(marked(choice.Settings), document, tree);
        var remaining = verdict.FixedText is null ? verdict.Findings.FindAll(finding => !finding.IsRepairable) : verdict.Remaining;
        if (remaining.Find(finding => !finding.IsWarning && finding.Code != Codes.SkippedLevel) is { } left)
        {
            return Declined(left.IsFault ? left.Headline : "it has a dead link that only you can mend");
        }

        var settings = choice.Settings.Length > 0 ? ", with " + Printable.Escape(choice.Settings) : "";
        var done = new Change(ChangeType.Adopted, $"the table of contents on {stretch.Lines}{settings}");
        var changes = verdict.Findings.SelectMany(finding => finding.Outcomes).ToList();
        return verdict with
        {
            Findings = remaining,
            Notices = [done, .. changes, .. verdict.Notices, .. choice.Explanations, .. WaysBack(changes).Select(way => new Change(ChangeType.Other, way))],
        };
    }

    private TocBlock? Marked()
    {
        try
        {
            var trial = document.WithText(marked(""));
            var markers = trial.Tocs.Find(pair => pair.End is not null && pair.Start.Line - stretch.First is 0 or 1);
            return markers is null ? null : trial.ReadToc(markers, tree);
        }
        catch (FindingException error) when (error.Finding.Code == Codes.Markers)
        {
            return null;
        }
    }

    private IEnumerable<string> WaysBack(List<Change> changes)
    {
        if (changes.Exists(change => change.Kind == ChangeType.Added))
        {
            yield return "to do without an added entry, delete it and name it in the marker's omit; with scope=listed, nothing is ever added";
        }

        if (changes.Exists(change => change.Kind == ChangeType.Removed))
        {
            yield return $"to keep a removed entry, write it again with a link to a {(ListsPages ? "page" : "heading")} that exists";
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
