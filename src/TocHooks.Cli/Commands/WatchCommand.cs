using System.Runtime.InteropServices;
using TocHooks.Cli.Arguments;
using TocHooks.Cli.Output;
using TocHooks.Files.Disk;
using TocHooks.Files.Runs;
using TocHooks.Files.Selection;
using TocHooks.Files.Settings;

namespace TocHooks.Cli.Commands;

/// <summary>
/// Keeps checking or repairing as files change. Events only say when to look: each round lists the files afresh and
/// takes those that differ from last time, so renames, new folders and lost events need no handling of their own.
/// </summary>
internal sealed class WatchCommand(Request request, Presenter presenter, ChangeMonitor monitor)
{
    private Dictionary<string, string> lastSeen = new(StringComparer.Ordinal);

    // The files whose findings depend on other files, with what was last said of each.
    private Dictionary<string, string> leaning = new(StringComparer.Ordinal);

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
        watch.Round(new Changes([], SettingsChanged: false), isFirst: true, stop.Token);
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

    private void Round(Changes changes, bool isFirst, CancellationToken cancellation)
    {
        var stamps = new Dictionary<string, string>(StringComparer.Ordinal);
        var (due, changed) = (new List<FoundFile>(), new HashSet<string>(StringComparer.Ordinal));
        foreach (var file in new FileFinder(request.WorkingFolder, request.Exclusions).Find(request.PathsOrDefault))
        {
            // A file that is still being saved gets its turn once it has settled.
            if (!monitor.IsUnsettled(file.Path))
            {
                stamps[file.Path] = FileStamp.Of(file.Path);
                var hasChanged = changes.Paths.Contains(file.Path) || lastSeen.GetValueOrDefault(file.Path) != stamps[file.Path];
                if (hasChanged || changes.SettingsChanged)
                {
                    changed.Add(file.Path);
                }

                if (changed.Contains(file.Path) || leaning.ContainsKey(file.Path))
                {
                    due.Add(file);
                }
            }
        }

        lastSeen = stamps;

        // Our own write comes round once, is found fresh, and ends there unreported. A save that beat a repair comes round too.
        var settings = new FileSettings(request.Settings, request.WorkingFolder);
        var reports = CheckCommand.Judging(request, settings, judge =>
            judge.Run(
                due.ConvertAll(Document.OnDisk),
                request.Job,
                report => CheckCommand.Finish(request, judge, report),
                cancellation
            )
        );
        var before = leaning;
        leaning = reports
            .Where(report => report.LeansOnOthers)
            .ToDictionary(report => report.Path, report => string.Join('\n', report.Findings), StringComparer.Ordinal);
        monitor.WatchWholeTrees(leaning.Keys.Select(settings.RootOf));

        // A file that has not changed is news only if its findings have.
        var news = reports
            .Where(report => before.GetValueOrDefault(report.Path, "") != leaning.GetValueOrDefault(report.Path, ""))
            .Select(report => report.Path)
            .ToHashSet();
        reports.RemoveAll(report => !changed.Contains(report.Path) && !news.Contains(report.Path) && report.Repaired is null);
        reports.RemoveAll(report =>
            !isFirst
            && (
                report.WasOvertaken
                || (
                    report.Findings.Count == 0
                    && report.Repaired is null
                    && (request.Fix || (report.TocCount == 0 && !news.Contains(report.Path)))
                )
            )
        );
        if (isFirst || reports.Count > 0)
        {
            presenter.Show(new RunResult(reports));
        }
    }
}
