using LibGit2Sharp;
using TocHooks.Files.Disk;
using TocHooks.Files.Repositories;
using TocHooks.Findings;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Git;

/// <summary>The index through LibGit2Sharp, which ignores <c>GIT_INDEX_FILE</c> unless it is handed the path.</summary>
internal sealed class LibraryIndex(GitFolder location) : IIndex
{
    private readonly Repository repository = new(location.FullName, new RepositoryOptions { IndexPath = location.IndexPath });

    public List<BlobChange> Changes()
    {
        using var changes = repository.Diff.Compare<TreeChanges>(
            repository.Head.Tip?.Tree,
            DiffTargets.Index,
            null,
            null,
            new CompareOptions { Similarity = SimilarityOptions.None }
        );
        return
        [
            .. changes
                .Where(change =>
                    change.Status is ChangeKind.Added or ChangeKind.Modified or ChangeKind.TypeChanged or ChangeKind.Deleted
                )
                .Select(change => new BlobChange(
                    change.Status == ChangeKind.Added ? null : Describe(change.OldPath, change.OldMode, change.OldOid),
                    change.Status == ChangeKind.Deleted ? null : Describe(change.Path, change.Mode, change.Oid)
                )),
        ];
    }

    public List<IndexedFile> Under(IReadOnlyList<string> paths) =>
        [.. repository.Index.Select(Describe).DistinctBy(file => file.Path)];

    public IndexedFile? Find(string path) => repository.Index[path] is { } entry && entry.Path == path ? Describe(entry) : null;

    public FileContent Read(IndexedFile file)
    {
        var id = new ObjectId(file.Blob);
        using var content =
            repository.ObjectDatabase.RetrieveObjectMetadata(id).Size <= Limits.FileBytes
                ? repository.Lookup<Blob>(id).GetContentStream()
                : throw Limits.FileTooLarge();
        return FileContent.Read(content);
    }

    public void Replace(IReadOnlyList<StagedChange> changes)
    {
        foreach (var (file, content, needsFilters) in changes)
        {
            // libgit2 converts line ends, but runs no filter program.
            if (needsFilters && LfsPointer.Of(Read(file).Bytes) is not null)
            {
                throw new GitException($"{Printable.Escape(file.Path)} is in Git LFS, so the git command is needed to stage it");
            }

            if (location.Index.Unwatched.Contains(file.Path))
            {
                throw new GitException($"{Printable.Escape(file.Path)} has flags in the index that only the git command can keep");
            }

            using var stream = new MemoryStream(content);
            repository.Index.Add(
                needsFilters
                    ? repository.ObjectDatabase.CreateBlob(stream, file.Path)
                    : repository.Lookup<Blob>(repository.ObjectDatabase.Write<Blob>(content)),
                file.Path,
                (Mode)Convert.ToInt32(file.Mode, 8)
            );
        }

        repository.Index.Write();
    }

    public void Dispose() => repository.Dispose();

    private static IndexedFile Describe(IndexEntry entry) =>
        Describe(entry.Path, entry.Mode, entry.Id) with { IsUnmerged = entry.StageLevel != StageLevel.Staged };

    private static IndexedFile Describe(string path, Mode mode, ObjectId blob) =>
        new(Paths.Slashed(path), Convert.ToString((int)mode, 8), blob.Sha);
}
