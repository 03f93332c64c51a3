using TocHooks.Findings;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Tocs.Differences;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Markers;
using TocHooks.Tocs.Repairs;

namespace TocHooks.Judging;

/// <summary>One pass over a text: its findings, and the edits that would answer them.</summary>
internal sealed class Examination
{
    private readonly List<Finding> findings = [];
    private readonly List<Func<TocRepair>> repairs = [];
    private readonly List<TocBlock> tocs = [];

    private Examination() { }

    public Verdict Verdict => new(tocs.Count, findings);

    public bool AddsOrDropsEntries { get; private set; }

    public static Examination Of(string text, TocOptions options, bool skipBodyText = true)
    {
        var examination = new Examination();
        var outline = options.Ignore ? null : DocumentOutline.Read(text, options, onlyWithMarkers: true, skipBodyText);
        if (outline is { Tocs.Count: > 0 })
        {
            var checksLevels = false;
            foreach (var markers in outline.Tocs)
            {
                var toc = outline.ReadToc(markers, options);
                checksLevels |= toc.Options.CheckLevels;
                if (!toc.Options.Ignore)
                {
                    examination.Examine(outline, toc);
                }
            }

            if (checksLevels)
            {
                examination.CheckLevels(outline.Headings.FindAll(heading => !heading.IsNested));
            }
        }
        else if (options is { RequireToc: true, Ignore: false } && outline is not { IsSkipped: true })
        {
            examination.findings.Add(
                new Finding(
                    1,
                    Codes.NoToc,
                    "the file has no table of contents, and require-toc is set; add one with: tochooks insert"
                )
            );
        }

        return examination;
    }

    public List<TextEdit> Edits(bool remarksLast) => [.. repairs.SelectMany(repair => repair().Edits(remarksLast))];

    /// <summary>Whether each TOC of an earlier text has its end marker, and in order each line of it that was no entry.</summary>
    public bool KeepsRemarksOf(Examination earlier) =>
        tocs.Count == earlier.tocs.Count
        && tocs.TrueForAll(toc => toc.Markers.End is not null)
        && tocs.Zip(earlier.tocs)
            .All(pair =>
            {
                var (text, position) = (pair.First.Region.Text, 0);
                return pair
                    .Second.Remarks()
                    .All(remark =>
                    {
                        position = text.IndexOf(remark, position, StringComparison.Ordinal);
                        return position >= 0;
                    });
            });

    private void Examine(DocumentOutline outline, TocBlock toc)
    {
        tocs.Add(toc);
        var line = toc.Markers.Start.Line + 1;
        if (toc.List.BelongsToAnotherGenerator || (toc.List.IsNew && toc.Region.HoldsHtmlList))
        {
            var reason = toc.List.IsNew ? "is written in HTML" : "links only to other pages";
            findings.Add(
                new Finding(
                    line,
                    Codes.ForeignList,
                    $"the list between the markers {reason}, so it is left to the tool that wrote it"
                )
                {
                    IsWarning = true,
                }
            );
            return;
        }

        var comparer = new TocComparer(outline, toc);
        var comparison = comparer.Compare(toc.Options);
        var differences = StaleReport.Entries(comparison, toc.Options);
        differences.AddRange(StaleReport.Look(toc, comparison.Pairings));
        if (toc.Markers.End is null)
        {
            differences.Add(
                $"missing: the end marker {Printable.Escape(MarkerPairing.EndFor(toc.Markers.Start, toc.Region.Source, toc.Options))}"
            );
        }

        if (differences.Count == 0)
        {
            return;
        }

        if (comparer.LevelsThatFit(comparison) is { } levels)
        {
            differences.Add($"hint: it would be fresh with {levels}");
        }

        findings.Add(new Finding(line, Codes.Stale, "the table of contents is stale") { Details = differences });
        repairs.Add(() => new TocRepair(toc, comparison.Pairings));

        // Where skip-lines reaches past the markers, the list's own length decides which headings it lists.
        AddsOrDropsEntries |=
            toc.Options.SkipLines <= line
            && (comparison.Extras.Count > 0 || comparison.Pairings.Exists(pairing => pairing.Entry is null));
    }

    private void CheckLevels(List<Heading> headings)
    {
        foreach (var (previous, heading) in headings.Zip(headings.Skip(1)))
        {
            if (heading.Level > previous.Level + 1)
            {
                var name = Printable.Quote(Piece.Visible(heading.Pieces));
                findings.Add(
                    new Finding(
                        heading.Line + 1,
                        Codes.SkippedLevel,
                        $"the heading {name} skips from level {previous.Level} to level {heading.Level}"
                    )
                );
            }
        }
    }
}
