using TocHooks.Files.Disk;
using TocHooks.Files.Repositories;
using TocHooks.Files.Settings;
using TocHooks.Findings;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Git;

/// <summary>Earlier versions of a repository, and what has changed in its index or work tree since.</summary>
internal sealed class Revisions(GitFolder location, IIndex index)
{
    public const string Head = "HEAD";

    private readonly GitCommand git = new(location.WorkTree, location.IndexPath);

    /// <summary>The commit that a revision names; null if there is none.</summary>
    public string? Find(string revision) => git.Ask("rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}");

    /// <summary>Where HEAD parted from a revision. Where a shallow clone does not show that, the revision itself.</summary>
    public string BaseOf(string revision)
    {
        var advice = File.Exists(Path.Join(location.Common, "shallow"))
            ? "the clone is shallow, so fetch its history with: git fetch --unshallow (in GitHub Actions, give actions/checkout fetch-depth: 0)"
            : "check its spelling, or fetch it with: git fetch";
        var commit = Find(revision) ?? throw new GitException($"--since {Printable.Quote(revision)} names no commit here; {advice}");
        return revision == Head ? commit : git.Ask("merge-base", commit, Head) ?? commit;
    }

    /// <summary>The other parents of the merge that is being made, if one is.</summary>
    public IEnumerable<string> BeingMerged() =>
        DiskFile
            .TextOf(Path.Join(location.FullName, "MERGE_HEAD"))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Union(GitEnvironment.BeingMerged)
            .Where(commit => GitCommand.IsAvailable && Find(commit) is not null);

    /// <summary>A commit beside the index. With no commit named, it is HEAD, which need not exist yet.</summary>
    public BaseTree BeforeIndex(string? commit)
    {
        // The earlier tree is the index with the changes undone, which needs no walk of the commit.
        var changes = commit is null ? index.Changes() : git.Diff("--cached", "--ita-invisible-in-index", commit);
        var changed = changes.Select(change => change.After?.Path).ToHashSet();
        var earlier = changes.Select(change => change.Before).OfType<IndexedFile>().ToList();
        var tree = new GitTree(
            location,
            index,
            earlier,
            () => [.. index.Under(["."]).Where(file => !changed.Contains(file.Path)), .. earlier],
            path => changed.Contains(path) ? null : index.Find(path)
        );
        return new BaseTree(tree, changes.ConvertAll(change => new FileChange(change.Before?.Path, change.After?.Path)));
    }

    /// <summary>A commit beside the working tree. git says which paths to look at, and the snapshot what is there now.</summary>
    public BaseTree BeforeWorkTree(string commit, Snapshot now)
    {
        var differing = git.Diff(commit);
        var tree = new GitTree(location, index, differing.Select(change => change.Before).OfType<IndexedFile>(), () =>
            FilesOf(commit)
        );
        bool WasThere(string path) => tree.Peek(path) is not null;
        bool IsThere(string path) =>
            now.StateOf(path) is not (PathState.Missing or PathState.Ignored)
            && (now.Find(path) != Presence.Folder || tree.Peek(path)?.Kind != EntryKind.File);
        var untracked = now.Below("", folder => !now.IsIgnored(folder) || location.Index.Tracks(folder))
            .Where(path => !location.Index.Tracks(path) && UrlPath.NameOf(path) != GitFolder.Name);
        var changes = differing
            .Select(change => (change.Before ?? change.After)!.Path)
            .Union(untracked)
            .Union(location.Index.Unwatched.Where(path => now.StateOf(path) != PathState.Away && !path.EndsWith('/')))
            .Select(path => new FileChange(WasThere(path) ? path : null, IsThere(path) ? path : null))
            .Where(change => change.Before != change.After || (change.Before is { } path && !IsSame(path, tree, now)));
        return new BaseTree(tree, [.. changes]);
    }

    // Without a fresh index, git names every file whose time has changed. Only pages and settings are worth comparing.
    private static bool IsSame(string path, GitTree before, Snapshot now)
    {
        try
        {
            using var old =
                FileNames.IsMarkdown(path) || FileNames.MayBeNavigation(UrlPath.NameOf(path)) || TreeSettings.AreHeldBy(path)
                    ? before.Read(path)
                    : null;
            using var working = old is null ? null : now.Read(path);
            return old is null || old.IsAlike(working!);
        }
        catch (Exception error) when (Snapshot.IsUnreadable(error))
        {
            return false;
        }
    }

    private List<IndexedFile> FilesOf(string commit) =>
        [
            .. from field in git.Fields("ls-tree", "-r", "-z", "--full-tree", commit)
            let tab = field.IndexOf('\t')
            let parts = field[..tab].Split(' ')
            select new IndexedFile(field[(tab + 1)..], parts[0], parts[2]),
        ];
}
