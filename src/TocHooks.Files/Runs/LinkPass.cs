using TocHooks.Checking;

namespace TocHooks.Files.Runs;

/// <summary>Adds the engine's findings on a page's links to its report, and their fixes to its bytes.</summary>
internal static class LinkPass
{
    public static FileReport Of(Pending pending)
    {
        if (pending.Links is not { } links)
        {
            return pending.Report;
        }

        return FileFaults.Contain(pending.Report.Path, () => Check(pending.File, pending.Report, links))!;
    }

    private static FileReport Check(InputFile file, FileReport report, PendingLinks links)
    {
        var results = links.Task.Tree.Checker.Check(links.Page);
        report = report with
        {
            Findings = [.. report.Findings, .. results.Dead.Select(link => link.Finding)],
            LinkCount = links.Page.Links.Count - results.NotChecked,
            NotChecked = results.NotChecked,
            OlderDeadLinks = results.OlderDead.Count(code => !links.Task.IsOff(code)),
        };
        var hasLinksToFix = links.Task.Job != Job.Check && results.Dead.Count > 0;
        return hasLinksToFix ? WithFixes(file, report, links) : report;
    }

    // Positions must be those of the text that is written, so the fix starts from the text with its TOCs fixed.
    private static FileReport WithFixes(InputFile file, FileReport report, PendingLinks links)
    {
        var fix = report.Fix ?? WithoutChange(file, report);
        var decoded = file.Decode(fix.After);
        var document = report.Fix is null ? file.DocumentOf(decoded.Text) : links.Fixed ?? file.DocumentOfOther(decoded.Text);
        var result = links.Task.FixLinks(document);
        report = report with { Findings = [.. report.Findings, .. result.Findings] };
        if (report.Fix is null && result.Fixed is null)
        {
            return report;
        }

        return report with
        {
            Fix = fix with
            {
                After = result.FixedText is { } text ? decoded.Encode(text) : fix.After,
                Remaining = [.. fix.Remaining, .. result.Remaining],
                Notices = [.. fix.Notices, .. result.Notices],
            },
        };
    }

    private static Fix WithoutChange(InputFile file, FileReport report)
    {
        using var content = file.Read();
        var bytes = content?.Bytes.ToArray() ?? [];
        return new Fix(bytes, bytes, report.Findings.FindAll(finding => finding.Url is null), []);
    }
}
