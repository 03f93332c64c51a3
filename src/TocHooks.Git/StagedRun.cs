using TocHooks.Files;
using TocHooks.Findings;

namespace TocHooks.Git;

/// <summary>Checks or repairs what git is about to commit.</summary>
internal sealed class StagedRun(FileJudge judge, Exclusions exclusions, string workingFolder) : IDisposable
{
    private readonly RepositoryLocation location = RepositoryLocation.Find(workingFolder);

    private GitIndex Index => field ??= new GitIndex(location);

    /// <summary>Judges the changed files, or else the paths given. <paramref name="write"/> also applies the repairs.</summary>
    public List<FileReport> Run(IReadOnlyList<string> arguments, Job job, bool write)
    {
        var (staged, notStaged) =
            arguments.Count == 0
                ? (Index.Changed().FindAll(file => IsDocumentIn(location.WorkTree, file)), [])
                : Select(arguments);
        var onDisk = notStaged.Count == 0 ? [] : new FileFinder(workingFolder, exclusions).Find(notStaged);
        var tree = new IndexTree(Index, staged);
        var results = Batch.Run(staged, file =>
            judge.Judge(FullPath(file), job, () => tree.Read(file.Path)) is { } report ? new Judged(file, report) : null
        );
        var reports = write ? Repair(results) : results.ConvertAll(result => WithAdvice(result.Report));
        reports.AddRange(Batch.Run(onDisk, file => judge.Run(file, job, write)));
        reports.Sort((a, b) => Paths.Compare(a.Path, b.Path));
        return reports;
    }

    public void Dispose() => Index.Dispose();

    // A path through a linked folder, as $PWD can be, would otherwise seem not to be in the index.
    private static string AsGitKnowsIt(string path) =>
        Directory.Exists(path)
            ? Paths.Real(path)
            : Path.Join(Paths.Real(Path.GetDirectoryName(path) ?? path), Path.GetFileName(path));

    private (List<IndexedFile> Staged, List<string> NotStaged) Select(IReadOnlyList<string> arguments)
    {
        var given = arguments
            .Select(argument => PathArgument.Of(argument, workingFolder))
            .Select(path => path with { Root = AsGitKnowsIt(path.Root) })
            .ToList();
        var listed = Index.Under([.. given.Select(path => Paths.Below(location.WorkTree, path.Root) ?? ".")]);
        var byPath = listed.ToDictionary(FullPath);
        var (staged, notStaged) = (new List<IndexedFile>(), new List<string>());
        for (var i = 0; i < given.Count; i++)
        {
            var path = given[i];

            // A name like "[draft].md" that is staged but deleted from the disk is no glob.
            if (byPath.TryGetValue(AsGitKnowsIt(Paths.Full(arguments[i], workingFolder)), out var named))
            {
                if (named.IsRegular && !exclusions.Excludes(FullPath(named), location.WorkTree))
                {
                    staged.Add(named);
                }
            }
            else if (!File.Exists(path.Root) && listed.FindAll(file => path.Covers(FullPath(file))) is { Count: > 0 } covered)
            {
                staged.AddRange(covered.FindAll(file => IsDocumentIn(path.Root, file)));
            }
            else
            {
                notStaged.Add(arguments[i]);
            }
        }

        return ([.. staged.DistinctBy(file => file.Path)], notStaged);
    }

    private List<FileReport> Repair(List<Judged> results)
    {
        // Each working file is repaired from its own text, which may hold edits that are not staged.
        var planned = Batch.Run(results, result => result.Report.Repair is null ? result : Plan(result));
        List<(IndexedFile File, byte[] Content)> changes =
        [
            .. planned
                .Where(result => result.Report.Repair is not null)
                .Select(result => (result.File, result.Report.Repair!.After)),
        ];
        if (changes.Count > 0)
        {
            Index.Replace(changes);
            ReplaceInNextIndex(changes);
        }

        return planned.ConvertAll(result =>
        {
            var report = result.Report.Repair is null ? result.Report : result.Report.AsRepaired();
            var written = result.Working is null ? null : judge.Write(result.Working);
            if (written?.Findings.Find(finding => finding.IsFault) is not { } fault)
            {
                return report;
            }

            return report.With(
                fault with
                {
                    Headline = $"the staged content was repaired, but not the working file: {fault.Headline}",
                    IsWarning = true,
                }
            );
        });
    }

    private Judged Plan(Judged result)
    {
        var working = judge.Judge(new FoundFile(result.Report.Path), Job.Repair);
        var refusal = working?.Repair is null ? null : FileJudge.Guarded(working.Path, () =>
            {
                AtomicWriter.EnsureWritable(working.Path);
                return null;
            });

        // Repairing only the index would leave the stale text behind as a change that the user never made.
        return refusal is null
            ? result with
            {
                Working = working,
            }
            : result with
            {
                Report = result.Report.With(refusal.Findings[0]) with { Repair = null },
            };
    }

    private void ReplaceInNextIndex(List<(IndexedFile File, byte[] Content)> changes)
    {
        if (location.IndexAfterCommit is { } file)
        {
            using var next = new GitIndex(location with { IndexFile = file });
            var alike = next.Under(changes.ConvertAll(change => change.File.Path)).ToHashSet();
            next.Replace(changes.FindAll(change => alike.Contains(change.File)));
        }
    }

    private FileReport WithAdvice(FileReport report)
    {
        if (
            !report.IsStale
            || judge.Judge(new FoundFile(report.Path), Job.Check) is not { TocCount: > 0, IsStale: false, HasFault: false }
        )
        {
            return report;
        }

        var advice =
            $"hint: the working copy is fresh; stage it with: git add {ShellWords.Path(Paths.Relative(workingFolder, report.Path))}";
        return report with
        {
            Findings = report.Findings.ConvertAll(finding =>
                finding.Code == Codes.Stale ? finding with { Details = [.. finding.Details, advice] } : finding
            ),
        };
    }

    private bool IsDocumentIn(string root, IndexedFile file) =>
        file.IsRegular
        && Paths.IsMarkdown(file.Path)
        && !Paths.IsInSkippedFolder(Paths.Relative(root, FullPath(file)))
        && !exclusions.Excludes(FullPath(file), root);

    private string FullPath(IndexedFile file) => Paths.Full(file.Path, location.WorkTree);

    private sealed record Judged(IndexedFile File, FileReport Report, FileReport? Working = null);
}
