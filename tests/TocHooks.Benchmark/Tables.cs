namespace TocHooks.Benchmark;

/// <summary>Races contenders and prints the result as a Markdown table.</summary>
internal static class Tables
{
    public static void Table(
        string title,
        int rounds,
        Func<double, double[], string> relate,
        string relation,
        params Contender[] contenders
    )
    {
        var times = Contender.Race(rounds, contenders);
        Console.WriteLine($"\n| {title} | Time | {relation} | Peak memory |\n|---|--:|--:|--:|");
        foreach (var (contender, time) in contenders.Zip(times))
        {
            Console.WriteLine(
                $"| {contender.Name} | {time:0.0} ms | {relate(time, times)} | {(contender.PeakMegabytes() is { } peak ? $"{peak:0} MB" : "unknown")} |"
            );
        }
    }

    public static string OfFirst(double time, double[] times) => $"{time / times[0]:0.00}";
}
