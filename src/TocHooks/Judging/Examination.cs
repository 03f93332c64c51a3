using TocHooks.Findings;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Tocs.Differences;
using TocHooks.Tocs.Lists;
using TocHooks.Markers;
using TocHooks.Tocs.PageLists;
using TocHooks.Tocs.Repairs;
using TocHooks.Tocs.Wanted;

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

    public bool Passes => findings.TrueForAll(finding => finding.IsWarning);

    /// <summary>A TOC went unchecked, since only its site knows where its links lead.</summary>
    public bool HasDoubt { get; private set; }

    /// <summary>How many of the entries that the TOCs have are wrong.</summary>
    public int WrongEntries { get; private set; }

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
        else if (outline is { Tocs: [var only] } && ExactList.IsBetween(only, outline, options))
        {
            examination.tocCount = 1;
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

            examination.WarnOfTemplates();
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

    /// <summary>For a text whose links are judged under other options.</summary>
    public Examination WithoutOutline()
    {
        outline = null;
        return this;
    }

    public List<TextEdit> Edits(bool remarksLast) => [.. repairs.SelectMany(repair => repair.Edits(remarksLast))];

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
        var line = toc.Markers.Start.Line + 1;
        if (toc.Options is { Pages: not null, PageSource: null })
        {
            Warn(
                line,
                Codes.ForeignList,
                "the list of pages is not checked, since the library reads no files; use the command or the build"
            );
            return;
        }

        if (OwnRules.DoubtOf(toc) is { } doubt)
        {
            Warn(line, Codes.ForeignList, $"the table of contents is not checked, since {doubt}");
            HasDoubt = true;
            return;
        }

        var pages = toc.Options is { Pages: not null, PageSource: { } source } ? PageList.Compare(toc, source) : null;
        toc = pages?.Toc ?? toc;
        tocs.Add(toc);
        tocCount++;
        var others = new OtherLinks(toc, pages?.LinksToPages ?? []);
        var differences = others.Differences;
        LinkEdits.AddRange(others.Edits);
        WrongEntries += others.Edits.Count + others.Dead.Count;
        var notices = new List<string>();
        if (toc.OtherShape is { } shape)
        {
            findings.Add(Gaps.OfShape(line, shape, pages?.Unlisted));
        }
        else if (pages is null && toc.List.LinksOnlyToOtherPages)
        {
            Warn(
                line,
                Codes.ForeignList,
                "the list between the markers links only to other pages, so it is left to the tool that wrote it; to have it kept, add pages=\"GLOB\" to a toc marker"
            );
        }
        else
        {
            ExamineList(outline, toc, pages?.Comparison, differences, notices);
        }

        if (differences.Count > 0)
        {
            findings.Add(
                new Finding(line, Codes.Stale, "the table of contents is stale")
                {
                    Details = differences.ConvertAll(difference => difference.Found),
                    Outcomes = [.. differences.Select(difference => difference.Done).OfType<string>()],
                    Notices = notices,
                    IsRepairable = true,
                }
            );
        }

        findings.AddRange([.. others.Dead, .. Gaps.Of(toc, pages?.Unlisted ?? [])]);
    }

    private void Warn(int line, string code, string message) =>
        findings.Add(new Finding(line, code, message) { IsWarning = true });

    private void ExamineList(
        DocumentOutline outline,
        TocBlock toc,
        Comparison? ofPages,
        List<Difference> differences,
        List<string> notices
    )
    {
        var comparer = new TocComparer(outline, toc);
        var comparison = ofPages ?? comparer.Compare(toc.Options);
        List<Difference> found =
        [
            .. StaleReport.Entries(comparison, toc.Options),
            .. StaleReport.Look(toc, comparison).Select(look => new Difference(look, look)),
        ];
        if (toc.Markers.End is null)
        {
            found.Add(
                new(
                    $"missing: the end marker {Printable.Escape(MarkerPairing.EndFor(toc.Markers.Start, toc.Region.Source, toc.Options))}"
                )
            );
        }

        if (found.Count == 0)
        {
            return;
        }

        WrongEntries +=
            comparison.Extras.Count + comparison.Pairings.Count(pairing => pairing is { Entry: not null, IsRight: false });
        repairs.Add(new TocRepair(toc, comparison));
        notices.AddRange(StaleReport.Notices(toc, comparison, repairs[^1].Rows));
        differences.AddRange([
            .. found,
            .. ofPages is null ? Hints.For(toc, comparer, comparison).Select(hint => new Difference(hint)) : [],
        ]);

        // Where skip-lines reaches past the markers, the list's own length decides which headings it lists.
        AddsOrDropsEntries |=
            ofPages is null
            && toc.Options.SkipLines <= toc.Markers.Start.Line + 1
            && (comparison.Extras.Count > 0 || comparison.Pairings.Exists(pairing => pairing.Entry is null));
    }

    private void WarnOfTemplates()
    {
        var wanted =
            from toc in tocs
            from heading in toc.Anchors.Unknowable
            where
                toc.Options.Pages is null
                && heading.Line > toc.Markers.LastLine
                && !heading.Heading.IsOmitted
                && Eligibility.OptionAgainst(heading, toc.Options, null) is null
            select heading;
        foreach (var heading in wanted.DistinctBy(heading => heading.Line))
        {
            Warn(
                heading.Line + 1,
                Codes.ForeignList,
                $"the fragment of {Printable.Quote(heading.Text)} depends on a template, so the heading gets no entry; give it an explicit id, such as {{#name}}"
            );
        }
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
