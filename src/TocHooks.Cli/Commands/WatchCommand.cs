using System.Runtime.InteropServices;
using TocHooks.Cli.Arguments;
using TocHooks.Cli.Output;
using TocHooks.Files.Disk;
using TocHooks.Files.Runs;
using TocHooks.Files.Selection;
using TocHooks.Files.Versions;
using TocHooks.Git;

namespace TocHooks.Cli.Commands;

/// <summary>
/// Keeps checking or fixing as files change. Events only say when to look: each round lists the files afresh and
/// takes those that differ from last time, so renames, new folders and lost events need no handling of their own.
/// </summary>
internal sealed class WatchCommand(Request request, Presenter presenter, ChangeMonitor monitor)
{
    private readonly Dictionary<string, string> lastFindings = new(StringComparer.Ordinal);
    private Dictionary<string, string> lastStamps = new(StringComparer.Ordinal);

    // This holds all that the findings so far depend on, besides each file's own text.
    private ReadRecord record = new();

    public static int Run(Request request)
    {
        using var stop = new CancellationTokenSource();
        void Stop(PosixSignalContext signal)
        {
            // The file at hand is finished first.
            signal.Cancel = true;
            stop.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        var presenter = new Presenter(request);
        using var monitor = new ChangeMonitor(request.PathsOrDefault, request.WorkingFolder);
        var watch = new WatchCommand(request, presenter, monitor);
        watch.Round([], isFirst: true, stop.Token);
        if (!request.Quiet)
        {
            Channel.Error.Write("Watching for changes. Press Ctrl+C to stop.\n");
        }

        while (monitor.WaitForSettledChanges(stop.Token) is { } changes)
        {
            watch.Round(changes, isFirst: false, stop.Token);
        }

        return ExitCode.Fresh;
    }

    private void Round(HashSet<string> touched, bool isFirst, CancellationToken cancellation)
    {
        // A file that is still being saved gets its turn once it has settled.
        var files = new FileFinder(new Workspace(request.Settings, request.WorkingFolder), request.Exclusions)
        {
            WithNavigation = true,
        }
            .Find(request.PathsOrDefault)
            .FindAll(file => !monitor.IsUnsettled(file.Path));
        var stamps = files.ToDictionary(file => file.Path, file => FileStamp.Of(file.Path), StringComparer.Ordinal);
        var changed = stamps
            .Keys.Where(path => touched.Contains(path) || lastStamps.GetValueOrDefault(path) != stamps[path])
            .ToHashSet();
        lastStamps = stamps;
        var holds = record.StillHolds();
        if (!holds)
        {
            record = new ReadRecord();
        }

        // Writing a fix starts one more round, which finds the file fresh and says nothing. A save during a fix starts one too.
        using var bases = new WorkTreeBases(request.Since);
        var workspace = CheckCommand.WorkspaceFor(request, bases, record);
        var due = files
            .Where(file => !holds || changed.Contains(file.Path))
            .Select(file => InputFile.OnDisk(file, workspace) with { MayDrop = _ => false });
        var reports = FileRun.Of([.. due], request.Job, CheckCommand.Finisher(request), cancellation);
        monitor.Follow(record);
        reports = reports.FindAll(report => IsNews(report, changed.Contains(report.Path)) || isFirst);
        if (isFirst || reports.Count > 0)
        {
            presenter.Show(new RunResult(reports));
        }
    }

    // A file that has not changed is news only if its findings have.
    private bool IsNews(FileReport report, bool hasChanged)
    {
        var before = lastFindings.GetValueOrDefault(report.Path, "");
        var now = string.Join('\n', report.Findings);
        lastFindings[report.Path] = now;
        return report switch
        {
            { WasOvertaken: true } => false,
            { Fixed: not null } => true,
            { Findings.Count: > 0 } => hasChanged || before != now,
            _ => !request.Fix && (before != now || (hasChanged && report.TocCount > 0)),
        };
    }
}
