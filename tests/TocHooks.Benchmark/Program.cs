using System.Runtime.InteropServices;
using static TocHooks.Benchmark.Tables;

namespace TocHooks.Benchmark;

/// <summary>
/// Prints Markdown tables. With <c>[CORPUS-FOLDER]</c>, from the top of the repository, it builds both forms of the tool and
/// measures everything. With <c>--growth BINARY [DIVISOR]</c> it measures only how that binary's time grows, on inputs that
/// are smaller by the divisor. With <c>--site BINARY REPOSITORY DOCFX</c> it measures only a site. With
/// <c>--compare EARLIER-BINARY BINARY CORPUS-FOLDER</c> it runs two ready binaries side by side.
/// </summary>
internal sealed class Program(string repository, string work)
{
    private static readonly string Extension = OperatingSystem.IsWindows() ? ".exe" : "";

    private string Native => Path.Join(work, "native", "tochooks" + Extension);

    private string Precompiled => Path.Join(work, "precompiled", "tochooks" + Extension);

    private string Peers => Path.Join(repository, "tests", "peers");

    private static int Main(string[] args) =>
        args switch
        {
            ["--growth", var binary] when File.Exists(binary) => InTemporaryFolder(work => MeasureGrowth(work, binary, 1)),
            ["--growth", var binary, var number]
                when File.Exists(binary) && int.TryParse(number, out var divisor) && divisor is >= 1 and <= 100 =>
                InTemporaryFolder(work => MeasureGrowth(work, binary, divisor)),
            ["--site", var binary, var site, var docfx] when File.Exists(binary) && Directory.Exists(site) && File.Exists(docfx) =>
                InTemporaryFolder(work => SiteRace.Measure(site, work, Path.GetFullPath(binary), Path.GetFullPath(docfx))),
            ["--compare", var earlier, var binary, var corpus] when File.Exists(earlier) && File.Exists(binary) && HasMarkdown(corpus) =>
                InTemporaryFolder(work => new Comparison(work, Path.GetFullPath(earlier), Path.GetFullPath(binary)).Measure(corpus)),
            [] or [_] when File.Exists("TocHooks.sln") && args.All(Directory.Exists) => InTemporaryFolder(work =>
                MeasureAll(work, args.FirstOrDefault())
            ),
            _ => Usage(),
        };

    private static bool HasMarkdown(string folder) =>
        Directory.Exists(folder) && Directory.EnumerateFiles(folder, "*.md", SearchOption.AllDirectories).Any();

    private static int Usage()
    {
        Console.Error.WriteLine(
            "Run this from the top of the repository, with a folder of Markdown files or with no argument.\n"
                + "For the growth rows alone: --growth BINARY [DIVISOR], where a divisor of up to 100 makes the inputs smaller.\n"
                + "For two binaries side by side: --compare EARLIER-BINARY BINARY CORPUS-FOLDER\n"
                + "For a DocFX site beside its builder: --site BINARY REPOSITORY DOCFX"
        );
        return 2;
    }

    private static int InTemporaryFolder(Action<string> measure)
    {
        var work = Directory.CreateTempSubdirectory("tochooks-benchmark-");
        try
        {
            measure(work.FullName);
            return 0;
        }
        finally
        {
            work.Delete(recursive: true);
        }
    }

    private static void MeasureAll(string work, string? folder)
    {
        var benchmark = new Program(Environment.CurrentDirectory, work);
        var corpus = Path.Join(work, "corpus");
        benchmark.Build();
        benchmark.Measure(folder is null ? Inputs.Corpus(corpus) : Inputs.Copies(Path.GetFullPath(folder), corpus, 1));
    }

    private static void MeasureGrowth(string work, string binary, int divisor) =>
        new Growth(work, [(Path.GetFileName(binary), Path.GetFullPath(binary))], divisor).Measure(
            Inputs.Corpus(Path.Join(work, "corpus"), divisor)
        );

    private void Build()
    {
        string[] quiet = ["-c", "Release", "--disable-build-servers", "-p:RunAnalyzers=false"];
        var packed = Path.Join(work, "feed");
        Contender.Prepare(
            repository,
            "dotnet",
            [
                "publish",
                "src/TocHooks.Cli",
                "-r",
                RuntimeInformation.RuntimeIdentifier,
                "-p:PublishAot=true",
                "-o",
                Path.GetDirectoryName(Native)!,
                "--artifacts-path",
                Path.Join(work, "a"),
                .. quiet,
            ]
        );
        Contender.Prepare(
            repository,
            "dotnet",
            ["pack", "src/TocHooks.Cli", "-p:PackageOutputPath=" + packed, "--artifacts-path", Path.Join(work, "b"), .. quiet]
        );
        Contender.Prepare(
            work,
            "dotnet",
            "tool",
            "install",
            "TocHooks.Tool",
            "--source",
            packed,
            "--tool-path",
            Path.GetDirectoryName(Precompiled)!
        );
        if (!Directory.Exists(Path.Join(Peers, "node_modules")))
        {
            // Without CI, lefthook's install script would put its hooks into this repository.
            var npm = OperatingSystem.IsWindows() ? "npm.cmd" : "npm";
            new Contender("npm", Peers, npm, "install", "--no-save") { Variables = { ["CI"] = "true" } }.Prepare();
        }
    }

    private void MeasureStagedLinks(string folder)
    {
        var page = Path.Join(folder, Inputs.LinkedPage(0));
        var links = "--check-links";
        var text = File.ReadAllText(page);
        void Stage(string edited)
        {
            Inputs.Write(page, Toc.Fix(edited));
            Contender.Prepare(folder, "git", "add", page);
        }

        Stage(text + "\nOne more line.\n");
        Table(
            "10,000 pages, no heading changed",
            21,
            OfFirst,
            "Of the first",
            new("--staged", folder, Native, "--staged"),
            new("--staged with links", folder, Native, "--staged", links)
        );
        Stage(text.Replace("## Topic 0\n", "## Another name\n"));
        Table(
            "10,000 pages, a heading renamed",
            7,
            OfFirst,
            "Of the first",
            new("a full link check", folder, Native, links),
            new("--staged with links", folder, Native, "--staged", links)
        );
    }

    private void Measure(string corpus)
    {
        // rumdl's own binary, without the Node launcher that npm puts before it.
        var rumdl = Directory
            .GetFiles(Path.Join(Peers, "node_modules", "@rumdl"), "rumdl" + Extension, SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .MinBy(path => path.Length)!;
        var files = new DirectoryInfo(corpus).GetFiles("*.md", SearchOption.AllDirectories);
        var one = files.MinBy(file => Math.Abs(file.Length - 12_000))!.FullName;
        Contender Rumdl(string path, string rules = "MD073") =>
            new($"rumdl, {rules}", corpus, rumdl, "check", "--enable", rules, "--no-cache", path);
        Contender Node(string name, string script, params string[] arguments) =>
            new(name, corpus, "node", [Path.Join(Peers, "node_modules", name, script), .. arguments]);
        Contender[] Ours(string folder, params string[] arguments) =>
            [
                new("tochooks, native", folder, Native, ["--max-level", "5", .. arguments]),
                new("tochooks, installed", folder, Precompiled, ["--max-level", "5", .. arguments]),
            ];

        Console.WriteLine(
            $"{RuntimeInformation.OSDescription}, {Environment.ProcessorCount} cores, {RuntimeInformation.FrameworkDescription}"
        );
        Table(
            "One 12 KB file",
            41,
            (time, times) => $"{time / times[0]:0.00}; {time / times[1]:0.00}",
            "Of rumdl; of markdown-toc",
            [Rumdl(one), Node("markdown-toc", "cli.js", one), Node("doctoc", "doctoc.js", "--dryrun", one), .. Ours(corpus, one)]
        );
        Table(
            $"{files.Length} files, {files.Sum(file => file.Length) / 1e6:0} MB",
            15,
            OfFirst,
            "Of rumdl",
            [Rumdl("."), .. Ours(corpus)]
        );
        Table(
            "The same files, with links",
            15,
            OfFirst,
            "Of rumdl",
            [Rumdl(".", "MD051,MD057"), .. Ours(corpus, "--check-links")]
        );
        var indexed = Inputs.Copies(corpus, Path.Join(work, "indexed"), 1);
        Inputs.Write(Path.Join(indexed, "INDEX.md"), "# Index\n");
        Contender.Prepare(indexed, Native, "insert", "--pages", "**", "INDEX.md");
        foreach (var (alone, listed) in Ours(indexed, "copy-0").Zip(Ours(indexed)))
        {
            Table(
                $"A list of those pages: {listed.Name}",
                15,
                OfFirst,
                "Of the first",
                alone with
                {
                    Name = "the pages",
                },
                listed with
                {
                    Name = "and their list",
                }
            );
        }

        MeasureStagedLinks(Inputs.LinkedRepository(Path.Join(work, "linked")));

        var large = Inputs.LargeRepository(Path.Join(work, "repository"), File.ReadAllText(one));
        foreach (var (check, staged) in Ours(large, "README.md").Zip(Ours(large, "--staged")))
        {
            Table(
                $"One change among 100,000 files: {check.Name}",
                21,
                (time, times) => time == times[2] ? $"{time - times[0] - times[1]:+0;-0} ms" : "",
                "Over the other two",
                new("git diff --cached --name-only", large, "git", "diff", "--cached", "--name-only"),
                check with
                {
                    Name = "one-file check",
                },
                staged with
                {
                    Name = "--staged",
                }
            );
        }

        new Growth(work, [("tochooks, native", Native), ("tochooks, installed", Precompiled)]).Measure(corpus);
    }
}
