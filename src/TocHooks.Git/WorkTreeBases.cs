using TocHooks.Files.Repositories;
using TocHooks.Files.Versions;
using TocHooks.Findings;
using TocHooks.Trees;

namespace TocHooks.Git;

/// <summary>The base revisions of the work trees that a run meets.</summary>
/// <param name="since">The revision that the user has named, if any.</param>
/// <param name="stagesFixes">The run may write to the index.</param>
internal sealed class WorkTreeBases(string? since, bool stagesFixes = false) : IDisposable
{
    /// <summary>A run that also reads the index does that through these.</summary>
    public BackEnds BackEnds { get; } = new(namesRevision: since is not null, writes: stagesFixes);

    /// <summary>Throws if the revision that was asked for cannot be had.</summary>
    public void EnsureKnownAt(string folder)
    {
        if (since is not null)
        {
            RevisionsOf(GitEnvironment.Locate(folder)).BaseOf(since);
        }
    }

    /// <summary>The revision that was asked for. Or else HEAD, where git can give it: links are checked without it too.</summary>
    public List<BaseTree> Of(TreeVersion tree) => since is null ? HeadOf(tree) : RevisionOf(tree, since);

    public void Dispose() => BackEnds.Dispose();

    private static List<BaseTree> WithMergeParents(TreeVersion tree, Revisions revisions, string commit) =>
        [.. revisions.BeingMerged().Prepend(commit).Select(parent => revisions.BeforeWorkTree(parent, tree.Files))];

    private List<BaseTree> RevisionOf(TreeVersion tree, string revision)
    {
        if (tree.Repository is not { } location)
        {
            throw new GitException($"--since needs a git repository, and {Printable.Escape(tree.Root)} is not the top of one");
        }

        var revisions = RevisionsOf(location);
        return WithMergeParents(tree, revisions, revisions.BaseOf(revision));
    }

    private List<BaseTree> HeadOf(TreeVersion tree)
    {
        try
        {
            if (tree.Repository is not { } location || BackEnds.For(location).FindCommit(Revisions.Head) is not { } head)
            {
                return [];
            }

            return WithMergeParents(tree, RevisionsOf(location), head);
        }
        catch (Exception error) when (error is GitException || Snapshot.IsUnreadable(error))
        {
            return [];
        }
    }

    private Revisions RevisionsOf(GitFolder location) => new(location, BackEnds.For(location));
}
