using TocHooks.Files.Disk;
using TocHooks.Files.Runs;
using TocHooks.Files.Selection;
using TocHooks.Files.Writing;
using TocHooks.Findings;
using TocHooks.Text;

namespace TocHooks.Git;

/// <summary>Applies repairs to the index and to the working files, each from its own text, which may hold edits that are not staged.</summary>
internal sealed class StagedRepair(RepositoryLocation location, IIndex index, GitTree tree, FileJudge judge)
{
    public List<FileReport> Apply(List<FileReport> reports, Dictionary<string, Document> documents)
    {
        var planned = Batch.Run(reports, report =>
            report.Repair is null ? new Plan(report) : PlanFor(report, documents[report.Path])
        );
        List<StagedChange> changes =
        [
            .. planned
                .Select(plan => plan.Staged)
                .Where(report => report.Repair is not null)
                .Select(report => tree.ChangeFor(Paths.Relative(location.WorkTree, report.Path), report.Repair!)),
        ];
        if (changes.Count > 0)
        {
            index.Replace(changes);
            ReplaceInNextIndex(changes);
        }

        return planned.ConvertAll(plan =>
        {
            var report = plan.Staged.Repair is null ? plan.Staged : plan.Staged.AsRepaired();
            var written = plan.Working is null ? null : judge.Write(plan.Working);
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

    // Repairing only the index would leave the stale text behind as a change that the user never made.
    private Plan PlanFor(FileReport staged, Document document)
    {
        if (RawUtf8.HasUndecodedBytes(staged.Path) || (staged.Path.Contains('\ufffd') && !File.Exists(staged.Path)))
        {
            return new Plan(
                staged.With(new Finding(0, Codes.File, "the file was not repaired: its name is not UTF-8")).WithoutRepair()
            );
        }

        var working = judge.Judge(
            Document.OnDisk(new FoundFile(staged.Path)) with
            {
                HasTocsJudged = document.HasTocsJudged,
                IsInTree = false,
            },
            Job.Repair
        );
        var refusal = working?.Repair is null ? null : FileJudge.Guarded(working.Path, () =>
            {
                AtomicWriter.EnsureWritable(working.Path);
                return null;
            });
        return refusal is null ? new Plan(staged, working) : new Plan(staged.With(refusal.Findings[0]).WithoutRepair());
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

    private sealed record Plan(FileReport Staged, FileReport? Working = null);
}
