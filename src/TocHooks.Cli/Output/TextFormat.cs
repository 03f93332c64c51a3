using System.Text;
using TocHooks.Cli.Arguments;
using TocHooks.Files.Runs;
using TocHooks.Findings;
using static TocHooks.Findings.Printable;

namespace TocHooks.Cli.Output;

/// <summary>The report for people.</summary>
internal sealed class TextFormat(Request request, Channel channel)
{
    private const int MostPathsInCommand = 10;

    /// <summary>A line that starts with "::" would be a command to GitHub's runner.</summary>
    public static string Path(Request request, string file) => Path(request.Show(file));

    public static string Path(string shown)
    {
        var path = Escape(shown);
        return path.TrimStart().StartsWith(':') ? "./" + path : path;
    }

    public static string Place(Request request, Finding finding) =>
        Path(request, finding.File!)
        + (finding.Line > 0 ? $":{finding.Line}" : "")
        + (finding.Column > 0 ? $":{finding.Column}" : "");

    public static string Summary(RunResult result)
    {
        int Files(Predicate<FileReport> test) => result.Reports.FindAll(test).Count;

        var parts = new List<string>();
        void Add(int count, string state) => parts.AddRange(count > 0 ? [$"{Count(count, "file")} {state}"] : []);

        Add(Files(report => report.Fixed is not null), "fixed");
        Add(Files(report => report.IsStale), "stale");
        Add(Files(report => report.Findings.Exists(finding => finding.Url is not null)), "with dead links");
        Add(
            Files(report => report.Findings.Exists(finding => finding is { IsWarning: false, Url: null, Code: not Codes.Stale })),
            "with errors"
        );
        var outcome = parts.Count > 0 ? string.Join(", ", parts) : OutcomeOfPass(result);
        var older = result.OlderDeadLinks > 0 ? $"; {Count(result.OlderDeadLinks, "older dead link")} left out" : "";
        var notChecked = result.NotChecked > 0 ? $"; {result.NotChecked} not judged" : "";
        var links = result.LinkCount is { } count ? $" and {Count(count, "link")}" : "";
        return $"{Count(result.TocCount, "TOC")}{links} in {Count(result.Reports.Count, "file")}: {outcome}{older}{notChecked}.";
    }

    /// <summary>The command that fixes the stale files under the same settings; null if it would not help.</summary>
    public static string? FixCommand(RunResult result, Request request)
    {
        var stale = result.Reports.FindAll(report => report is { IsFixable: true });
        if (stale.Count == 0 || request.Verb != Verb.Check)
        {
            return null;
        }

        List<string> words =
            request.Staged && stale.TrueForAll(report => report.IsStaged)
                ? [OwnName(), "--staged", "--fix"]
                : [OwnName(), "--fix"];
        words.AddRange(request.Since is { } since ? ["--since", ShellWords.Quote(since)] : []);
        foreach (var setting in request.Settings)
        {
            var isBare =
                (setting.Option.IsSwitch && setting.Value == "true" && setting.Spelling == "--" + setting.Option.Name)
                || setting.Spelling == "--" + setting.Option.Shorthand?.Flag;
            words.Add(isBare ? setting.Spelling : $"{setting.Spelling} {ShellWords.Quote(setting.Value)}");
        }

        words.AddRange(
            request.StandardInputName is { } name ? ["--stdin-filename", ShellWords.Path(name), Request.StandardInput]
            : request.ReadsStandardInput ? [Request.StandardInput]
            : stale.Count <= MostPathsInCommand ? stale.ConvertAll(report => ShellWords.Path(request.Show(report.Path)))
            :
            [
                .. request.Excludes.Select(pattern => "--exclude " + ShellWords.Quote(pattern)),
                .. request.Paths.Select(ShellWords.Path),
            ]
        );
        return string.Join(' ', words);
    }

    public void Write(RunResult result)
    {
        var text = new StringBuilder();
        var isFilter = request is { ReadsStandardInput: true, Writes: true } && !request.Verbose;
        foreach (var report in request.Quiet || isFilter ? [] : result.Reports)
        {
            if (request.Verbose && report.Renderer is var (renderer, source))
            {
                text.Append(Path(request, report.Path))
                    .Append(": host ")
                    .Append(renderer)
                    .Append(source is null ? ", as set\n" : $", from {Escape(source)}\n");
            }

            if (report.Fixed is { } afterFix)
            {
                text.Append(Path(request, report.Path)).Append(": ").Append(channel.Paint(Color.Green, "fixed")).Append('\n');
                afterFix.ForEach(finding => AppendDetails(text, request.Verbose ? finding.AllLines : []));
                AppendDetails(text, report.Notices.Select(notice => notice.Message));
            }
            else if (request.Verbose && report.Findings.Count == 0)
            {
                text.Append(Path(request, report.Path))
                    .Append(report.TocCount > 0 || report.LinkCount > 0 ? ": fresh\n" : ": no TOC\n");
            }
        }

        if (isFilter && !request.Quiet)
        {
            result.Reports.ForEach(report => AppendDetails(text, report.Notices.Select(notice => notice.Message)));
        }

        AppendFindings(text, result);

        // A hook that has nothing to say keeps out of the commit's way.
        var isUneventfulCommit = request.Staged && text.Length == 0 && !request.Verbose;
        if (!request.Quiet && !isFilter && !isUneventfulCommit)
        {
            text.Append(text.Length > 0 ? "\n" : "")
                .Append(channel.Paint(result.HasErrors ? Color.Red : Color.Green, Summary(result)))
                .Append('\n');
            text.Append(
                FixCommand(result, request) is { } command ? $"To repair: {channel.Paint(Color.Bold, command)}\n" : ""
            );
        }

        channel.Write(text.ToString());
    }

    public void WriteFindings(RunResult result) => channel.Write(AppendFindings(new StringBuilder(), result).ToString());

    private static string OutcomeOfPass(RunResult result)
    {
        if (result.OlderDeadLinks > 0)
        {
            return "no new errors";
        }

        return result.TocCount > 0 || result.LinkCount > 0 ? "all fresh" : "nothing to check";
    }

    // The tool that pre-commit builds lies in its cache, and not on the user's PATH.
    private static string OwnName() =>
        Environment.GetEnvironmentVariable("PRE_COMMIT") is not null
        && Environment.ProcessPath is { } path
        && System.IO.Path.GetFileNameWithoutExtension(path) == "tochooks"
            ? ShellWords.Program(path)
            : "tochooks";

    private static void AppendDetails(StringBuilder text, IEnumerable<string> details)
    {
        foreach (var detail in details)
        {
            text.Append("  ").Append(detail).Append('\n');
        }
    }

    private StringBuilder AppendFindings(StringBuilder text, RunResult result)
    {
        foreach (var finding in result.Findings)
        {
            if (!(request.Quiet && finding.IsWarning))
            {
                var label = channel.Paint(finding.IsWarning ? Color.Yellow : Color.Red, $"{finding.Severity} {finding.Code}");
                text.Append(channel.Paint(Color.Bold, Place(request, finding)))
                    .Append(": ")
                    .Append(label)
                    .Append(": ")
                    .Append(finding.Headline)
                    .Append('\n');
                AppendDetails(text, request.Verbose ? finding.AllLines : finding.FirstLines);
            }
        }

        return text;
    }
}
