using System.Collections.Concurrent;
using TocHooks.Files.Disk;
using TocHooks.Files.Repositories;
using TocHooks.Files.Settings;
using TocHooks.Links;
using TocHooks.Options;
using TocHooks.Trees;

namespace TocHooks.Files.Versions;

/// <summary>How a run takes the files that git has not been told of.</summary>
internal enum Untracked
{
    Counted,

    /// <summary>A list may have such a page, and need not.</summary>
    Spared,

    /// <summary>They are not there, as they will not be in the commit.</summary>
    Hidden,
}

/// <summary>The working trees that one run meets: one for each repository, vault or plain folder that its files are in.</summary>
internal sealed class Workspace
{
    private readonly ConcurrentDictionary<string, Lazy<TreeVersion>> trees = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, Dictionary<string, TreeEntry>> listings = new(StringComparer.Ordinal);

    /// <summary>Throws if a flag or build property has a bad value.</summary>
    public Workspace(IReadOnlyList<Setting> given, string workingFolder)
    {
        Given = given;
        WorkingFolder = workingFolder;
        Setting.ApplyAll(given, new TocOptions()).EnsureLevelsInOrder(line: 0);
    }

    public IReadOnlyList<Setting> Given { get; }

    public string WorkingFolder { get; }

    /// <summary>The repository that git's environment names, with the index that a commit is being made from.</summary>
    public GitFolder? Named { get; init; }

    public Untracked Untracked { get; init; }

    /// <summary>Gives the versions that a working tree comes from: one, or in a merge each parent.</summary>
    public Func<TreeVersion, List<BaseTree>> BasesOf { get; init; } = _ => [];

    public Lookback Lookback { get; init; }

    /// <summary>A fix also applies what a finding only suggests.</summary>
    public bool AppliesSuggestions { get; init; }

    /// <inheritdoc cref="Resolving.Reading.KeepsDocuments"/>
    public bool IsForCommit { get; init; }

    /// <summary>Keeps all that the run reads, where a later one may be skipped.</summary>
    public ReadRecord? Record { get; init; }

    public Places Places => field ??= new Places(Named, Record is null ? null : Record.NoteFile);

    /// <summary>The tree that a file's links stay in.</summary>
    public TreeVersion Around(string file) => Holding(Path.GetDirectoryName(file) ?? file);

    /// <summary>A folder's repository, else its vault, else the working folder if it is in that, else itself.</summary>
    public TreeVersion Holding(string folder)
    {
        var place = Places.Of(folder);
        var root = place.Repository?.WorkTree ?? place.Vault ?? RootWithoutRepository(folder);
        return trees.GetOrAdd(root, _ => new Lazy<TreeVersion>(() => Open(root, place.Repository))).Value;
    }

    private string RootWithoutRepository(string folder) => Paths.Below(WorkingFolder, folder) is null ? folder : WorkingFolder;

    /// <summary>Learns from the listing of a folder that a walk has made, which spares the disk many questions.</summary>
    public void NoteListing(string folder, Dictionary<string, TreeEntry> entries)
    {
        Places.Note(folder, entries);

        // Outside a repository, each folder may become a tree of its own. A record must ask the disk before the run does.
        if (Record is null && Places.Of(folder).Repository is null)
        {
            listings.TryAdd(folder, entries);
        }
    }

    /// <summary>A snapshot of the disk that tells the record what it is asked.</summary>
    public Snapshot SnapshotAt(string root, GitFolder? git) =>
        new(new WorkTree(root, git, onlyTracked: git is not null && Untracked == Untracked.Hidden)) { Recorder = Record?.For(root) };

    private TreeVersion Open(string root, GitFolder? git)
    {
        var files = SnapshotAt(root, git);
        if (listings.TryGetValue(root, out var entries))
        {
            files.Reuse("", entries);
        }

        return new TreeVersion(this, root, files, BasesOf, isUsersOwn: _ => Untracked == Untracked.Hidden);
    }
}
