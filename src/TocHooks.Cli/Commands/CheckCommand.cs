using TocHooks.Cli.Arguments;
using TocHooks.Cli.Output;
using TocHooks.Files.Runs;
using TocHooks.Files.Selection;
using TocHooks.Files.Settings;
using TocHooks.Files.Versions;
using TocHooks.Findings;
using TocHooks.Git;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Cli.Commands;

/// <summary>One run of checking, repairing or inserting: over files, staged content or standard input.</summary>
internal static class CheckCommand
{
    public static int Run(Request request)
    {
        var settings = new FileSettings(request.Settings, request.WorkingFolder);
        var presenter = new Presenter(request);
        var result = new RunResult(
            request.Staged
                ? FromIndex(request, settings)
                : Judging(request, settings, judge =>
                    request.ReadsStandardInput ? FromStandardInput(request, judge) : FromDisk(request, judge)
                )
        );
        presenter.Show(result);
        if (
            request is { Staged: false, ReadsStandardInput: false }
            && (result is { TocCount: 0, LinkCount: null } || request.Verbose)
        )
        {
            Channel.Error.Write(Advice(request, new FileJudge(settings), result));
        }

        return ExitCode.Of(result);
    }

    /// <summary>Runs some work on the files as they are on disk, with git at hand for their past.</summary>
    public static List<FileReport> Judging(Request request, FileSettings settings, Func<FileJudge, List<FileReport>> work)
    {
        using var pasts = new WorkTreePasts(request.Since);
        pasts.EnsureKnownAt(
            request.ReadsStandardInput
                ? request.WorkingFolder
                : PathArgument.Of(request.PathsOrDefault[0], request.WorkingFolder).Folder
        );
        return work(new FileJudge(settings, new Sites(settings) { PastAt = pasts.At, Lookback = request.Lookback }));
    }

    /// <summary>Writes a report's repair if told to, and holds on to its bytes only if a diff needs them.</summary>
    public static FileReport Finish(Request request, FileJudge judge, FileReport report)
    {
        report = request.Writes ? judge.Write(report) : report;
        return request.ShowsDiff ? report : report.WithoutRepair();
    }

    private static string Advice(Request request, FileJudge judge, RunResult result)
    {
        var bare = request is { Verb: Verb.Check, Quiet: false }
            ? result.Reports.FindAll(report => report is { TocCount: 0, HasFault: false })
            : [];
        var unmarked = Batch.Run(bare, report => judge.HasUnmarkedToc(report.Path) ? request.Show(report.Path) : null);
        if (unmarked.Count > 0)
        {
            var names = string.Concat(unmarked.Select(path => $"  {TextFormat.Path(path)}\n"));
            return $"tochooks: a table of contents without markers, which is not checked, is in:\n{names}To adopt: tochooks insert {string.Join(' ', unmarked.Select(ShellWords.Path))}\n";
        }

        return result.PassedOnNothing && !Array.TrueForAll(request.PathsOrDefault, File.Exists)
            ? $"tochooks: warning: no table of contents was found in {Printable.Count(result.Reports.Count, "Markdown file")}; add one with: tochooks insert FILE\n"
            : "";
    }

    private static List<FileReport> FromDisk(Request request, FileJudge judge)
    {
        var files = new FileFinder(request.WorkingFolder, request.Exclusions).Find(request.PathsOrDefault);
        using var progress = new Progress(files.Count, request.Quiet);
        var documents = files.ConvertAll(file => new Document(file.Path, () =>
        {
            progress.Advance();
            return FileJudge.Read(file);
        }));
        return judge.Run(documents, request.Job, report => Finish(request, judge, report));
    }

    private static List<FileReport> FromIndex(Request request, FileSettings settings)
    {
        using var run = new StagedRun(settings, request.Exclusions, request.WorkingFolder);

        // "pre-commit run" outside a commit means the working files, and with nothing staged all their faults.
        if (
            request.Paths.Length == 0
            && Environment.GetEnvironmentVariable("PRE_COMMIT") is not null
            && Environment.GetEnvironmentVariable("GIT_INDEX_FILE") is null
        )
        {
            var whole = request with { Since = request.Since ?? (run.HasChangesToHead ? Revisions.Head : null) };
            return Judging(whole, settings, judge => FromDisk(whole, judge));
        }

        return run.Run(request.Paths, request.Since, request.Job, request.Writes);
    }

    // As a filter, it passes the document on even when it cannot be judged.
    private static List<FileReport> FromStandardInput(Request request, FileJudge judge)
    {
        using var input = Console.OpenStandardInput();
        using var document = new MemoryStream();
        var chunk = new byte[64 * 1024];
        while (document.Length <= Limits.FileBytes && input.Read(chunk) is > 0 and var read)
        {
            document.Write(chunk, 0, read);
        }

        var report = judge.Judge(
            new Document(request.StandardInputPath, () =>
                FileContent.Read(new MemoryStream(document.GetBuffer(), 0, (int)document.Length))
            )
            {
                IsInTree = false,
            },
            request.Job
        );
        if (request.Writes)
        {
            Channel.Output.Write(report?.Repair?.After ?? document.ToArray());
            while (document.Length > Limits.FileBytes && input.Read(chunk) is > 0 and var read)
            {
                Channel.Output.Write(chunk.AsSpan(0, read));
            }
        }

        return report is null ? [] : [request.Writes && report.Repair is not null ? report.AsRepaired() : report];
    }
}
