using TocHooks.Cli.Arguments;
using TocHooks.Cli.Output;
using TocHooks.Files;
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
        var judge = new FileJudge(new FileSettings(request.Settings, request.WorkingFolder));
        var presenter = new Presenter(request);
        var result = new RunResult(Reports(request, judge));
        presenter.Show(result);
        if (request is { Staged: false, ReadsStandardInput: false } && (result.TocCount == 0 || request.Verbose))
        {
            Channel.Error.Write(Advice(request, judge, result));
        }

        return ExitCode.Of(result);
    }

    /// <summary>Judges a file, and holds on to its bytes only if a diff needs them.</summary>
    public static FileReport? Judge(Request request, FileJudge judge, FoundFile file)
    {
        var report = judge.Run(file, request.Job, request.Writes);
        return report?.Repair is null || request.ShowsDiff ? report : report with { Repair = null };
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

    private static List<FileReport> Reports(Request request, FileJudge judge)
    {
        if (request.ReadsStandardInput)
        {
            return FromStandardInput(request, judge);
        }

        return request.Staged ? FromIndex(request, judge) : FromDisk(request, judge);
    }

    private static List<FileReport> FromDisk(Request request, FileJudge judge)
    {
        var files = new FileFinder(request.WorkingFolder, request.Exclusions).Find(request.PathsOrDefault);
        using var progress = new Progress(files.Count, request.Quiet);
        return Batch.Run(files, file =>
        {
            progress.Advance();
            return Judge(request, judge, file);
        });
    }

    private static List<FileReport> FromIndex(Request request, FileJudge judge)
    {
        using var run = new StagedRun(judge, request.Exclusions, request.WorkingFolder);
        return run.Run(request.Paths, request.Job, request.Writes);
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

        document.Position = 0;
        var report = judge.Judge(request.StandardInputPath, request.Job, () => FileContent.Read(document));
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
