using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;

namespace TocHooks.Fuzz.Sites;

/// <summary>Runs seeds through real site builders and an executable of the tool.</summary>
internal static class SiteFuzzer
{
    // DocFX and VitePress are slow, so they get fewer of the seeds.
    private static readonly string[] Turns =
    [
        "hugo", "mkdocs", "jekyll", "docfx", "hugo", "mkdocs", "jekyll", "vitepress", "hugo", "mkdocs", "jekyll", "hugo",
    ];

    /// <summary>Takes <c>TOCHOOKS-BINARY [COUNT [FIRST-SEED [BUILDER]]]</c>.</summary>
    public static int Run(string[] args)
    {
        var count = Number(args.ElementAtOrDefault(1) ?? "200");
        var firstSeed = Number(args.ElementAtOrDefault(2) ?? "1");
        var builder = args.ElementAtOrDefault(3);
        var isKnownBuilder = builder is null || Turns.Contains(builder);
        if (args.Length is 0 or > 4 || !File.Exists(args[0]) || count < 1 || firstSeed < 1 || !isKnownBuilder)
        {
            Console.Error.WriteLine($"Usage: sites TOCHOOKS-BINARY [COUNT [FIRST-SEED [{string.Join('|', Turns.Distinct())}]]]");
            return 2;
        }

        var clock = Stopwatch.StartNew();
        var results = new ConcurrentBag<TrialResult>();
        Parallel.ForEach(
            Partitioner.Create(Enumerable.Range(firstSeed, count), EnumerablePartitionerOptions.NoBuffering),
            new ParallelOptions { MaxDegreeOfParallelism = 2 },
            seed =>
            {
                var result = Trial.Run(args[0], seed, builder ?? Turns[seed % Turns.Length], keepIn: "artifacts/fuzz");
                results.Add(result);
                if (result.BrokenPromises.Count > 0)
                {
                    Console.WriteLine(result);
                }
            }
        );

        foreach (var group in results.GroupBy(result => result.Builder).OrderBy(group => group.Key, StringComparer.Ordinal))
        {
            Console.WriteLine($"{group.Key}: {Totals([.. group])}");
        }

        Console.WriteLine($"In {clock.Elapsed.TotalSeconds:0} s: {Totals([.. results])}");
        var fixesEnough = results.Sum(result => result.Fixed) * 10 >= results.Sum(result => result.Broken) * 9;
        if (!fixesEnough)
        {
            Console.WriteLine("Fewer than nine in ten of the broken links were fixed.");
        }

        return fixesEnough && results.All(result => result.BrokenPromises.Count == 0) ? 0 : 1;
    }

    private static int Number(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : 0;

    private static string Totals(List<TrialResult> results) =>
        $"{results.Count} seeds, {results.Sum(result => result.Working)} working links, "
        + $"{results.Sum(result => result.Broken)} broken by moves, {results.Sum(result => result.Fixed)} of those fixed; "
        + $"{results.Sum(result => result.BrokenPromises.Count)} broken promises "
        + $"in {results.Count(result => result.BrokenPromises.Count > 0)} seeds";
}
