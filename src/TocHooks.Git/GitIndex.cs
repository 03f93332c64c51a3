using System.Runtime.CompilerServices;
using TocHooks.Files.Repositories;
using TocHooks.Findings;
using TocHooks.Trees;

namespace TocHooks.Git;

/// <summary>The index, through libgit2 where that is right and quick, and else through the <c>git</c> command. Paths from <c>git add -N</c> are not in it.</summary>
internal sealed class GitIndex(GitFolder location) : IIndex
{
    // libgit2 checksums the index and walks every tree, where git skips both. This is some 5,000 files.
    private const int LargeIndexBytes = 512 * 1024;

    private const string EmptySha1Blob = "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391";
    private const string EmptySha256Blob = "473a0f4c3be8a93681a267e3b1e9a7dcda1185436fe141f7749120a303721813";

    private IIndex? backend;
    private List<BlobChange>? known;

    public List<BlobChange> Changes() => known ??= List(index => index.Changes(), change => change.After);

    public List<IndexedFile> Under(IReadOnlyList<string> paths) => List(index => index.Under(paths), file => file);

    public IndexedFile? Find(string path) => Ask(index => index.Find(path)) is { } file && !IsIntended(file) ? file : null;

    public FileContent Read(IndexedFile file) => Ask(index => index.Read(file));

    public void Replace(IReadOnlyList<StagedChange> changes)
    {
        if (File.Exists(location.IndexPath + ".lock"))
        {
            throw new GitException(
                $"the index is locked by another git process, so nothing was changed; if none is running, delete {Printable.Escape(location.IndexPath)}.lock"
            );
        }

        // libgit2 would drop the parts of the index that it does not know, such as the untracked cache.
        if (GitCommand.IsAvailable)
        {
            UseCommand();
        }

        Ask(index =>
        {
            index.Replace(changes);
            return index;
        });
    }

    public void Dispose() => backend?.Dispose();

    // An intent to add looks like an empty file, and only a flag tells the two apart.
    private bool IsIntended(IndexedFile? file) =>
        file?.Blob is EmptySha1Blob or EmptySha256Blob && location.Index.Intended.Contains(file.Path);

    // LibGit2Sharp loses the bytes of a name that is not UTF-8.
    private List<T> List<T>(Func<IIndex, List<T>> list, Func<T, IndexedFile?> fileOf)
    {
        var items = Ask(list);
        var hasLostBytes = backend is not CommandIndex && items.Exists(item => fileOf(item)?.Path.Contains('\ufffd') == true);
        return (hasLostBytes && GitCommand.IsAvailable ? list(UseCommand()) : items).FindAll(item => !IsIntended(fileOf(item)));
    }

    private T Ask<T>(Func<IIndex, T> question)
    {
        if (
            backend is null
            && new FileInfo(location.IndexPath) is { Exists: true, Length: > LargeIndexBytes }
            && GitCommand.IsAvailable
        )
        {
            UseCommand();
        }

        try
        {
            return question(backend ??= OpenLibrary());
        }
        catch (Exception error) when (backend is not CommandIndex && error is not FindingException)
        {
            if (!GitCommand.IsAvailable && error.Message.Contains("not owned by current user", StringComparison.Ordinal))
            {
                throw GitException.NotOwned(location.WorkTree);
            }

            // A split or sparse index, SHA-256, reftable, a partial clone, or a native library that does not load.
            return question(UseCommand());
        }
    }

    // Not inlined, so that LibGit2Sharp loads only here, inside the guard.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private LibraryIndex OpenLibrary() => new(location);

    private IIndex UseCommand()
    {
        if (backend is not CommandIndex)
        {
            backend?.Dispose();
            backend = new CommandIndex(location);
        }

        return backend;
    }
}
