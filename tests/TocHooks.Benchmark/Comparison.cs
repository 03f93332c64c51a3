namespace TocHooks.Benchmark;

/// <summary>Runs an earlier binary and the current one in turn, on copies of a corpus, and prints medians and their ratios.</summary>
internal sealed class Comparison(string work, string earlier, string current)
{
    private const int ShortRounds = 41;
    private const int CorpusRounds = 15;
    private const int MemoryRounds = 5;

    public void Measure(string corpus)
    {
        var plain = Inputs.CopyWithoutGit(corpus, Path.Join(work, "plain"));
        var repository = Inputs.CopyWithoutGit(corpus, Path.Join(work, "repository"));
        Inputs.CommitAll(repository);
        var commit = new RenameCommit(Path.Join(work, "commit"));
        var files = new DirectoryInfo(repository).GetFiles("*.md", SearchOption.AllDirectories);
        var oneFile = files.MinBy(file => Math.Abs(file.Length - 12_000))!;

        Console.WriteLine($"| {files.Length} files, {files.Sum(file => file.Length) / 1e6:0} MB | Earlier | Current | Ratio |");
        Console.WriteLine("|---|--:|--:|--:|");
        Time("A commit that renames a linked heading, `--staged --fix`", ShortRounds, [commit.FixedBy(earlier), commit.FixedBy(current)]);

        // Named from another folder, each folder of the corpus is a tree of its own.
        Time("Outside a repository", CorpusRounds, Both(repository, plain));
        Time("In a repository, TOCs", CorpusRounds, Both(repository));
        Time("In a repository, with links", CorpusRounds, Both(repository, "--check-links"));
        Time($"One file of {oneFile.Length / 1e3:0} KB", ShortRounds, Both(repository, oneFile.FullName));
        Memory("Peak memory, TOCs", Both(repository));
        Memory("Peak memory, with links", Both(repository, "--check-links"));
    }

    private Contender[] Both(string folder, params string[] arguments) =>
        Array.ConvertAll([earlier, current], binary => new Contender(binary, folder, binary, ["--max-level", "5", .. arguments]));

    private static void Time(string title, int rounds, Contender[] both) => Row(title, "ms", Contender.Race(rounds, both));

    private static void Memory(string title, Contender[] both)
    {
        if (!Contender.CanMeasureMemory)
        {
            Console.WriteLine($"| {title} (needs Linux and GNU time) | unknown | unknown | |");
            return;
        }

        Row(title, "MB", Contender.Medians(MemoryRounds, both, contender => contender.PeakMegabytes()!.Value));
    }

    private static void Row(string title, string unit, double[] medians) =>
        Console.WriteLine($"| {title} | {medians[0]:0.0} {unit} | {medians[1]:0.0} {unit} | {medians[1] / medians[0]:0.00} |");
}
