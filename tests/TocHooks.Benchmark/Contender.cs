using System.Diagnostics;
using System.Globalization;

namespace TocHooks.Benchmark;

/// <summary>A command to time as a whole process. Exit 1 is an answer like any other: some TOC is stale.</summary>
internal sealed record Contender(string Name, string Folder, string Program, params string[] Arguments)
{
    private const string GnuTime = "/usr/bin/time";

    /// <summary>Runs a step of the set-up, which must succeed.</summary>
    public static void Prepare(string folder, string program, params string[] arguments) =>
        new Contender(program, folder, program, arguments).Run(worstExit: 0);

    /// <summary>Runs the contenders turn about, so that a busy moment falls on all alike, and gives each one's median.</summary>
    public static double[] Race(int rounds, params Contender[] contenders)
    {
        var times = Array.ConvertAll(contenders, _ => new List<double>());
        for (var round = 0; round <= rounds; round++)
        {
            foreach (var (contender, taken) in contenders.Zip(times))
            {
                // Round 0 only warms the disk cache.
                var milliseconds = contender.Run(worstExit: 1).Milliseconds;
                taken.AddRange(round > 0 ? [milliseconds] : []);
            }
        }

        return Array.ConvertAll(times, taken => taken.Order().ElementAt(taken.Count / 2));
    }

    /// <summary>The peak resident memory in MB, where GNU time can tell it.</summary>
    public double? PeakMegabytes() =>
        OperatingSystem.IsLinux() && File.Exists(GnuTime)
            ? double.Parse(
                (this with { Program = GnuTime, Arguments = ["-f", "%M", Program, .. Arguments] })
                    .Run(worstExit: 1)
                    .Error.TrimEnd()
                    .Split('\n')[^1],
                CultureInfo.InvariantCulture
            )
                * 1024
                / 1e6
            : null;

    private (double Milliseconds, string Error) Run(int worstExit)
    {
        var start = new ProcessStartInfo(Program, Arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode >= 0 && process.ExitCode <= worstExit
            ? (clock.Elapsed.TotalMilliseconds, error.Result)
            : throw new InvalidOperationException($"{Name} ended with {process.ExitCode}:\n{output}{error.Result}");
    }
}
