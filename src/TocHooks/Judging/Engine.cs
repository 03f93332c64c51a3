using TocHooks.Findings;
using TocHooks.Guarding;
using TocHooks.Text;
using TocHooks.Tocs.Lists;
using TocHooks.Markers;
using TocHooks.Tocs.PageLists;
using TocHooks.Tocs.Repairs;

namespace TocHooks.Judging;

/// <summary>From text to findings, or to repaired text. Every front end goes through here.</summary>
internal static class Engine
{
    private const int MostPasses = 16;

    public static Verdict Check(string text, TocOptions options) =>
        Judged(() => StoredHost.Examine(text, options).Examination.Verdict);

    /// <summary>Gives the findings of the text as it is, and the repaired text, which has passed a check of its own and the guard.</summary>
    public static Verdict Fix(string text, TocOptions options) => Fix(text, options, original: text);

    /// <summary>Repairs a text that was made from another by giving it markers, and holds the result to that other.</summary>
    public static Verdict Fix(string text, TocOptions options, string original) =>
        Judged(() =>
        {
            // A TOC that is being made or adopted is the site's.
            (var first, options) = text == original ? StoredHost.Examine(text, options) : (Examination.Of(text, options), options);
            if (!first.Verdict.IsStale && text == original)
            {
                return first.Verdict;
            }

            var harm =
                "harm the text around its list; move that text out from between the markers, or simplify the title and append options";
            foreach (var repair in first.Conflicts.Count > 0 ? [Resolve(first, options)] : Repairs(first, options))
            {
                var ruling = repair.FixedText is null ? null : WriteGuard.Review(original, repair.FixedText, options, repair.Notices);
                if (ruling?.Objection is null)
                {
                    return repair with { Dropped = ruling?.Dropped ?? [] };
                }

                harm = ruling.Objection;
            }

            var line = first.Verdict.Findings.Find(finding => finding.IsRepairable)?.Line ?? 0;
            var refusal = new Finding(line, Codes.File, $"the table of contents was not repaired, since that would {harm}");
            return first.Verdict with { Findings = [.. first.Verdict.Findings, refusal] };
        });

    /// <summary>Puts markers round the TOC that a text has, or adds a new one, and repairs it.</summary>
    public static Verdict Insert(string text, TocOptions options) =>
        Judged(() =>
        {
            var outline = DocumentOutline.Read(text, options, onlyWithMarkers: false)!;
            var (source, glob) = (outline.Parsed.Source, options.PagesToInsert);
            var hasMarkers = outline.Tocs.Exists(pair =>
                glob is null ? pair.End is not null || pair.Start.Role != MarkerRole.Either : pair.OptionsOver(options).Pages == glob
            );
            if (outline.IsSkipped || hasMarkers)
            {
                return Fix(text, options);
            }

            if (glob is null && options is { FragmentRule.IsGuess: true, Links: not false })
            {
                return new Verdict(0, [new Finding(0, Codes.NoToc, $"nothing was changed, since {OwnRules.Describe(options)}")]);
            }

            var given = glob is null ? "" : PageMarkers.SettingsFor(glob, options);
            return Adoption.Of(outline, options, given)
                ?? (
                    glob is not null
                        ? Filled(
                            MarkerInsertion.Append(source, options, given + (options.Curated ? " curated=true" : "")),
                            options,
                            text
                        )
                    : outline.Tocs.Count > 0 ? Fix(text, options)
                    : Filled(MarkerInsertion.Insert(outline, options), options, text)
                );
        });

    /// <summary>Whether a text without markers has a TOC that <see cref="Insert"/> would adopt.</summary>
    public static bool HasUnmarkedToc(string text, TocOptions options) =>
        DocumentOutline.Read(text, options, onlyWithMarkers: false) is { IsSkipped: false } outline
        && Adoption.Of(outline, options, "") is { FixedText: not null };

    private static Verdict Resolve(Examination first, TocOptions options)
    {
        var merge = new ConflictMerge(first.Text, first.Conflicts, options);
        var (ours, theirs) = (Fix(merge.Ours, options), Fix(merge.Theirs, options));
        var joined = merge.Join(ours.FixedText ?? merge.Ours, theirs.FixedText ?? merge.Theirs);
        var last = Fix(joined, options);
        if (last.Fault is { } fault)
        {
            return first.Verdict with { Findings = [.. first.Verdict.Findings, fault] };
        }

        return first.Verdict with
        {
            FixedText = last.FixedText ?? joined,
            Remaining = last.FixedText is null ? last.Findings : last.Remaining,
            Notices = [.. ours.Notices.Union(theirs.Notices).Union(last.Notices)],
        };
    }

    private static Verdict Filled(string marked, TocOptions options, string original) =>
        Fix(marked, options, original) is var verdict && (verdict.TocCount > 0 || Check(marked, options).Fault is not null)
            ? verdict
            : throw FindingException.OfFile(
                "there is no place for markers below the first heading: a comment or block that starts there never ends"
            );

    // The second moves the remarks below the list, where they cannot break it.
    private static IEnumerable<Verdict> Repairs(Examination first, TocOptions options)
    {
        // A mended link is a neighbour to go by for the next.
        var second = first;
        for (var pass = 0; pass < MostPasses && second.LinkEdits.Count > 0; pass++)
        {
            second = Examination.Of(
                TextEdit.Apply(second.Text, [.. second.LinkEdits.Distinct().OrderBy(edit => edit.Start)]),
                options
            );
        }

        foreach (var remarksLast in (bool[])[false, true])
        {
            if ((second.Verdict.IsStale ? Settle(second.Text, second, options, remarksLast) : second) is { } repaired)
            {
                yield return first.Verdict with
                {
                    FixedText = repaired.Text,
                    Remaining = repaired.Verdict.Findings,
                    Notices = [.. second.Verdict.Findings.SelectMany(finding => finding.Notices)],
                };
            }
        }
    }

    // A repair can call for another, as when a new title takes a heading's fragment. A later pass may only relink and
    // restyle: if it would add or drop entries, the first has made the author's text part of the list.
    private static Examination? Settle(string text, Examination first, TocOptions options, bool remarksLast)
    {
        var examination = first;
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var edited = TextEdit.Apply(text, examination.Edits(remarksLast));
            if (edited == text)
            {
                return null;
            }

            text = edited;
            try
            {
                examination = Examination.Of(text, options);
            }
            catch (FindingException error) when (error.Finding.Code == Codes.Markers)
            {
                return null;
            }

            if (examination.AddsOrDropsEntries)
            {
                return null;
            }

            if (!examination.Verdict.IsStale)
            {
                return examination;
            }
        }

        return null;
    }

    private static Verdict Judged(Func<Verdict> judge)
    {
        try
        {
            return judge();
        }
        catch (FindingException error)
        {
            return new Verdict(0, [error.Finding]);
        }
    }
}
