using TocHooks.Files.Disk;
using TocHooks.Options;

namespace TocHooks.Files.Repositories;

/// <summary>Where a repository's parts are. The build has no git library, so they are read here.</summary>
/// <param name="workTree">The top of the working files.</param>
/// <param name="path">The <c>.git</c> folder.</param>
/// <param name="index">The index that a commit is being made from, where that is not the usual one.</param>
internal sealed class GitFolder(string workTree, string path, string? index = null)
{
    public const string Name = ".git";

    public string WorkTree => workTree;

    public string FullName => path;

    public string IndexPath => index ?? Path.Join(path, "index");

    /// <summary>The folder that linked worktrees share.</summary>
    public string Common => field ??= FindCommon();

    public string Excludes => DiskFile.TextOf(Path.Join(Common, "info", "exclude"));

    public bool IgnoresCase =>
        Setting("core", "ignorecase") is { } value && (value.Length == 0 || OptionTable.Truth(value) == true);

    /// <summary>Several users write to it, so git gives its files special permissions.</summary>
    public bool IsShared => Setting("core", "sharedrepository") is not null;

    public IndexFile Index =>
        field ??= new IndexFile(this, hashLength: Setting("extensions", "objectformat") == "sha256" ? 32 : 20);

    private string[] Config =>
        field ??= $"{DiskFile.TextOf(Path.Join(Common, "config"))}\n{DiskFile.TextOf(Path.Join(path, "config.worktree"))}".Split(
            '\n',
            StringSplitOptions.TrimEntries
        );

    /// <summary>The repository whose work tree starts at the folder.</summary>
    public static GitFolder? At(string folder)
    {
        const string Pointer = "gitdir: ";
        var entry = Path.Join(folder, Name);
        if (File.Exists(Path.Join(entry, "HEAD")))
        {
            return new GitFolder(folder, entry);
        }

        var text = DiskFile.TextOf(entry).Trim();
        if (!text.StartsWith(Pointer, StringComparison.Ordinal))
        {
            return null;
        }

        return new GitFolder(folder, Paths.Full(text[Pointer.Length..], folder));
    }

    public static GitFolder? Above(string? folder) => folder is null ? null : At(folder) ?? Above(Path.GetDirectoryName(folder));

    private string FindCommon()
    {
        var shared = DiskFile.TextOf(Path.Join(path, "commondir")).Trim();
        return Paths.Full(shared.Length > 0 ? shared : ".", path);
    }

    // git writes the settings that are read here into the repository's own file, in the plainest form.
    private string? Setting(string section, string key)
    {
        var isInSection = false;
        string? value = null;
        foreach (var line in Config)
        {
            var parts = line.Split('#', ';')[0].Split('=', 2, StringSplitOptions.TrimEntries);
            if (line.StartsWith('['))
            {
                isInSection = parts[0].Equals($"[{section}]", StringComparison.OrdinalIgnoreCase);
            }
            else if (isInSection && parts[0].Equals(key, StringComparison.OrdinalIgnoreCase))
            {
                value = parts.Length > 1 ? parts[1].Trim('"') : "";
            }
        }

        return value;
    }
}
