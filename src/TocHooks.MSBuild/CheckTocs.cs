using Microsoft.Build.Framework;
using TocHooks.Checking;
using TocHooks.Files.Runs;
using TocHooks.Files.Selection;
using TocHooks.Files.Versions;
using TocHooks.Findings;

namespace TocHooks.MSBuild;

/// <summary>Checks or fixes the tables of contents of the files, in MSBuild's own process.</summary>
public sealed class CheckTocs : TocTask, ICancelableTask, IDisposable
{
    private readonly CancellationTokenSource cancellation = new();

    /// <summary>The files with a stale table of contents.</summary>
    [Output]
    public ITaskItem[] StaleFiles { get; private set; } = [];

    /// <summary>The files that were fixed.</summary>
    [Output]
    public ITaskItem[] FixedFiles { get; private set; } = [];

    /// <summary>The full path of the solution that is being built, if any.</summary>
    public string Solution { get; set; } = "";

    /// <summary>Whether the logger shows only errors and warnings, as the terminal logger does.</summary>
    public bool MessagesAreHidden { get; set; }

    /// <inheritdoc/>
    public void Cancel() => cancellation.Cancel();

    /// <inheritdoc/>
    public void Dispose() => cancellation.Dispose();

    private protected override bool Run(List<FoundFile> files)
    {
        var reads = new ReadRecord();
        var result = Mode == "fix" ? Fix(files, reads) : Check(files, reads);
        var fixedReports = result.Reports.FindAll(report => report.Fixed is not null);
        fixedReports.ForEach(ReportFix);
        if (fixedReports.Count > 0 && result.Findings.Count == 0 && State is { } state)
        {
            // The fixes changed the inputs. Checking again after recording them lets the next build skip, and misses no edit.
            state.RecordInputs(files);
            reads = new ReadRecord();
            result = Check(files, reads);
        }

        ReportAll(result);
        StaleFiles = Items(result.Reports.FindAll(report => report.IsStale), "stale");
        FixedFiles = Items(fixedReports, "fixed");
        if (result.Findings.Count == 0 && !cancellation.IsCancellationRequested)
        {
            State?.MarkPassed(reads);
        }

        return !cancellation.IsCancellationRequested;
    }

    private static ITaskItem[] Items(List<FileReport> reports, string state)
    {
        var items = reports.Select(report => TaskItems.Of(report.Path)).ToArray();
        Array.ForEach(items, item => item.SetMetadata("TocState", state));
        return items;
    }

    private RunResult Check(List<FoundFile> files, ReadRecord reads) =>
        new(FileRun.Of(Inputs(files, reads), Job.Check, report => report.WithoutFix(), cancellation.Token));

    private RunResult Fix(List<FoundFile> files, ReadRecord reads)
    {
        var writer = new FixWriter();
        return new(FileRun.Of(Inputs(files, reads), Job.Fix, report => writer.Write(report).WithoutFix(), cancellation.Token));
    }

    private List<InputFile> Inputs(List<FoundFile> files, ReadRecord reads)
    {
        var workspace = NewWorkspace(reads);
        return files.ConvertAll(file => InputFile.OnDisk(file, workspace));
    }

    private void ReportFix(FileReport report)
    {
        var details = report.Notices.Select(notice => notice.Message).Prepend(Printable.Escape(report.Path));
        Log.LogMessage(MessageImportance.High, "TocHooks fixed {0}", string.Join("; ", details));
    }

    private void ReportAll(RunResult result)
    {
        var canFix = Mode != "fix" && result.Reports.Exists(report => report.IsFixable);

        // Where messages are hidden, the command goes at the end of the last finding that it would fix.
        var indexWithAdvice = canFix && MessagesAreHidden ? result.Findings.FindLastIndex(finding => finding.IsFixable) : -1;
        foreach (var (index, finding) in result.Findings.Index())
        {
            Report(finding, asWarning: Mode == "warn", index == indexWithAdvice ? $". To fix: {FixCommand()}" : "");
        }

        if (result.Reports.Count > 0)
        {
            Log.LogMessage(
                MessageImportance.Normal,
                "TocHooks checked {0} in {1}.",
                Printable.Count(result.TocCount, "TOC"),
                Printable.Count(result.Reports.Count, "file")
            );
        }

        if (canFix && indexWithAdvice < 0)
        {
            Log.LogMessage(MessageImportance.High, "To fix: {0}", FixCommand());
        }
    }

    private string FixCommand()
    {
        // A shared check cannot know which project or solution asked for it.
        if (IsShared)
        {
            return "dotnet build -p:TocHooksMode=fix";
        }

        // A solution's other projects may not have the target, and ignore the property.
        if (Solution.Length > 0)
        {
            return $"dotnet build {ShellWords.Quote(Solution)} -p:TocHooksMode=fix";
        }

        return $"dotnet build {ShellWords.Quote(ProjectFile)} -t:FixToc";
    }
}
