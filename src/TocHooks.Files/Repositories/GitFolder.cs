using TocHooks.Files.Disk;
using TocHooks.Options;

namespace TocHooks.Files.Repositories;

/// <summary>What a repository's <c>.git</c> says about which files count. The build has no git library, so it is read here.</summary>
internal sealed class GitFolder(string workTree, string path)
{
    public const string Name = ".git";

    public string WorkTree => workTree;

    public string FullName => path;

    /// <summary>The folder that linked worktrees share.</summary>
    public string Common =>
        field ??= Paths.Full(TextOf(Path.Join(path, "commondir")).Trim() is { Length: > 0 } shared ? shared : ".", path);

    public bool IgnoresCase =>
        Setting("core", "ignorecase") is { } value && (value.Length == 0 || OptionTable.Truth(value) == true);

    public TrackedDocuments Tracked =>
        field ??= new TrackedDocuments(this, hashLength: Setting("extensions", "objectformat") == "sha256" ? 32 : 20);

    private string[] Config =>
        field ??= $"{TextOf(Path.Join(Common, "config"))}\n{TextOf(Path.Join(path, "config.worktree"))}".Split(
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

        var text = TextOf(entry).Trim();
        return text.StartsWith(Pointer, StringComparison.Ordinal)
            ? new GitFolder(folder, Paths.Full(text[Pointer.Length..], folder))
            : null;
    }

    public static GitFolder? Above(string? folder) => folder is null ? null : At(folder) ?? Above(Path.GetDirectoryName(folder));

    private static string TextOf(string file)
    {
        try
        {
            return File.Exists(file) ? File.ReadAllText(file) : "";
        }
        catch (Exception error) when (FileErrors.IsExpected(error))
        {
            return "";
        }
    }

    // git writes both of the settings that are read here into the repository's own file, in the plainest form.
    private string? Setting(string section, string key)
    {
        var (isInSection, value) = (false, (string?)null);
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
