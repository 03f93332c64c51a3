using TocHooks.Files;
using TocHooks.Findings;
using TocHooks.Text;

namespace TocHooks.Git;

/// <summary>Checks or repairs what git is about to commit.</summary>
internal sealed class StagedRun(FileJudge judge, Exclusions exclusions, string workingFolder) : IDisposable
{
    private readonly RepositoryLocation location = RepositoryLocation.Find(workingFolder);

    private GitIndex Index => field ??= new GitIndex(location);

    /// <summary>Judges the changed files, or else the paths given. <paramref name="write"/> also applies the repairs.</summary>
    public List<FileReport> Run(IReadOnlyList<string> arguments, Job job, bool write)
    {
        var selection = new StagedSelection(location, Index, exclusions, workingFolder).Select(arguments);
        var (staged, notStaged) = (selection.Staged, selection.OnDisk);
        var onDisk = notStaged.Count == 0 ? [] : new FileFinder(workingFolder, exclusions).Find(notStaged);
        var tree = new IndexTree(location, Index, staged);
        var results = Batch.Run(staged, file =>
            judge.Judge(FullPath(file), job, () => tree.Read(file.Path)) is { } report
                ? new Judged(file, report with { IsStaged = true })
                : null
        );
        var reports = write ? Repair(results, tree) : results.ConvertAll(result => WithAdvice(result.Report));
        reports.AddRange(Batch.Run(onDisk, file => judge.Run(file, job, write)));
        reports.Sort((a, b) => Paths.Compare(a.Path, b.Path));
        return reports;
    }

    public void Dispose() => Index.Dispose();

    private List<FileReport> Repair(List<Judged> results, IndexTree tree)
    {
        // Each working file is repaired from its own text, which may hold edits that are not staged.
        var planned = Batch.Run(results, result => result.Report.Repair is null ? result : Plan(result));
        List<StagedChange> changes =
        [
            .. planned
                .Where(result => result.Report.Repair is not null)
                .Select(result => tree.ChangeFor(result.File.Path, result.Report.Repair!)),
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
        if (
            RawUtf8.HasUndecodedBytes(result.File.Path)
            || (result.File.Path.Contains('\ufffd') && !File.Exists(result.Report.Path))
        )
        {
            // .NET cannot open the working file of such a name.
            return result with
            {
                Report = result.Report.With(new Finding(0, Codes.File, "the file was not repaired: its name is not UTF-8")) with
                {
                    Repair = null,
                },
            };
        }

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

    private void ReplaceInNextIndex(List<StagedChange> changes)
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

    private string FullPath(IndexedFile file) => Paths.Full(file.Path, location.WorkTree);

    private sealed record Judged(IndexedFile File, FileReport Report, FileReport? Working = null);
}
