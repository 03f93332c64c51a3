using Markdig.Syntax;
using TocHooks.Findings;
using TocHooks.Options;
using TocHooks.Text;
using TocHooks.Tocs.Differences;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Markers;
using TocHooks.Tocs.Repairs;
using TocHooks.Tocs.Unmarked;

namespace TocHooks.Judging;

/// <summary>Takes over a TOC that has no markers, under the settings that change it least.</summary>
internal sealed class Adoption(SourceText source, UnmarkedToc found, TocOptions options)
{
    private readonly Stretch stretch = found.Stretch;

    public Verdict Adopt()
    {
        if (found.Doubt is { } doubt)
        {
            return Declined(doubt);
        }

        var outline = DocumentOutline.Read(Marked(""), options, onlyWithMarkers: false)!;
        if (outline.Tocs.Find(pair => pair.End is not null && pair.Start.Line - stretch.First is 0 or 1) is not { } markers)
        {
            return Declined("markers round it would not be read");
        }

        if (outline.Conflicts.Count > 0)
        {
            return Declined("it has a merge conflict");
        }

        var best = LeastChange(outline, markers);
        if (!stretch.IsTitled && !found.Covers && (!stretch.IsList || best.Added > stretch.Links))
        {
            return Declined("it has few of the page's headings");
        }

        if (options.MarkerStart is not null && best.Settings.Length > 0)
        {
            return Declined($"it needs {best.Settings}, which a marker of your own cannot hold");
        }

        var marked = Marked(best.Settings);
        var verdict = Engine.Fix(marked, options, source.Text);
        var remaining = verdict.FixedText is null ? verdict.Findings : verdict.Remaining;
        if (remaining.Find(finding => !finding.IsWarning && finding.Code != Codes.SkippedLevel) is not null)
        {
            return Declined(
                verdict.Fault is null
                    ? "it has a dead link that only you can mend"
                    : "it cannot be repaired without harm to the text round it"
            );
        }

        var done =
            $"adopted: the table of contents on {stretch.Lines}{(best.Settings.Length > 0 ? ", with " : "")}{best.Settings}";
        var changes = verdict
            .Findings.Where(finding => finding.IsRepairable)
            .SelectMany(finding => finding.Details)
            .Where(detail => !detail.StartsWith("hint:", StringComparison.Ordinal));
        return new Verdict(verdict.TocCount, remaining, verdict.FixedText)
        {
            Dropped = verdict.Dropped,
            Remaining = remaining,
            Notices = [done, .. changes, .. verdict.Notices],
        };
    }

    private string Marked(string settings) => MarkerInsertion.Surround(source, stretch.First, stretch.Last, options, settings);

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

    private Trial LeastChange(DocumentOutline outline, MarkerPair markers)
    {
        var (plain, curated) = (outline.ReadToc(markers, options), outline.ReadToc(markers, options with { Curated = true }));
        if (curated.OtherShape is not null)
        {
            return new Trial("", 0, 0, true);
        }

        var (asPlain, asCurated) = (new TocComparer(outline, plain), new TocComparer(outline, curated));

        // An entry beyond the levels counts as a change too, or the narrowest levels would always win.
        var best = Ranges().Select(settings => Try(settings, curated, asCurated)).MinBy(trial => (trial.Changes, trial.Added))!;
        var keepsAll =
            options.Curated
            || Try(best.Settings, plain, asPlain) is { KeepsWorkingEntries: true } trial && trial.Changes <= best.Changes;
        return keepsAll ? best : best with { Settings = $"{best.Settings} curated=true".TrimStart() };
    }

    /// <summary>The levels and scopes to try, as a marker spells them, with the shortest first.</summary>
    private IEnumerable<string> Ranges()
    {
        var levels = stretch
            .Headings.Where(heading => heading.Line > stretch.Last)
            .Select(heading => heading.Heading.Level)
            .DefaultIfEmpty(options.MinLevel)
            .Distinct()
            .Order()
            .ToList();
        return (
            from scope in (string[])["", "scope=section"]
            from min in levels.Take(1).Prepend(options.MinLevel).Distinct()
            from max in levels.AsEnumerable().Reverse().Prepend(options.MaxLevel).Distinct()
            where min <= max
            select Spacing.Merge(
                $"{(min == options.MinLevel ? "" : $"min-level={min}")} {(max == options.MaxLevel ? "" : $"max-level={max}")} {scope}"
            )
        ).OrderBy(settings => settings.Count('='));
    }

    private static Trial Try(string settings, TocBlock toc, TocComparer comparer)
    {
        var tried = Setting.ApplyAll(OptionText.Parse(settings, line: 0), toc.Options);
        var comparison = comparer.Compare(tried);
        var inRange = comparer.HeadingsInRange(tried).Select(heading => heading.Line).ToHashSet();
        var beyond = comparison.Pairings.Count(pairing =>
            pairing.Entry is not null && !inRange.Contains(pairing.Wanted.Target.Line)
        );
        var changed = comparison
            .Pairings.Where(pairing => !pairing.IsRight)
            .Select(pairing => pairing.Entry)
            .OfType<TocEntry>()
            .Concat(comparison.Extras);
        var keepsWorkingEntries = changed.All(entry =>
            entry.Content.IsInPageLink
            && (
                !toc.Anchors.Lands(entry.Landing)
                || entry.Depth == TocEntry.NotAnItem && toc.Region.LeafAt(entry.Line) is not ParagraphBlock
            )
        );
        var losesLabel = comparison.Pairings.Exists(pairing =>
            pairing.HasWrongLabel && pairing.Entry!.Content.HasOwnLabel
        );
        return new Trial(
            settings,
            comparison.DifferenceCount + (tried.Curated ? beyond : 0),
            comparison.Pairings.Count(pairing => pairing.Entry is null),
            keepsWorkingEntries && !losesLabel
        );
    }

    private sealed record Trial(string Settings, int Changes, int Added, bool KeepsWorkingEntries);
}
