using TocHooks.Findings;

namespace TocHooks.Git;

/// <summary>Installs and removes <c>hooks/pre-commit</c>. A hook is ours only while it is exactly as some release wrote it.</summary>
internal sealed class HookInstaller
{
    private const string Check = "set -- --staged\n";
    private const string Fix = "set -- --staged --fix\n";

    private readonly string script;
    private readonly string workTree;

    public HookInstaller(string workingFolder)
    {
        // git knows core.hooksPath, and that worktrees share their hooks.
        workTree = GitEnvironment.Locate(workingFolder).WorkTree;
        HookPath = Path.Join(new GitCommand(workTree).ReadPath("--git-path", "hooks"), "pre-commit");
        script = TextOf("pre-commit");
    }

    public string HookPath { get; }

    /// <summary>Whether the hook's folder comes from the user's or the system's settings, and lies outside the repository.</summary>
    public bool IsForEveryRepository
    {
        get
        {
            var setting = new GitCommand(workTree)
                .Run(["config", "--show-scope", "--type=path", "--default=", "--get", "core.hooksPath"])
                .TrimEnd('\n')
                .Split('\t');
            return setting is ["global" or "system", var folder] && Path.IsPathRooted(folder);
        }
    }

    private bool IsPresent => Path.Exists(HookPath) || new FileInfo(HookPath).LinkTarget is not null;

    private bool IsOurs =>
        new FileInfo(HookPath) is { Exists: true, LinkTarget: null }
        && typeof(HookInstaller)
            .Assembly.GetManifestResourceNames()
            .Select(TextOf)
            .Contains(File.ReadAllText(HookPath).ReplaceLineEndings("\n").Replace(Fix, Check));

    public void Install(bool fix)
    {
        if (IsPresent && !IsOurs)
        {
            throw new GitException(
                $"{Printable.Escape(HookPath)} is someone else's hook, or has been edited, so it was left alone; add this line to it: tochooks --staged{(fix ? " --fix" : "")} || exit"
            );
        }

        Directory.CreateDirectory(Path.GetDirectoryName(HookPath)!);
        File.WriteAllText(HookPath, fix ? script.Replace(Check, Fix) : script);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(
                HookPath,
                File.GetUnixFileMode(HookPath) | UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute
            );
        }
    }

    /// <summary>Gives false if there was no hook.</summary>
    public bool Uninstall()
    {
        if (!IsPresent)
        {
            return false;
        }

        if (!IsOurs)
        {
            throw new GitException(
                $"{Printable.Escape(HookPath)} is someone else's hook, or has been edited, so it was left alone"
            );
        }

        File.Delete(HookPath);
        return true;
    }

    private static string TextOf(string resource)
    {
        using var reader = new StreamReader(typeof(HookInstaller).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
