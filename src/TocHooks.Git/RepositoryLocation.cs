using TocHooks.Files.Disk;
using TocHooks.Files.Repositories;
using TocHooks.Findings;

namespace TocHooks.Git;

/// <summary>Where a repository's parts are. During a commit the index is the one that git names in the environment.</summary>
internal sealed record RepositoryLocation(string WorkTree, string GitFolder, string IndexFile)
{
    /// <summary>
    /// <c>git commit FILE</c> commits from a temporary index, and holds the next real one in <c>index.lock</c>. A
    /// repair staged only in the first would leave the stale text staged after the commit.
    /// </summary>
    public string? IndexAfterCommit =>
        Path.GetFileName(IndexFile).StartsWith("next-index-", StringComparison.Ordinal) && File.Exists(IndexLock)
            ? IndexLock
            : null;

    public GitFolder Folder => new(WorkTree, GitFolder);

    private string IndexLock => Path.Join(GitFolder, "index.lock");

    // LibGit2Sharp's own discovery finds nothing under Native AOT.
    public static RepositoryLocation Find(string folder)
    {
        var found = Files.Repositories.GitFolder.Above(folder);
        var (workTree, gitFolder) = (found?.WorkTree, found?.FullName);
        var named = Variable("GIT_DIR") is { } path ? Paths.Full(path, folder) : gitFolder;
        if (named is null)
        {
            throw new GitException($"{Printable.Escape(folder)} is not in a git repository");
        }

        if (workTree is null || named != gitFolder || Variable("GIT_WORK_TREE") is not null)
        {
            var git = new GitCommand(folder);
            (workTree, named) = (git.ReadPath("--show-toplevel"), git.ReadPath("--absolute-git-dir"));
        }

        return new RepositoryLocation(
            workTree,
            named,
            Paths.Full(Variable("GIT_INDEX_FILE") ?? Path.Join(named, "index"), workTree)
        );
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
