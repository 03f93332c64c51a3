using System.Collections.Concurrent;
using TocHooks.Files.Disk;
using TocHooks.Files.Repositories;
using TocHooks.Findings;
using TocHooks.Trees;

namespace TocHooks.Git;

/// <summary>The earlier versions of the work trees that a run meets.</summary>
internal sealed class WorkTreePasts(string? since) : IDisposable
{
    private readonly ConcurrentBag<IIndex> opened = [];

    /// <summary>Throws if the revision that was asked for cannot be had.</summary>
    public void EnsureKnownAt(string folder)
    {
        if (since is not null)
        {
            Open(folder).Require(since);
        }
    }

    /// <summary>The revision that was asked for. Or else HEAD, where git can give it: links are judged without it too.</summary>
    public PastTree? At(string root)
    {
        if (since is not null)
        {
            var revisions = GitFolder.At(root) is null
                ? throw new GitException($"--since needs a git repository, and {Printable.Escape(root)} is not the top of one")
                : Open(root);
            return revisions.BeforeWorkTree(revisions.Require(since));
        }

        try
        {
            var revisions = GitFolder.At(root) is not null && GitCommand.IsAvailable ? Open(root) : null;
            return revisions?.Find(Revisions.Head) is { } head ? revisions.BeforeWorkTree(head) : null;
        }
        catch (Exception error) when (error is GitException || FileErrors.IsExpected(error))
        {
            return null;
        }
    }

    public void Dispose() => opened.ToList().ForEach(index => index.Dispose());

    private Revisions Open(string folder)
    {
        var location = RepositoryLocation.Find(folder);
        var index = new CommandIndex(location);
        opened.Add(index);
        return new Revisions(location, index);
    }
}
