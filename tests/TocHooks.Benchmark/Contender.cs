using System.Diagnostics;
using System.Globalization;

namespace TocHooks.Benchmark;

/// <summary>A command to time as a whole process. Exit 1 is an answer like any other: some TOC is stale.</summary>
internal sealed record Contender(string Name, string Folder, string Program, params string[] Arguments)
{
    private const string GnuTime = "/usr/bin/time";

    public static bool CanMeasureMemory => OperatingSystem.IsLinux() && File.Exists(GnuTime);

    /// <summary>Runs before each run and outside its timing, to undo what the last run wrote.</summary>
    public Action? Reset { get; init; }

    /// <summary>Runs after each run and outside its timing, and throws if the run did not do the work that is measured.</summary>
    public Action? Verify { get; init; }

    /// <summary>Variables to add to the program's environment.</summary>
    public Dictionary<string, string> Variables { get; init; } = [];

    /// <summary>Runs a step of the setup, which must succeed.</summary>
    public static void Prepare(string folder, string program, params string[] arguments) =>
        new Contender(program, folder, program, arguments).Prepare();

    /// <summary>Runs the contenders in turn, so that a busy moment falls on all alike, and gives each one's median time.</summary>
    public static double[] Race(int rounds, params Contender[] contenders) =>
        Medians(rounds, contenders, contender => contender.Run(worstExit: 1).Milliseconds);

    /// <summary>Measures the contenders in turn, and gives each one's median.</summary>
    public static double[] Medians(int rounds, Contender[] contenders, Func<Contender, double> measure)
    {
        // The first round only warms the disk cache.
        Array.ForEach(contenders, contender => measure(contender));

        var samples = Array.ConvertAll(contenders, _ => new List<double>());
        for (var round = 0; round < rounds; round++)
        {
            foreach (var (contender, values) in contenders.Zip(samples))
            {
                values.Add(measure(contender));
            }
        }

        return Array.ConvertAll(samples, values => values.Order().ElementAt(values.Count / 2));
    }

    public void Prepare() => Run(worstExit: 0);

    /// <summary>The peak resident memory in MB, or null where there is no GNU time to tell it.</summary>
    public double? PeakMegabytes()
    {
        if (!CanMeasureMemory)
        {
            return null;
        }

        var timed = this with { Program = GnuTime, Arguments = ["-f", "%M", Program, .. Arguments] };
        var kibibytes = timed.Run(worstExit: 1).Error.TrimEnd().Split('\n')[^1];
        return double.Parse(kibibytes, CultureInfo.InvariantCulture) * 1024 / 1e6;
    }

    private (double Milliseconds, string Error) Run(int worstExit)
    {
        var start = new ProcessStartInfo(Program, Arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        Reset?.Invoke();
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        clock.Stop();
        if (process.ExitCode < 0 || process.ExitCode > worstExit)
        {
            throw new InvalidOperationException($"{Name} ended with {process.ExitCode}:\n{output}{error.Result}");
        }

        Verify?.Invoke();
        return (clock.Elapsed.TotalMilliseconds, error.Result);
    }
}
