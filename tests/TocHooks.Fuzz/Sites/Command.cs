using System.Diagnostics;

namespace TocHooks.Fuzz.Sites;

/// <summary>Runs a program, cut off from the user's git settings.</summary>
internal static class Command
{
    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(5);

    public static string Run(string folder, string program, params string[] arguments) =>
        Run(folder, program, arguments, highestExitCode: 0);

    /// <summary>Returns the standard output. Debian's build of a program comes first, since it sees Debian's libraries.</summary>
    public static string Run(string folder, string program, string[] arguments, int highestExitCode)
    {
        var debian = Path.Combine("/usr/bin", program);
        var start = new ProcessStartInfo(File.Exists(debian) ? debian : program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var name in start.Environment.Keys.Where(name => name.StartsWith("GIT", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["GIT_CONFIG_NOSYSTEM"] = "1";
        start.Environment["GIT_CONFIG_GLOBAL"] = Path.Join(folder, "no-such-file");
        start.Environment["LC_ALL"] = "C.UTF-8";

        using var process = Process.Start(start)!;
        using var watchdog = new Timer(_ => process.Kill(entireProcessTree: true), null, Hang, Timeout.InfiniteTimeSpan);
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode < 0 || process.ExitCode > highestExitCode)
        {
            throw new InvalidOperationException($"{program} exited with {process.ExitCode}:\n{output}{error.Result}");
        }

        return output;
    }
}
