using System.Collections.Concurrent;
using TocHooks.Files.Disk;
using TocHooks.Files.Repositories;
using TocHooks.Trees;

namespace TocHooks.Files.Settings;

/// <summary>The repository that a folder is in, and the top of its vault.</summary>
internal sealed record Place(GitFolder? Repository, string? Vault);

/// <summary>What the disk has around a tree, and no version holds: repositories, vaults and the settings above.</summary>
/// <param name="named">The repository that git's environment names, if any.</param>
/// <param name="recorder">Hears of each full path that is looked at.</param>
internal sealed class Places(GitFolder? named, Action<string>? recorder)
{
    private const string VaultMark = ".obsidian";

    private readonly ConcurrentDictionary<string, Place> places = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, List<EditorConfigSource>> settingsDownTo = new(StringComparer.Ordinal);

    public Place Of(string? folder) => folder is null ? new Place(null, null) : places.GetOrAdd(folder, Find);

    /// <summary>Learns from a folder's listing, which spares the disk two questions.</summary>
    public void Note(string folder, Dictionary<string, TreeEntry> entries)
    {
        if (recorder is null && folder != named?.WorkTree && !entries.ContainsKey(GitFolder.Name) && !entries.ContainsKey(VaultMark))
        {
            places.TryAdd(folder, Of(Path.GetDirectoryName(folder)));
        }
    }

    /// <summary>The <c>.editorconfig</c> files above a folder, from the top of the disk down.</summary>
    public List<EditorConfigSource> SettingsAbove(string folder)
    {
        if (Path.GetDirectoryName(folder) is not { } parent)
        {
            return [];
        }

        return settingsDownTo.GetOrAdd(parent, ReadSettingsDownTo);
    }

    public EditorConfigSource? SettingsAt(string file, string shownPath)
    {
        if (!Has(file) || !File.Exists(file))
        {
            return null;
        }

        return new EditorConfigSource(file, shownPath, () => DiskFile.Read(file));
    }

    private List<EditorConfigSource> ReadSettingsDownTo(string folder)
    {
        var file = Path.Join(folder, EditorConfigSource.FileName);
        var above = SettingsAbove(folder);
        return SettingsAt(file, file) is { } own ? [.. above, own] : above;
    }

    private Place Find(string folder)
    {
        var outer = Of(Path.GetDirectoryName(folder));
        var isVault = Has(Path.Join(folder, VaultMark));
        return new Place(RepositoryAt(folder) ?? outer.Repository, isVault ? folder : outer.Vault);
    }

    private GitFolder? RepositoryAt(string folder)
    {
        if (folder == named?.WorkTree)
        {
            return named;
        }

        var entry = Path.Join(folder, GitFolder.Name);
        if (!Has(entry))
        {
            return null;
        }

        return GitFolder.At(folder) ?? new GitFolder(folder, entry);
    }

    private bool Has(string path)
    {
        recorder?.Invoke(path);
        return Path.Exists(path);
    }
}
