using TocHooks.Files.Disk;
using TocHooks.Findings;
using TocHooks.Options;
using TocHooks.Trees;

namespace TocHooks.Files.Settings;

/// <summary>The options for each file: <c>.editorconfig</c>, and over that the host's flags or build properties.</summary>
internal sealed class FileSettings
{
    private readonly IReadOnlyList<Setting> hostSettings;
    private readonly string workingFolder;
    private readonly Dictionary<string, Folder> folders = new(StringComparer.Ordinal);

    // Keeps a pattern from being compiled, and from timing out, once for every file.
    private readonly Dictionary<string, TocOptions> optionsBySettings = new(StringComparer.Ordinal);

    /// <summary>Throws a <see cref="FindingException"/> if a host setting has a bad value.</summary>
    public FileSettings(IReadOnlyList<Setting> hostSettings, string workingFolder)
    {
        (this.hostSettings, this.workingFolder) = (hostSettings, workingFolder);
        optionsBySettings[""] = Setting.ApplyAll(hostSettings, new TocOptions());
        optionsBySettings[""].EnsureLevelsInOrder(line: 0);
    }

    public TocOptions For(string file)
    {
        var folder = FolderOf(file);
        var settings = new List<Setting>();
        if (folder.HasTocKeys)
        {
            folder.InForce.ForEach(source => source.AddSettingsFor(file, settings));
        }

        var key = settings.Count == 0 ? "" : string.Join('\n', settings.ConvertAll(setting => $"{setting.File}:{setting.Line}"));
        TocOptions? options;
        lock (optionsBySettings)
        {
            if (!optionsBySettings.TryGetValue(key, out options))
            {
                options = optionsBySettings[key] = Setting.ApplyAll([.. settings, .. hostSettings], new TocOptions());
            }
        }

        var root = RootOf(file);
        return options with
        {
            IsInVault = folder.IsInVault,
            VaultFolder = Paths.Below(root, Path.GetDirectoryName(folder.Vault) ?? root) ?? "",
            IsMdx = FileNames.IsMdx(file),
            PagePath = Paths.Below(root, file),
        };
    }

    /// <summary>The top of the tree that a file's links stay in: its repository or vault, whichever is outer, else the working folder or its own.</summary>
    public string RootOf(string file)
    {
        var folder = FolderOf(file);
        var vault = Path.GetDirectoryName(folder.Vault);
        return (vault?.Length < folder.Repository?.Length ? vault : folder.Repository ?? vault)
            ?? (Paths.Below(workingFolder, file) is null ? Path.GetDirectoryName(file)! : workingFolder);
    }

    public string? CharsetOf(string file) =>
        FolderOf(file).InForce.Select(source => source.CharsetFor(file)).LastOrDefault(charset => charset is not null)
            is { } name
                and not "unset"
            ? name
            : null;

    /// <summary>Whether links may be checked anywhere, given the tree's own <c>.editorconfig</c> files.</summary>
    public bool MayCheckLinks(Func<IEnumerable<string>> paths) =>
        optionsBySettings[""].CheckLinks
        || paths().Any(path => FolderOf(path).Sources.Exists(source => source.Mentions("check_links")));

    /// <summary>What a file's options depend on besides the host's: the paths of <c>.editorconfig</c> files, and of a vault.</summary>
    public IEnumerable<string> SourcesOf(string file)
    {
        var folder = FolderOf(file);
        var configs = folder.Sources.Select(source => source.Path);
        return folder.Vault is { } vault ? configs.Append(vault) : configs;
    }

    private Folder FolderOf(string path)
    {
        if (Path.GetDirectoryName(path) is not { } name)
        {
            return new Folder([], null, null);
        }

        lock (folders)
        {
            if (folders.TryGetValue(name, out var known))
            {
                return known;
            }
        }

        var folder = FolderOf(name);
        var (config, vault) = (Path.Join(name, EditorConfigSource.FileName), Path.Join(name, ".obsidian"));
        var repository = Path.Exists(Path.Join(name, ".git")) ? name : folder.Repository;
        var sources = File.Exists(config)
            ? [.. folder.Sources, new EditorConfigSource(config, Paths.Below(repository ?? workingFolder, config) ?? config)]
            : folder.Sources;
        folder = new Folder(sources, Directory.Exists(vault) ? vault : folder.Vault, repository);
        lock (folders)
        {
            return folders.TryAdd(name, folder) ? folder : folders[name];
        }
    }

    /// <summary>Every <c>.editorconfig</c> from the top of the disk down to a folder, and the vault and repository that it is in.</summary>
    private sealed record Folder(List<EditorConfigSource> Sources, string? Vault, string? Repository)
    {
        public bool IsInVault => Vault is not null;

        public bool HasTocKeys { get; } = Sources.Exists(source => source.HasTocKeys);

        public List<EditorConfigSource> InForce =>
            field ??= Sources[Math.Max(0, Sources.FindLastIndex(source => source.IsRoot))..];
    }
}
