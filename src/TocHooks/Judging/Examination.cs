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
    private readonly List<TocRepair> repairs = [];
    private readonly List<TocBlock> tocs = [];

    private DocumentOutline? outline;
    private int tocCount;

    private Examination(string text) => Text = text;

    public string Text { get; }

    public Verdict Verdict => new(tocCount, findings) { Outline = outline };

    public List<Conflict> Conflicts { get; private set; } = [];

    public bool AddsOrDropsEntries { get; private set; }

    /// <summary>The edits for dead links that are no entries. They may lie inside entries, so they are made apart from <see cref="Edits"/>.</summary>
    public List<TextEdit> LinkEdits { get; } = [];

    public static Examination Of(string text, TocOptions options, bool skipBodyText = true)
    {
        var examination = new Examination(text);
        var outline = options.Ignore ? null : DocumentOutline.Read(text, options, onlyWithMarkers: true, skipBodyText);
        examination.outline = outline;
        if (outline is { Conflicts.Count: > 0 })
        {
            examination.Conflicts = outline.Conflicts;
            examination.findings.AddRange(
                outline
                    .Tocs.Where(pair => outline.Conflicts.Exists(conflict => pair.Holds(conflict.Start)))
                    .Select(pair => InConflict(pair, outline.Conflicts))
            );
            examination.tocCount = outline.Tocs.Count;
        }
        else if (outline is { Tocs.Count: > 0 })
        {
            var all = outline.Tocs.ConvertAll(markers => outline.ReadToc(markers, options));
            foreach (var toc in all.Where(toc => !toc.Options.Ignore))
            {
                if (Leftovers.Of(toc, all, outline) is { } warning)
                {
                    examination.findings.Add(warning);
                }
                else
                {
                    examination.Examine(outline, toc);
                }
            }

            if (all.Exists(toc => toc.Options.CheckLevels))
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

    public List<TextEdit> Edits(bool remarksLast) => [.. repairs.SelectMany(repair => repair.Edits(remarksLast))];

    /// <summary>Whether each TOC of an earlier text has its end marker, in order each line that was no entry, and if curated its working links.</summary>
    public bool KeepsRemarksOf(Examination earlier) =>
        tocs.Count == earlier.tocs.Count
        && tocs.TrueForAll(toc => toc.Markers.End is not null)
        && tocs.Zip(earlier.tocs)
            .All(pair => !pair.Second.Options.Curated || !pair.Second.WorkingLinks().Except(pair.First.WorkingLinks()).Any())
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

    private static Finding InConflict(MarkerPair markers, List<Conflict> conflicts) =>
        new(markers.Start.Line + 1, Codes.Stale, "the table of contents is stale")
        {
            Details =
            [
                .. conflicts
                    .Where(conflict => markers.Holds(conflict.Start))
                    .Select(conflict => $"merge conflict: lines {conflict.Start + 1} to {conflict.End + 1}"),
            ],
            IsRepairable = true,
        };

    private void Examine(DocumentOutline outline, TocBlock toc)
    {
        tocs.Add(toc);
        tocCount++;
        var line = toc.Markers.Start.Line + 1;
        var differences = new List<string>();
        var deadLinks = ExamineOtherLinks(toc, differences);
        var notices = new List<string>();
        if (toc.OtherShape is { } shape)
        {
            Warn(
                line,
                Codes.ForeignList,
                $"the table of contents {shape}, so its links are checked but missing entries are not looked for"
            );
        }
        else if (toc.List.LinksOnlyToOtherPages)
        {
            Warn(
                line,
                Codes.ForeignList,
                "the list between the markers links only to other pages, so it is left to the tool that wrote it"
            );
        }
        else
        {
            ExamineList(outline, toc, differences, notices);
        }

        if (differences.Count > 0)
        {
            findings.Add(
                new Finding(line, Codes.Stale, "the table of contents is stale")
                {
                    Details = differences,
                    Notices = notices,
                    IsRepairable = true,
                }
            );
        }

        findings.AddRange(deadLinks);
    }

    private void Warn(int line, string code, string message) =>
        findings.Add(new Finding(line, code, message) { IsWarning = true });

    /// <summary>Gives a finding for each dead link that cannot be mended.</summary>
    private List<Finding> ExamineOtherLinks(TocBlock toc, List<string> differences)
    {
        var (mends, dead) = (new LinkMends(toc), new List<Finding>());
        foreach (var link in toc.OtherLinks.Where(link => !toc.Anchors.Lands(link.Landing)))
        {
            var (name, address) = (Printable.Quote(link.VisibleLabel(toc.Region.Document)), Printable.Quote(link.Link.Url));
            if (mends.TargetOf(link) is { } target)
            {
                LinkEdits.Add(mends.Edit(link, target));
                differences.Add(
                    $"wrong link: {name} links to {address} and should link to {Printable.Quote(LinkWriter.Address(target))} (link on line {link.Line + 1})"
                );
            }
            else
            {
                dead.Add(
                    new Finding(
                        link.Line + 1,
                        Codes.Stale,
                        $"{name} in the table of contents links to {address}, which is not on the page; change or remove the link"
                    )
                );
            }
        }

        return dead;
    }

    private void ExamineList(DocumentOutline outline, TocBlock toc, List<string> differences, List<string> notices)
    {
        var comparer = new TocComparer(outline, toc);
        var comparison = comparer.Compare(toc.Options);
        List<string> found = [.. StaleReport.Entries(comparison, toc.Options), .. StaleReport.Look(toc, comparison)];
        if (toc.Markers.End is null)
        {
            found.Add(
                $"missing: the end marker {Printable.Escape(MarkerPairing.EndFor(toc.Markers.Start, toc.Region.Source, toc.Options))}"
            );
        }

        if (found.Count == 0)
        {
            return;
        }

        repairs.Add(new TocRepair(toc, comparison));
        notices.AddRange(StaleReport.Notices(toc, comparison, repairs[^1].Rows));
        differences.AddRange([.. found, .. Hints.For(toc, comparer, comparison)]);

        // Where skip-lines reaches past the markers, the list's own length decides which headings it lists.
        AddsOrDropsEntries |=
            toc.Options.SkipLines <= toc.Markers.Start.Line + 1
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
