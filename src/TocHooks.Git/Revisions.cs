using TocHooks.Files.Repositories;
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
    public string? Find(string revision)
    {
        try
        {
            return git.Run(["rev-parse", "--verify", "--quiet", "--end-of-options", revision + "^{commit}"]).Trim();
        }
        catch (GitException)
        {
            // Any other trouble with the repository shows here.
            git.Run(["rev-parse", "--git-dir"]);
            return null;
        }
    }

    public string Require(string revision)
    {
        var advice = File.Exists(Path.Join(location.Common, "shallow"))
            ? "the clone is shallow, so fetch its history with: git fetch --unshallow (in GitHub Actions, give actions/checkout fetch-depth: 0)"
            : "check its spelling, or fetch it with: git fetch";
        return Find(revision) ?? throw new GitException($"--since {Printable.Quote(revision)} names no commit here; {advice}");
    }

    /// <summary>A commit beside the index. With no commit named, it is HEAD, which need not exist yet.</summary>
    public PastTree BeforeIndex(string? commit)
    {
        var changes = commit is null ? index.Changes() : git.Diff("--cached", "--no-renames", commit);
        if (MayHoldMoves(changes) && GitCommand.IsAvailable)
        {
            changes = git.Diff(["--cached", "--find-renames", .. commit is null ? [] : (string[])[commit]]);
        }

        // The earlier tree is the index with the changes undone, which needs no walk of the commit.
        var changed = changes.Select(change => change.After?.Path).ToHashSet();
        return Past(changes, () =>
            [
                .. index.Under(["."]).Where(file => !changed.Contains(file.Path)),
                .. changes.Select(change => change.Before).OfType<IndexedFile>(),
            ]
        );
    }

    /// <summary>A commit beside the work tree, in which files that git has not been told of count as added.</summary>
    public PastTree BeforeWorkTree(string commit)
    {
        var untracked = git.Fields("ls-files", "--others", "--exclude-standard", "-z")
            .Where(path => !path.EndsWith('/'))
            .ToList();
        List<BlobChange> changes =
        [
            .. git.Diff("--no-renames", commit),
            .. untracked.Select(path => new BlobChange(null, new IndexedFile(path, "100644", ""))),
        ];
        return Past(MayHoldMoves(changes) ? WithMoves(commit, untracked) : changes, () => FilesOf(commit));
    }

    private static bool MayHoldMoves(List<BlobChange> changes) =>
        changes.Exists(change => change.Before is null) && changes.Exists(change => change.After is null);

    // git pairs a deleted file only with one that is in the index, so a copy of the index is told of the others.
    private List<BlobChange> WithMoves(string commit, List<string> untracked)
    {
        var copy = Path.Join(Path.GetTempPath(), $"tochooks-index-{Guid.NewGuid():N}");
        try
        {
            File.Copy(location.IndexPath, copy);
            File.SetLastWriteTimeUtc(copy, File.GetLastWriteTimeUtc(location.IndexPath));
            var scratch = new GitCommand(location.WorkTree, copy);
            if (untracked.Count > 0)
            {
                scratch.Run(
                    ["-c", "core.splitIndex=false", "add", "--intent-to-add", "--pathspec-from-file=-", "--pathspec-file-nul"],
                    RawUtf8.Encode(string.Join('\0', untracked))
                );
            }

            return scratch.Diff("--find-renames", commit);
        }
        finally
        {
            File.Delete(copy);
        }
    }

    private List<IndexedFile> FilesOf(string commit) =>
        [
            .. from field in git.Fields("ls-tree", "-r", "-z", "--full-tree", commit)
            let tab = field.IndexOf('\t')
            let parts = field[..tab].Split(' ')
            select new IndexedFile(field[(tab + 1)..], parts[0], parts[2]),
        ];

    private PastTree Past(List<BlobChange> changes, Func<List<IndexedFile>> listAll)
    {
        // Among files of the same content, git pairs those of the same name, and the rest by chance.
        var twins = changes
            .Where(change => change.Before is not null && change.Before.Path != change.After?.Path)
            .CountBy(change => change.Before!.Blob)
            .Where(blob => blob.Value > 1)
            .Select(blob => blob.Key)
            .ToHashSet();
        bool IsChance(BlobChange change) =>
            change is { Before: { } old, After: { } now }
            && twins.Contains(old.Blob)
            && Addresses.NameOf(old.Path) != Addresses.NameOf(now.Path);

        var files = changes.SelectMany(change =>
            IsChance(change)
                ? [new(change.Before!.Path, null), new(null, change.After!.Path)]
                : (FileChange[])[new(change.Before?.Path, change.After?.Path)]
        );
        return new PastTree(
            new GitTree(location, index, changes.Select(change => change.Before).OfType<IndexedFile>(), listAll),
            [.. files]
        );
    }
}
