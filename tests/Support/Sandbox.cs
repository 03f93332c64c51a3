using System.Diagnostics;
using System.Text;
using TocHooks.Files.Disk;

namespace TocHooks.Tests.Support;

internal sealed record Ran(int Exit, byte[] OutputBytes, string Error)
{
    public string Output => Encoding.UTF8.GetString(OutputBytes);

    public string All => Output + Error;

    public Ran Exits(int expected)
    {
        Assert.True(Exit == expected, $"Expected exit {expected}, got {Exit}:\n{All}");
        return this;
    }

    public Ran Says(params string[] parts)
    {
        Assert.All(parts, part => Assert.True(All.Contains(part, StringComparison.Ordinal), $"Expected \"{part}\" in:\n{All}"));
        return this;
    }

    public Ran DoesNotSay(string part)
    {
        Assert.False(All.Contains(part, StringComparison.Ordinal), $"Did not expect \"{part}\" in:\n{All}");
        return this;
    }
}

/// <summary>A temporary folder to run real programs in, cut off from the user's git and build settings.</summary>
internal sealed class Sandbox : IDisposable
{
    public static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(10);

    private static readonly string[] InheritedPrefixes = ["GIT_", "GITHUB_", "MSBUILD", "VSTEST", "NO_COLOR", "PRE_COMMIT"];

    private readonly string top = Paths.Real(Directory.CreateTempSubdirectory("tochooks-test-").FullName);
    private readonly Dictionary<string, string?> usual;

    public Sandbox()
    {
        Folder = Directory.CreateDirectory(Path.Join(top, "work")).FullName;
        File.WriteAllText(Outside(".editorconfig"), "root = true\n");
        File.WriteAllText(
            Outside("gitconfig"),
            "[user]\nname = Test\nemail = test@example.invalid\n[init]\ndefaultBranch = main\n[protocol \"file\"]\nallow = always\n"
        );
        usual = new()
        {
            ["GIT_CONFIG_GLOBAL"] = Outside("gitconfig"),
            ["GIT_CONFIG_NOSYSTEM"] = "1",
            ["MSBUILDDISABLENODEREUSE"] = "1",
            // A build ends before compiling its hot code again could pay, and that took a quarter of its time.
            ["DOTNET_TC_CallCounting"] = "0",
            ["DOTNET_TieredPGO"] = "0",
        };
        Variables = new(usual);
    }

    /// <summary>Where programs run and relative paths start.</summary>
    public string Folder { get; set; }

    public Dictionary<string, string?> Variables { get; }

    public string PathOf(string name) => Path.GetFullPath(name, Folder);

    /// <summary>A path in the sandbox but outside its first working folder.</summary>
    public string Outside(string name) => Path.Join(top, name);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public string WriteScript(string name, string text)
    {
        var path = Write(name, text);
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(path, (UnixFileMode)0b111_101_101);
        }

        return path;
    }

    public string Read(string name) => Encoding.UTF8.GetString(File.ReadAllBytes(PathOf(name)));

    public void PutToolOnPath(string? tool = null)
    {
        var script = WriteScript(Outside("bin/tochooks"), $"#!/bin/sh\nexec '{Paths.Slashed(tool ?? Programs.Tool)}' \"$@\"\n");
        PutOnPath(Path.GetDirectoryName(script)!);
        usual["PATH"] = Variables["PATH"];
    }

    public void PutOnPath(string folder) =>
        Variables["PATH"] = folder + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH");

    /// <summary>Leaves hooks no installed tool to find, not even one of the user's own.</summary>
    public void HideInstalledTools()
    {
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        Variables["PATH"] = string.Join(Path.PathSeparator, folders.Where(folder => !File.Exists(Path.Join(folder, Programs.ToolShim))));
        Variables["HOME"] = Directory.CreateDirectory(Outside("home")).FullName;
        Variables["USERPROFILE"] = Variables["DOTNET_CLI_HOME"] = Variables["HOME"];
    }

    /// <summary>Runs the command. It gets a new process where CI names a binary, it may read input, or a variable is set.</summary>
    public Ran Tool(params string[] arguments) =>
        Programs.NativeBinary is null && !arguments.ContainsAny("-", "--stdin-filename") && !Variables.Except(usual).Any()
            ? Residents.Current.Run(Folder, Outside("gitconfig"), arguments)
            : Run(Programs.Tool, arguments);

    public string Git(params string[] arguments) => Run("git", arguments).Exits(0).Output;

    /// <summary>Writes a file, and commits all that there is.</summary>
    public void Commit(string name, string text)
    {
        Write(name, text);
        Git("add", "--all");
        Git("commit", "--no-verify", "-m", name);
    }

    public Ran Dotnet(params string[] arguments) => Run("dotnet", arguments);

    public Ran Shell(string script) => Run(Programs.Require("bash"), ["-c", script, Programs.Tool]);

    public Ran Run(string program, string[] arguments, byte[]? input = null)
    {
        using var process = Start(program, arguments);
        using var output = new MemoryStream();
        var error = "";
        Thread[] readers =
        [
            new(() => process.StandardOutput.BaseStream.CopyTo(output)),
            new(() => error = process.StandardError.ReadToEnd()),
        ];
        Array.ForEach(readers, reader => reader.Start());
        process.StandardInput.BaseStream.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeLimit))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} hangs.");
        }

        Array.ForEach(readers, reader => reader.Join());
        return new Ran(process.ExitCode, output.ToArray(), error);
    }

    public Process Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardErrorEncoding = Encoding.UTF8,
        };
        start
            .Environment.Keys.Where(name =>
                InheritedPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
            )
            .ToList()
            .ForEach(name => start.Environment.Remove(name));
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    public void Dispose()
    {
        try
        {
            Directory.Delete(top, recursive: true);
        }
        catch (Exception error) when (FileErrors.IsExpected(error))
        {
            // Windows keeps git's objects read-only, and loaded assemblies locked. It is only a temporary folder.
        }
    }
}

/// <summary>A test class whose every test has a sandbox of its own.</summary>
public abstract class SandboxTest : IDisposable
{
    private protected Sandbox Box { get; } = new();

    public void Dispose()
    {
        Box.Dispose();
        GC.SuppressFinalize(this);
    }
}
