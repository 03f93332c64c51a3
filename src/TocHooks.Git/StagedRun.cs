using TocHooks.Files.Disk;
using TocHooks.Files.Runs;
using TocHooks.Files.Selection;
using TocHooks.Files.Settings;
using TocHooks.Files.Versions;
using TocHooks.Findings;
using TocHooks.Links;
using TocHooks.Trees;

namespace TocHooks.Git;

/// <summary>Checks or repairs what git is about to commit.</summary>
internal sealed class StagedRun(FileSettings settings, Exclusions exclusions, string workingFolder) : IDisposable
{
    private readonly RepositoryLocation location = RepositoryLocation.Find(workingFolder);

    private GitIndex Index => field ??= new GitIndex(location);

    public bool HasChangesToHead => Index.Changes().Count > 0 && new Revisions(location, Index).Find(Revisions.Head) is not null;

    /// <summary>
    /// Judges the changed files, or else the paths given, and the files that lean on what has changed since a revision
    /// or HEAD. <paramref name="write"/> also applies the repairs.
    /// </summary>
    public List<FileReport> Run(IReadOnlyList<string> arguments, string? since, Job job, bool write)
    {
        var revisions = new Revisions(location, Index);
        var commit = since is null ? null : revisions.Require(since);
        var selection = new StagedSelection(location, Index, exclusions, workingFolder).Select(arguments);
        var changed = Index.Changes().Select(change => change.After).OfType<IndexedFile>();
        var tree = new GitTree(location, Index, [.. selection.Staged, .. changed], () => Index.Under(["."]));
        var sites = new Sites(settings)
        {
            TreeAt = root => root == location.WorkTree ? tree : new DiskTree(root),
            PastAt = root => root == location.WorkTree ? BeforeIndex(revisions, commit) : null,
            Lookback = Lookback.OnlyNewFaults,
            IsIndexed = root => root == location.WorkTree,
        };
        var judge = new FileJudge(settings, sites);
        Document Staged(IndexedFile file) => new(Paths.Full(file.Path, location.WorkTree), () => tree.Read(file.Path));

        var own = selection.Staged.Select(file => file.Path).ToHashSet();
        var dependents = new Dependents(location, tree, judge, selection)
            .Find(withChangedPages: commit is not null)
            .Where(found => !own.Contains(found.File.Path));
        List<Document> documents =
        [
            .. selection.Staged.Select(Staged),
            .. dependents.Select(found => Staged(found.File) with { HasTocsJudged = found.IsIndex }),
        ];
        var judged = judge.Run(documents, job, report => report with { IsStaged = true });

        // A file that was looked at only for its links is worth a word only if they are dead.
        var byPath = documents.ToDictionary(document => document.Path);
        judged.RemoveAll(report =>
            !byPath[report.Path].HasTocsJudged && report.Findings.TrueForAll(finding => finding.Url is null)
        );
        var reports = write
            ? new StagedRepair(location, Index, tree, judge).Apply(judged, byPath)
            : judged.ConvertAll(report => WithAdvice(report, judge));
        reports.AddRange(FromDisk(selection.OnDisk, since, job, write));
        reports.Sort((a, b) => Paths.Compare(a.Path, b.Path));
        return reports;
    }

    public void Dispose() => Index.Dispose();

    private PastTree BeforeIndex(Revisions revisions, string? commit)
    {
        lock (Index)
        {
            return revisions.BeforeIndex(commit);
        }
    }

    private List<FileReport> FromDisk(List<string> arguments, string? since, Job job, bool write)
    {
        if (arguments.Count == 0)
        {
            return [];
        }

        using var pasts = new WorkTreePasts(since);
        var judge = new FileJudge(settings, new Sites(settings) { PastAt = pasts.At, Lookback = Lookback.OnlyNewFaults });
        return judge.Run(new FileFinder(workingFolder, exclusions).Find(arguments).ConvertAll(Document.OnDisk), job, report =>
            write ? judge.Write(report) : report
        );
    }

    private FileReport WithAdvice(FileReport report, FileJudge judge)
    {
        var working = Document.OnDisk(new FoundFile(report.Path)) with { IsInTree = false };
        if (!report.IsStale || judge.Judge(working, Job.Check) is not { TocCount: > 0, IsStale: false, HasFault: false })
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
}
