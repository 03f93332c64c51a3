using System.Collections.Concurrent;
using TocHooks.Files.Repositories;
using TocHooks.Files.Versions;
using TocHooks.Findings;
using TocHooks.Trees;

namespace TocHooks.Git;

/// <summary>The earlier versions of the work trees that a run meets.</summary>
internal sealed class WorkTreeBases(string? since) : IDisposable
{
    private readonly ConcurrentBag<IIndex> opened = [];

    /// <summary>Throws if the revision that was asked for cannot be had.</summary>
    public void EnsureKnownAt(string folder)
    {
        if (since is not null)
        {
            Open(GitEnvironment.Locate(folder)).BaseOf(since);
        }
    }

    /// <summary>The revision that was asked for. Or else HEAD, where git can give it: links are checked without it too.</summary>
    public List<BaseTree> Of(TreeVersion tree)
    {
        if (since is not null)
        {
            var revisions = Open(
                tree.Repository
                    ?? throw new GitException(
                        $"--since needs a git repository, and {Printable.Escape(tree.Root)} is not the top of one"
                    )
            );
            return Before(tree, revisions, revisions.BaseOf(since));
        }

        try
        {
            var revisions = tree.Repository is { } location && GitCommand.IsAvailable ? Open(location) : null;
            return revisions?.Find(Revisions.Head) is { } head ? Before(tree, revisions, head) : [];
        }
        catch (Exception error) when (error is GitException || Snapshot.IsUnreadable(error))
        {
            return [];
        }
    }

    public void Dispose() => opened.ToList().ForEach(index => index.Dispose());

    private static List<BaseTree> Before(TreeVersion tree, Revisions revisions, string commit) =>
        [.. revisions.BeingMerged().Prepend(commit).Select(parent => revisions.BeforeWorkTree(parent, tree.Files))];

    private Revisions Open(GitFolder location)
    {
        var index = new CommandIndex(location);
        opened.Add(index);
        return new Revisions(location, index);
    }
}
