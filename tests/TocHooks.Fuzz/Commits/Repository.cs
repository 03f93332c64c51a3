using System.Diagnostics;
using System.Globalization;

namespace TocHooks.Fuzz.Commits;

/// <summary>One run of the hook: the version that git gave it, its exit code and what it said.</summary>
internal sealed record HookRun(Snapshot Offered, int Exit, string Output);

/// <summary>A real repository with the fixing hook, cut off from the user's settings. It starts few processes, for speed.</summary>
internal sealed class Repository : IDisposable
{
    private const string Config = """
        [core]
        repositoryformatversion = 0
        fsync = none
        [user]
        name = Test
        email = test@example.invalid
        [maintenance]
        auto = false
        [merge]
        directoryRenames = false

        """;

    // Only the hook can see the index that "commit -a" and "commit PATH" make.
    private const string Hook = """
        #!/bin/sh
        git ls-files --stage >.git/offered
        "$TOOL_UNDER_TEST" --staged --fix
        status=$?
        echo $status >.git/verdict
        exit $status

        """;

    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(2);

    private readonly string folder = Directory.CreateTempSubdirectory("tochooks-commits-").FullName;
    private readonly Dictionary<string, string> blobs = [];
    private readonly string tool;
    private readonly Process objects;

    public Repository(string tool)
    {
        this.tool = Path.GetFullPath(tool).Replace('\\', '/');
        Directory.CreateDirectory(PathOf(".git/objects"));
        Directory.CreateDirectory(PathOf(".git/refs/heads"));
        Write(".git/HEAD", "ref: refs/heads/main\n");
        Write(".git/config", Config);
        Write(".git/hooks/pre-commit", Hook.ReplaceLineEndings("\n"));
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(PathOf(".git/hooks/pre-commit"), (UnixFileMode)0b111_101_101);
        }

        objects = Start(["cat-file", "--batch"]);
    }

    public Snapshot Head() => Listed(Git("ls-tree", "-r", "HEAD"), idColumn: 2);

    public Snapshot Index() => Listed(Git("ls-files", "--stage"), idColumn: 1);

    public Snapshot Disk() =>
        new(
            Directory
                .EnumerateDirectories(folder)
                .Where(child => Path.GetFileName(child) != ".git")
                .SelectMany(child => Directory.EnumerateFiles(child, "*", SearchOption.AllDirectories))
                .Concat(Directory.EnumerateFiles(folder))
                .ToDictionary(path => Path.GetRelativePath(folder, path).Replace('\\', '/'), File.ReadAllText)
        );

    public void Write(Snapshot version, IEnumerable<string> paths)
    {
        foreach (var path in paths)
        {
            Write(path, version[path]);
        }
    }

    public HookRun Commit(string[] arguments)
    {
        Write(".git/verdict", null);
        var (exit, output) = Try(["commit", "--quiet", "--allow-empty", "-m", "edit", .. arguments]);
        int? result = File.Exists(PathOf(".git/verdict"))
            ? int.Parse(File.ReadAllText(PathOf(".git/verdict")), CultureInfo.InvariantCulture)
            : null;
        return result is { } code && (code == 0) == (exit == 0)
            ? new(Listed(File.ReadAllText(PathOf(".git/offered")), idColumn: 1), code, output)
            : throw new InvalidOperationException($"git commit failed, and not by the hook's verdict: {output}");
    }

    public string Git(params string[] arguments) =>
        Try(arguments) is var (exit, output) && exit == 0
            ? output
            : throw new InvalidOperationException($"git {string.Join(' ', arguments)}: {output}");

    public (int Exit, string Output) Try(params string[] arguments)
    {
        using var git = Start(arguments);
        git.StandardInput.Close();
        using var watchdog = new Timer(_ => git.Kill(entireProcessTree: true), null, Hang, Timeout.InfiniteTimeSpan);

        // A hook's output arrives on standard error. What git prints besides is too little to fill the other pipe.
        var error = git.StandardError.ReadToEnd();
        var output = git.StandardOutput.ReadToEnd();
        git.WaitForExit();
        return (git.ExitCode, git.ExitCode == 0 && arguments[0] != "commit" ? output : output + error);
    }

    public void Dispose()
    {
        objects.StandardInput.Close();
        objects.WaitForExit();
        objects.Dispose();
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Windows keeps git's objects read-only. It is only a temporary folder.
        }
    }

    private string PathOf(string path) => Path.Join(folder, path);

    private void Write(string path, string? text)
    {
        var parent = Directory.CreateDirectory(Path.GetDirectoryName(PathOf(path))!);
        if (text is not null)
        {
            File.WriteAllText(PathOf(path), text);
            return;
        }

        File.Delete(PathOf(path));
        if (!parent.EnumerateFileSystemInfos().Any())
        {
            parent.Delete();
        }
    }

    private Snapshot Listed(string listing, int idColumn) =>
        new(
            listing
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split(' ', '\t'))
                .ToDictionary(row => row[3], row => Blob(row[idColumn]))
        );

    private string Blob(string id)
    {
        if (!blobs.TryGetValue(id, out var text))
        {
            objects.StandardInput.Write(id + "\n");
            var size = int.Parse(objects.StandardOutput.ReadLine()!.Split(' ')[^1], CultureInfo.InvariantCulture);
            var content = new char[size + 1];
            objects.StandardOutput.ReadBlock(content);
            blobs[id] = text = new string(content, 0, size);
        }

        return text;
    }

    private Process Start(string[] arguments)
    {
        var start = new ProcessStartInfo("git", arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            // One character for each byte, since git gives sizes in bytes.
            StandardOutputEncoding = System.Text.Encoding.Latin1,
        };
        foreach (var name in start.Environment.Keys.Where(IsTheUsers).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["GIT_CONFIG_NOSYSTEM"] = "1";
        start.Environment["GIT_CONFIG_GLOBAL"] = start.Environment["XDG_CONFIG_HOME"] = PathOf(".git/nothing");
        start.Environment["TOOL_UNDER_TEST"] = tool;
        return Process.Start(start)!;
    }

    private static bool IsTheUsers(string variable) => variable.Split('_') is ["GIT" or "GITHUB", ..] or ["PRE", "COMMIT", ..];
}
