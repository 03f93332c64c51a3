using TocHooks.Files.Settings;
using TocHooks.Findings;
using TocHooks.Guarding;
using TocHooks.Links;
using TocHooks.Text;

namespace TocHooks.Files.Runs;

/// <summary>Adds the findings on a page's links to its report, and their mends to its repair.</summary>
internal static class LinkPass
{
    public static FileReport Of(Pending pending, Job job)
    {
        var (document, report, page, _) = pending;
        return page is null ? report : FileFaults.Contain(report.Path, () =>
            {
                var results = document.Version.Links.Check(page);
                report = report with
                {
                    Findings = [.. report.Findings, .. results.Dead.Select(link => link.Finding)],
                    LinkCount = page.Links.Count - results.NotChecked,
                    NotJudged = results.NotChecked,
                    OlderDeadLinks = results.OlderDead.Count(code => !pending.Severities.IsOff(code)),
                };
                return job == Job.Check || results.Dead.Count == 0 ? report : WithMends(document, report, pending.Severities);
            })!;
    }

    // Positions must be those of the text that is written, so it is read again, with its TOCs repaired.
    private static FileReport WithMends(Document document, FileReport report, Severities severities)
    {
        using var content = report.Repair is null ? document.Read() : null;
        var before = report.Repair?.Before ?? content?.Bytes.ToArray() ?? [];
        var repair = report.Repair ?? new Repair(before, before, report.Findings.FindAll(finding => finding.Url is null), []);
        var decoded = document.Decode(repair.After);
        var (judge, options) = (document.Version.Links, document.Options.For(decoded.Text));
        var page = LinkedPage.Of(decoded.Text, options);
        var dead = judge.Judge(page);
        var mends = judge.Mends(decoded.Text, page, dead.FindAll(link => !severities.IsOff(link.Finding.Code)));
        var mended = TextEdit.Apply(decoded.Text, mends.ConvertAll(mend => mend.Edit));
        List<Finding> refusal = [];
        if (mends.Count > 0 && WriteGuard.Review(decoded.Text, mended, options, []).Objection is { } harm)
        {
            refusal = [new Finding(0, Codes.File, $"its links were not mended, since that would {harm}")];
            (mends, mended) = ([], decoded.Text);
        }

        // A link that has only got its page back is still dead.
        var left = mends.Count == 0 ? dead : judge.Judge(LinkedPage.Of(mended, options));
        repair = repair with
        {
            After = decoded.Encode(mended),
            Remaining = [.. repair.Remaining, .. left.Select(link => link.Finding), .. refusal],
            Notices = [.. repair.Notices, .. mends.Select(mend => mend.Notice)],
        };
        return report with
        {
            Findings = [.. report.Findings, .. refusal],
            Repair = report.Repair is null && mends.Count == 0 ? null : repair,
        };
    }
}
