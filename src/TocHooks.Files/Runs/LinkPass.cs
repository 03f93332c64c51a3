using TocHooks.Judging;

namespace TocHooks.Files.Runs;

/// <summary>Adds the engine's findings on a page's links to its report, and their fixes to its bytes.</summary>
internal static class LinkPass
{
    public static FileReport Of(Pending pending) =>
        pending.Links is { } links ? FileFaults.Contain(pending.Report.Path, () => Check(pending.File, pending.Report, links))! : pending.Report;

    private static FileReport Check(InputFile file, FileReport report, PendingLinks links)
    {
        var results = links.Task.Tree.Checker.Check(links.Page);
        report = report with
        {
            Findings = [.. report.Findings, .. results.Dead.Select(link => link.Finding)],
            LinkCount = links.Page.Links.Count - results.NotChecked,
            NotJudged = results.NotChecked,
            OlderDeadLinks = results.OlderDead.Count(code => !links.Task.IsOff(code)),
        };
        return links.Task.Job == Job.Check || results.Dead.Count == 0 ? report : WithMends(file, report, links);
    }

    // Positions must be those of the text that is written, so the fix starts from the text with its TOCs fixed.
    private static FileReport WithMends(InputFile file, FileReport report, PendingLinks links)
    {
        var repair = report.Repair ?? WithoutChange(file, report);
        var decoded = file.Decode(repair.After);
        var document = report.Repair is null ? file.DocumentOf(decoded.Text) : links.Fixed ?? file.DocumentOfOther(decoded.Text);
        var verdict = links.Task.FixLinks(document);
        report = report with { Findings = [.. report.Findings, .. verdict.Findings] };
        if (report.Repair is null && verdict.Fixed is null)
        {
            return report;
        }

        return report with
        {
            Repair = repair with
            {
                After = verdict.FixedText is { } text ? decoded.Encode(text) : repair.After,
                Remaining = [.. repair.Remaining, .. verdict.Remaining],
                Notices = [.. repair.Notices, .. verdict.Notices],
            },
        };
    }

    private static Repair WithoutChange(InputFile file, FileReport report)
    {
        using var content = file.Read();
        var bytes = content?.Bytes.ToArray() ?? [];
        return new Repair(bytes, bytes, report.Findings.FindAll(finding => finding.Url is null), []);
    }
}
