using TocHooks.Cli.Arguments;
using TocHooks.Cli.Output;
using TocHooks.Files.Runs;
using TocHooks.Files.Selection;
using TocHooks.Files.Versions;
using TocHooks.Findings;
using TocHooks.Git;
using TocHooks.Checking;
using TocHooks.Links;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Cli.Commands;

/// <summary>One run of checking, fixing or inserting: over files, staged content or standard input.</summary>
internal static class CheckCommand
{
    public static int Run(Request request)
    {
        using var bases = new WorkTreeBases(request.Since);
        var workspace = WorkspaceFor(request, bases);
        var presenter = new Presenter(request);
        var result = new RunResult(
            request.Staged ? FromIndex(request)
            : request.ReadsStandardInput ? FromStandardInput(request, workspace)
            : FromDisk(request, workspace)
        );
        presenter.Show(result);
        if (
            request is { Staged: false, ReadsStandardInput: false }
            && (result is { TocCount: 0, LinkCount: null } || request.Verbose)
        )
        {
            Channel.Error.Write(Advice(request, workspace, result));
        }

        if (request.Since is not null && result is { LinkCount: null, Reports.Count: > 0 })
        {
            Channel.Error.Write("tochooks: warning: --since applies to links, and none were checked; add --check-links\n");
        }

        if (request is { HasBareLinksFlag: true, Verb: Verb.Check } && result.LinkCount is null)
        {
            Channel.Error.Write("tochooks: warning: --links only makes a TOC's entries links; to look for dead links, use --check-links\n");
        }

        return ExitCode.Of(result);
    }

    /// <summary>The files as they are on disk, with git at hand for their past.</summary>
    public static Workspace WorkspaceFor(Request request, WorkTreeBases bases, ReadRecord? record = null)
    {
        var workspace = new Workspace(request.Settings, request.WorkingFolder)
        {
            Named = GitEnvironment.Committing(request.WorkingFolder),
            Untracked = GitEnvironment.Untracked,
            BasesOf = bases.Of,

            // No hook of pre-commit's blocks a commit for an old dead link.
            Lookback = GitEnvironment.IsUnderPreCommit && GitEnvironment.IsInCommit ? Lookback.OnlyNewFaults : request.Lookback,
            Record = record,
        };
        bases.EnsureKnownAt(
            request.ReadsStandardInput || request.Staged
                ? request.WorkingFolder
                : PathArgument.Of(request.PathsOrDefault[0], request.WorkingFolder).Folder
        );
        return workspace;
    }

    /// <summary>Writes each report's fix if told to, and holds on to its bytes only if a diff needs them.</summary>
    public static Func<FileReport, FileReport> Finisher(Request request)
    {
        var writer = new FixWriter();

        // pre-commit undoes a fix of a working file that clashes with the edits it has hidden. Other managers do not.
        var commit = GitEnvironment.IsUnderPreCommit ? null : GitEnvironment.Committing(request.WorkingFolder);
        var hiddenEdits = commit is null ? null : new HiddenEdits(commit);
        return report =>
        {
            report = request.Writes ? writer.Write(hiddenEdits?.Protect(report) ?? report) : report;
            return request.ShowsDiff ? report : report.WithoutFix();
        };
    }

    private static string Advice(Request request, Workspace workspace, RunResult result)
    {
        var bare = request is { Verb: Verb.Check, Quiet: false }
            ? result.Reports.FindAll(report => report is { TocCount: 0, HasFault: false })
            : [];
        var unmarked = Batch.Run(bare, report =>
            TocPass.HasUnmarkedToc(InputFile.OnDisk(new FoundFile(report.Path), workspace)) ? request.Show(report.Path) : null
        );
        if (unmarked.Count > 0)
        {
            var names = string.Concat(unmarked.Select(path => $"  {TextFormat.Path(path)}\n"));
            return $"tochooks: a table of contents without markers, which is not checked, is in:\n{names}To adopt: tochooks insert {string.Join(' ', unmarked.Select(ShellWords.Path))}\n";
        }

        return result.PassedOnNothing && !Array.TrueForAll(request.PathsOrDefault, File.Exists)
            ? $"tochooks: warning: no table of contents was found in {Printable.Count(result.Reports.Count, "Markdown file")}; add one with: tochooks insert FILE\n"
            : "";
    }

    private static List<FileReport> FromDisk(Request request, Workspace workspace)
    {
        var files = new FileFinder(workspace, request.Exclusions) { WithNavigation = request.Job != Job.Insert }.Find(
            request.PathsOrDefault
        );
        using var progress = new Progress(files.Count, request.Quiet);
        var documents = Batch.Run(files, file => new InputFile(file.Path, workspace.Around(file.Path), () =>
        {
            progress.Advance();
            return file.Read();
        }));
        return FileRun.Of(documents, request.Job, Finisher(request));
    }

    private static List<FileReport> FromIndex(Request request)
    {
        // Outside a commit, pre-commit means the working files and all their faults. It does not tell a hook about --all-files.
        if (request.Paths.Length == 0 && GitEnvironment.IsUnderPreCommit && !GitEnvironment.IsInCommit)
        {
            using var bases = new WorkTreeBases(request.Since);
            return FromDisk(request, WorkspaceFor(request, bases));
        }

        using var run = new StagedRun(request.Settings, request.Exclusions, request.WorkingFolder);
        return run.Run(request.Paths, request.Since, request.Job, request.Writes);
    }

    // As a filter, it passes the document on even when it cannot be checked.
    private static List<FileReport> FromStandardInput(Request request, Workspace workspace)
    {
        using var input = Console.OpenStandardInput();
        using var document = new MemoryStream();
        var chunk = new byte[64 * 1024];
        while (document.Length <= Limits.FileBytes && input.Read(chunk) is > 0 and var read)
        {
            document.Write(chunk, 0, read);
        }

        var piped = new InputFile(request.StandardInputPath, workspace.Around(request.StandardInputPath), () =>
            FileContent.Read(new MemoryStream(document.GetBuffer(), 0, (int)document.Length))
        );
        var isExcluded = request.StandardInputName is not null && request.Exclusions.Excludes(piped.Path, request.WorkingFolder);
        var report = FileRun.Of(isExcluded ? [] : [piped with { IsInTree = false }], request.Job).SingleOrDefault();
        if (request.Writes)
        {
            Channel.Output.Write(report?.Fix?.After ?? document.ToArray());
            while (document.Length > Limits.FileBytes && input.Read(chunk) is > 0 and var read)
            {
                Channel.Output.Write(chunk.AsSpan(0, read));
            }
        }

        return report is null ? [] : [request.Writes && report.Fix is not null ? report.AsFixed() : report];
    }
}
