namespace TocHooks.Tests.Support;

/// <summary>The programs that tests run. A test that needs a missing one is skipped with the reason.</summary>
internal static class Programs
{
    /// <summary>The trait of tests that run the command, which CI runs again on the native binary.</summary>
    public const string EndToEnd = "EndToEnd";

    public static readonly string? NativeBinary = Environment.GetEnvironmentVariable("TOCHOOKS_BINARY");

    /// <summary>The command under test. Unless a binary is named, each test project brings its own.</summary>
    public static string Tool => NativeBinary ?? AssemblySetup.Tool;

    /// <summary>The file that <c>dotnet tool install</c> makes. On Windows, a package for one runtime gets no <c>.exe</c>.</summary>
    public static string ToolShim => OperatingSystem.IsWindows() ? "tochooks.cmd" : "tochooks";

    public static string Executable(string name) => OperatingSystem.IsWindows() ? name + ".exe" : name;

    public static string? Find(string name) =>
        Environment
            .GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .Prepend("/usr/bin")
            .Select(folder => Path.Join(folder, Executable(name)))
            .FirstOrDefault(File.Exists);

    /// <summary>Debian's build comes first, since its Python and Ruby are the ones that see Debian's libraries.</summary>
    public static string Require(string name)
    {
        var path = Find(name);
        Assert.SkipWhen(path is null, $"{name} is not installed; .ci/run installs it.");
        return path!;
    }

    /// <summary>A file of one of the npm packages in tests/peers.</summary>
    public static string Npm(string file)
    {
        Require("node");
        var path = Repo.PathOf("tests/peers/node_modules/" + file);
        Assert.SkipUnless(File.Exists(path), $"{file} is not installed; run \"CI=true npm install\" in tests/peers.");
        return path;
    }

    public static void RequireUnix() => Assert.SkipWhen(OperatingSystem.IsWindows(), "The test needs a POSIX system.");

    public static void RequireLinux() => Assert.SkipUnless(OperatingSystem.IsLinux(), "The test needs Linux.");
}
