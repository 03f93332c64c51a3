using System.Globalization;
using System.Text;
using TocHooks.Cli.Arguments;
using TocHooks.Files.Runs;
using TocHooks.Findings;

namespace TocHooks.Cli.Output;

/// <summary>Sends a run's result where it belongs: findings, diff and log.</summary>
internal sealed class Presenter
{
    private readonly Request request;

    public Presenter(Request request)
    {
        this.request = request;

        // A log that cannot be written must stop the run before any fix goes unrecorded.
        if (request.LogFile is { } log)
        {
            File.AppendAllText(log, "");
        }
    }

    public void Show(RunResult result)
    {
        Log(result);
        var reportShowsNotices = request is { Format: "json" } or { Format: "text", Quiet: false };
        if (!reportShowsNotices)
        {
            // A notice quotes the words that a fix removed, and they must be shown somewhere.
            var lines = result
                .Reports.Where(report => report.DroppedWords)
                .SelectMany(report => report.Notices, (report, notice) => $"{TextFormat.Path(request, report.Path)}: {notice}\n");
            Channel.Error.Write(string.Concat(lines));
        }

        var diffTakesOutput = request is { Diff: true, Format: "text" or "msbuild" };
        if (diffTakesOutput)
        {
            var diff = UnifiedDiff.Of(result, request);
            if (Channel.Output.IsTerminal)
            {
                diff = Encoding.UTF8.GetBytes(Colored(diff));
            }

            Channel.Output.Write(diff);
        }

        var isOutputTaken = diffTakesOutput || request is { ReadsStandardInput: true, Writes: true };
        Formats.Write(request, isOutputTaken ? Channel.Error : Channel.Output, result);
    }

    private static string Colored(byte[] diff) =>
        string.Join(
            '\n',
            UnifiedDiff
                .AsText(diff)
                .Split('\n')
                .Select(line =>
                    line switch
                    {
                        ['+', ..] => Channel.Output.Paint(Color.Green, line),
                        ['-', ..] => Channel.Output.Paint(Color.Red, line),
                        ['@', ..] => Channel.Output.Paint(Color.Cyan, line),
                        _ => line,
                    }
                )
        );

    private string DescribeFix(FileReport report)
    {
        var changes = string.Concat(report.Fixed!.Select(finding => ": " + string.Join("; ", finding.AllLines)));
        var notices = string.Concat(report.Notices.Select(notice => "; " + notice));
        return $"fixed {Printable.Escape(request.Show(report.Path))}{changes}{notices}";
    }

    private void Log(RunResult result)
    {
        if (request.LogFile is not { } log)
        {
            return;
        }

        var time = DateTimeOffset.Now.ToString("yyyy-MM-dd'T'HH:mm:sszzz", CultureInfo.InvariantCulture);
        var fixes = result.Reports.Where(report => report.Fixed is not null).Select(DescribeFix);
        var problems = result.Findings.Select(finding =>
            $"{TextFormat.Place(request, finding)}: {finding.Severity} {finding.Code}: {finding.OneLineMessage}"
        );
        File.AppendAllText(log, string.Concat(fixes.Concat(problems).Select(line => $"{time} {line}\n")));
    }
}
