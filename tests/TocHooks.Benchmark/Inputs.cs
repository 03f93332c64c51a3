using System.Text;

namespace TocHooks.Benchmark;

/// <summary>Writes what the benchmark runs on.</summary>
internal static class Inputs
{
    private static readonly string[] Words =
        "the cluster node reads each value from a store and writes it back when `config` has changed so that clients see one consistent view".Split(
            ' '
        );

    public static string Corpus(string folder, int divisor = 1)
    {
        for (var i = 0; i < 660 / divisor; i++)
        {
            Write(Path.Join(folder, $"group-{i % 25}", $"doc-{i}", "README.md"), Document(8_000 + (i * 7919 % 48_000), i));
        }

        return folder;
    }

    public static string Copies(string corpus, string folder, int count)
    {
        foreach (var file in Directory.GetFiles(corpus, "*.md", SearchOption.AllDirectories))
        {
            for (var copy = 0; copy < count; copy++)
            {
                Write(Path.Join(folder, $"copy-{copy}", Path.GetRelativePath(corpus, file)), File.ReadAllText(file));
            }
        }

        return folder;
    }

    /// <summary>Copies every file of a folder, but not the repository that it may be.</summary>
    public static string CopyWithoutGit(string source, string target)
    {
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var path = Path.GetRelativePath(source, file);
            if (path.Split(Path.DirectorySeparatorChar)[0] != ".git")
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.Join(target, path))!);
                File.Copy(file, Path.Join(target, path));
            }
        }

        return target;
    }

    /// <summary>A design document of about this many bytes, with a fresh TOC.</summary>
    public static string Document(int size, int seed)
    {
        var random = new Random(seed);
        string Sentence(int words) => string.Join(' ', random.GetItems(Words, words));
        string Lines(string prefix) =>
            string.Concat(Enumerable.Range(0, random.Next(2, 7)).Select(_ => $"{prefix}{Sentence(12)}\n"));

        var text = new StringBuilder("# Proposal\n\n<!-- toc -->\n<!-- /toc -->\n\n");
        while (text.Length < size)
        {
            text.Append(
                    random.Next(10) switch
                    {
                        < 3 => $"{new string('#', random.Next(2, 5))} {Sentence(3)}\n",
                        3 => $"<!--\n{Lines("")}-->\n",
                        4 => $"```yaml\n{Lines("# ")}```\n",
                        5 => Lines("- "),
                        _ => Lines(""),
                    }
                )
                .Append('\n');
        }

        return Toc.Fix(text.ToString());
    }

    public static string IdenticalHeadings(int count) =>
        Toc.Fix("<!-- toc -->\n\n" + string.Concat(Enumerable.Repeat("## Same\n\n", count)));

    /// <summary>A repository of 100,000 committed files, with a change to README.md staged.</summary>
    public static string LargeRepository(string folder, string document)
    {
        for (var i = 0; i < 100_000; i++)
        {
            Write(
                Path.Join(folder, $"area-{i % 50}", $"part-{i % 2000}", $"file-{i}.{(i % 20 == 0 ? "md" : "txt")}"),
                $"{i % 100}\n"
            );
        }

        Write(Path.Join(folder, "README.md"), document);
        CommitAll(folder);
        Write(Path.Join(folder, "README.md"), document + "\nOne more line.\n");
        Contender.Prepare(folder, "git", "add", "README.md");
        return folder;
    }

    public static string LinkedPage(int number) => $"area-{number % 100}/page-{number}.md";

    /// <summary>A repository of 10,000 committed pages of 4 KB, each with links to a heading of five others.</summary>
    public static string LinkedRepository(string folder)
    {
        const int Pages = 10_000;
        for (var i = 0; i < Pages; i++)
        {
            var links = Enumerable
                .Range(1, 5)
                .Select(step => (i + (step * 1237)) % Pages)
                .Select(other => $"See [this](../{LinkedPage(other)}#topic-{other}).\n");
            Write(Path.Join(folder, LinkedPage(i)), Toc.Fix($"{Document(3_500, i)}## Topic {i}\n\n{string.Concat(links)}"));
        }

        CommitAll(folder);
        return folder;
    }

    /// <summary>A repository whose one folder has this many pages, each with a link to a file that never was.</summary>
    public static string DeadLinks(string folder, int count)
    {
        for (var i = 0; i < count; i++)
        {
            Write(Path.Join(folder, "docs", $"page-{i}.md"), $"# Page {i}\n\nSee [this](missing-{i}.md).\n");
        }

        CommitAll(folder);
        return folder;
    }

    /// <summary>A repository with this many linked headings, spread over some pages, and a new name for each staged.</summary>
    public static string RenamedHeadings(string folder, int count, int pages)
    {
        var numbers = Enumerable.Range(0, count).ToList();
        string PageOf(int number) => $"page-{number % pages}.md";
        string Text(int number) => $"{string.Join(' ', new Random(number).GetItems(Words, 12))} {number}.";
        void WritePages(string name)
        {
            foreach (var page in numbers.GroupBy(PageOf))
            {
                Write(Path.Join(folder, page.Key), string.Concat(page.Select(i => $"## {name} {i}\n\n{Text(i)}\n\n")));
            }
        }

        Write(Path.Join(folder, "README.md"), string.Concat(numbers.Select(i => $"- [See]({PageOf(i)}#topic-{i})\n")));
        WritePages("Topic");
        CommitAll(folder);
        WritePages("Subject");
        Contender.Prepare(folder, "git", "add", ".");
        return folder;
    }

    public static void CommitAll(string folder)
    {
        Contender.Prepare(folder, "git", "init", "--quiet");
        Contender.Prepare(folder, "git", "add", ".");
        Contender.Prepare(
            folder,
            "git",
            "-c",
            "user.name=Benchmark",
            "-c",
            "user.email=benchmark@example.invalid",
            "-c",
            "gc.auto=0",
            "commit",
            "--quiet",
            "-m",
            "Files"
        );
    }

    public static string Write(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }
}
