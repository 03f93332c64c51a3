using TocHooks.Files.Disk;
using TocHooks.Files.Repositories;
using TocHooks.Files.Runs;
using TocHooks.Files.Versions;
using TocHooks.Trees;

namespace TocHooks.Git;

/// <summary>One index, as a version to check texts against and to stage their fixes in.</summary>
internal sealed class IndexVersion
{
    private readonly GitIndex index;

    /// <param name="location">The repository and the index.</param>
    /// <param name="index">Reads it.</param>
    /// <param name="workspace">The run.</param>
    /// <param name="since">The revision that it is compared with; null for HEAD.</param>
    /// <param name="known">Files that will be read, which spares listing all.</param>
    public IndexVersion(GitFolder location, GitIndex index, Workspace workspace, string? since, IEnumerable<IndexedFile> known)
    {
        this.index = index;
        var revisions = new Revisions(location, index);
        var commit = since is null ? null : revisions.BaseOf(since);
        var changes = index.Changes();
        List<BaseTree> BaseRevisions(TreeVersion _)
        {
            lock (index)
            {
                return [revisions.BeforeIndex(commit), .. revisions.BeingMerged().Select(revisions.BeforeIndex)];
            }
        }

        Tree = new GitTree(
            location,
            index,
            [.. known, .. changes.Select(change => change.After).OfType<IndexedFile>()],
            () => index.Under(["."]),
            index.Find
        );
        Version = new TreeVersion(workspace, location.WorkTree, new Snapshot(Tree), BaseRevisions, path =>
            !changes.Exists(change => change.Before?.Path == path)
        );
    }

    public GitTree Tree { get; }

    public TreeVersion Version { get; }

    public InputFile DocumentAt(string path) => new(Paths.Full(path, Version.Root), Version, () => Tree.Read(path));

    /// <summary>Stages the fixes that some reports have, all or none.</summary>
    public void Stage(IEnumerable<FileReport> reports)
    {
        List<StagedChange> changes =
        [
            .. reports
                .Where(report => report.Fix is not null)
                .Select(report => Tree.ChangeFor(Version.PathOf(report.Path), report.Fix!)),
        ];
        if (changes.Count > 0)
        {
            index.Replace(changes);
        }
    }
}
