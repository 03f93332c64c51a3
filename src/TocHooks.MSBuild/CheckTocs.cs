using System.Globalization;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;
using TocHooks.Files.Runs;
using TocHooks.Files.Selection;
using TocHooks.Files.Versions;
using TocHooks.Findings;

namespace TocHooks.MSBuild;

/// <summary>Checks or repairs the tables of contents of the files, in MSBuild's own process.</summary>
public sealed class CheckTocs : TocTask, ICancelableTask, IDisposable
{
    private readonly CancellationTokenSource cancellation = new();

    /// <summary>The files with a stale table of contents.</summary>
    [Output]
    public ITaskItem[] StaleFiles { get; private set; } = [];

    /// <summary>The files that were repaired.</summary>
    [Output]
    public ITaskItem[] FixedFiles { get; private set; } = [];

    /// <summary>The full path of the solution that is being built, if any.</summary>
    public string Solution { get; set; } = "";

    /// <inheritdoc/>
    public void Cancel() => cancellation.Cancel();

    /// <inheritdoc/>
    public void Dispose() => cancellation.Dispose();

    private protected override bool Run(List<FoundFile> files)
    {
        var reads = new ReadRecord();
        RunResult Judge(bool fix)
        {
            var (workspace, writer) = (NewWorkspace(reads = new ReadRecord()), new RepairWriter());
            return new RunResult(
                DocumentRun.Of(
                    files.ConvertAll(file => Document.OnDisk(file, workspace)),
                    fix ? Job.Repair : Job.Check,
                    report => (fix ? writer.Write(report) : report).WithoutRepair(),
                    cancellation.Token
                )
            );
        }

        var result = Judge(fix: Mode == "fix");
        var repaired = result.Reports.FindAll(report => report.Repaired is not null);
        repaired.ForEach(report =>
            Log.LogMessage(
                MessageImportance.High,
                "TocHooks fixed {0}",
                string.Join("; ", report.Notices.Prepend(Printable.Escape(report.Path)))
            )
        );
        if (repaired.Count > 0 && result.Findings.Count == 0 && State is { } state)
        {
            // The repairs changed the inputs. Checking again after recording them lets the next build skip, and misses no edit.
            state.RecordInputs(files);
            result = Judge(fix: false);
        }

        result.Findings.ForEach(finding => Report(finding, asWarning: Mode == "warn"));
        Log.LogMessage(
            MessageImportance.Normal,
            "TocHooks checked {0} in {1}.",
            Printable.Count(result.TocCount, "TOC"),
            Printable.Count(result.Reports.Count, "file")
        );
        StaleFiles = Items(result.Reports.FindAll(report => report.IsStale), "stale");
        FixedFiles = Items(repaired, "fixed");
        if (result.Reports.Exists(report => report.IsRepairable) && Mode != "fix")
        {
            // A solution's other projects may not have the target, and ignore the property.
            var arguments =
                Solution.Length > 0
                    ? $"{ShellWords.Quote(Solution)} -p:TocHooksMode=fix"
                    : $"{ShellWords.Quote(ProjectFile)} -t:FixToc";
            Log.LogMessage(MessageImportance.High, "To repair: dotnet build {0}", arguments);
        }

        if (result.Findings.Count == 0 && !cancellation.IsCancellationRequested)
        {
            State?.MarkPassed(reads);
        }

        return !cancellation.IsCancellationRequested;
    }

    // An item's name is MSBuild syntax, in which these characters would act.
    private static ITaskItem[] Items(List<FileReport> reports, string state) =>
        [
            .. reports.Select(report => new TaskItem(
                string.Concat(
                    report.Path.Select(c =>
                        "%*?@$();'".Contains(c) ? "%" + ((int)c).ToString("x2", CultureInfo.InvariantCulture) : c.ToString()
                    )
                ),
                new Dictionary<string, string> { ["TocState"] = state }
            )),
        ];
}
