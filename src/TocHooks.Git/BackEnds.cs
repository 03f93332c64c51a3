using System.Runtime.CompilerServices;
using System.Text.Unicode;
using TocHooks.Files.Repositories;
using TocHooks.Findings;

namespace TocHooks.Git;

/// <summary>
/// The back end of each repository that a run meets. It is chosen once: libgit2, which starts no process, where that is
/// right and quick, and otherwise the <c>git</c> command.
/// </summary>
/// <param name="namesRevision">The user has named a revision, which git is the authority on.</param>
/// <param name="writes">The run may stage fixes.</param>
internal sealed class BackEnds(bool namesRevision, bool writes) : IDisposable
{
    // libgit2 checksums the index and walks every tree, where git skips both. This is some 5,000 files.
    private const int LargeIndexBytes = 512 * 1024;

    // libgit2 does not read these.
    private static readonly string[] ObjectVariables = ["GIT_OBJECT_DIRECTORY", "GIT_ALTERNATE_OBJECT_DIRECTORIES", "GIT_COMMON_DIR"];

    private readonly Dictionary<string, IGitBackEnd> byIndex = [];

    public IGitBackEnd For(GitFolder location)
    {
        lock (byIndex)
        {
            if (!byIndex.TryGetValue(location.IndexPath, out var backEnd))
            {
                backEnd = Choose(location);
                byIndex[location.IndexPath] = backEnd;
            }

            return backEnd;
        }
    }

    public void Dispose()
    {
        foreach (var backEnd in byIndex.Values)
        {
            backEnd.Dispose();
        }
    }

    private IGitBackEnd Choose(GitFolder location)
    {
        var hasCommand = GitCommand.IsAvailable;
        if (hasCommand && !SuitsLibrary(location))
        {
            return new CommandBackEnd(location);
        }

        try
        {
            return OpenLibrary(location);
        }
        catch (Exception error) when (!hasCommand && error.Message.Contains("not owned by current user", StringComparison.Ordinal))
        {
            throw GitException.NotOwned(location.WorkTree);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The repository has a split or sparse index, SHA-256 or reftable, or the native library does not load.
            return new CommandBackEnd(location);
        }
    }

    private bool SuitsLibrary(GitFolder location)
    {
        var isLarge = new FileInfo(location.IndexPath) is { Exists: true, Length: > LargeIndexBytes };
        var hasObjectsElsewhere = Array.Exists(ObjectVariables, name => GitEnvironment.Variable(name) is not null);
        if (namesRevision || isLarge || hasObjectsElsewhere)
        {
            return false;
        }

        try
        {
            // LibGit2Sharp loses the bytes of a name that is not UTF-8.
            var keepsNames = location.Index.Entries.TrueForAll(entry => Utf8.IsValid(entry.Name.Span));
            return keepsNames && (!writes || LibraryWritesLikeGit(location));
        }
        catch (FindingException)
        {
            // git can say what is wrong with the index.
            return false;
        }
    }

    // libgit2 would drop the parts of the index that it does not know, such as the untracked cache.
    private static bool LibraryWritesLikeGit(GitFolder location)
    {
        var index = location.Index.Content;
        return index.Version < 4
            && index.Extensions.TrueForAll(name => name is "TREE" or "REUC")
            && !index.Entries.Exists(entry => entry.IsUnwatched || entry.IsIntended || entry.IsUnmerged)
            && !location.IsShared
            && !(location.IgnoresCase && HasPathsThatDifferOnlyInCase(index));
    }

    private static bool HasPathsThatDifferOnlyInCase(IndexContent index)
    {
        var paths = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return !index.Entries.TrueForAll(entry => paths.Add(entry.Path));
    }

    // Not inlined, so that LibGit2Sharp loads only here, where a failure to load is caught.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static LibraryBackEnd OpenLibrary(GitFolder location) => new(location);
}
