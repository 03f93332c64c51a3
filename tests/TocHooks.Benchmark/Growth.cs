namespace TocHooks.Benchmark;

/// <summary>Times each kind of input at a size and at ten times that. The divisor makes both smaller.</summary>
internal sealed class Growth(string work, (string Name, string Path)[] tools, int divisor = 1)
{
    private const string Links = "--check-links";

    public void Measure(string corpus)
    {
        Compare(
            ("the corpus, with links", corpus),
            ("ten times that", Inputs.Copies(corpus, Path.Join(work, "tenfold"), 10)),
            Links
        );
        Row(
            2_000_000,
            size => $"a {size / 1e6:0.##} MB file",
            (path, size) => Inputs.Write(path + ".md", Inputs.Document(size, 1))
        );
        Row(
            5_000,
            count => $"{count:N0} identical headings",
            (path, count) => Inputs.Write(path + ".md", Inputs.IdenticalHeadings(count))
        );
        Row(300, count => $"{count:N0} dead file links", Inputs.DeadLinks, Links);
        Row(
            300,
            count => $"{count:N0} renamed headings in one page, --staged",
            (path, count) => Inputs.RenamedHeadings(path, count, pages: 1),
            Links,
            "--staged"
        );
        Row(
            300,
            count => $"{count:N0} renamed headings, one a page, --since",
            (path, count) => Inputs.RenamedHeadings(path, count, pages: count),
            Links,
            "--since",
            "HEAD"
        );
    }

    private void Row(int smaller, Func<int, string> name, Func<string, int, string> write, params string[] flags)
    {
        (string, string) Input(int size) => (name(size), write(Path.Join(work, $"growth-{Guid.NewGuid():N}"), size));
        Compare(Input(smaller / divisor), Input(smaller / divisor * 10), flags);
    }

    private void Compare((string Name, string Path) small, (string Name, string Path) tenfold, params string[] flags)
    {
        foreach (var tool in tools)
        {
            // Links are followed within the working folder, which must not hold the other inputs. With a path, --staged
            // would check unchanged files too.
            Contender On((string Name, string Path) input) =>
                Directory.Exists(input.Path)
                    ? new(input.Name, input.Path, tool.Path, ["--max-level", "5", .. flags])
                    : new(input.Name, work, tool.Path, ["--max-level", "5", input.Path, .. flags]);

            Tables.Table($"Growth: {tool.Name}", 7, Tables.OfFirst, "Of the smaller", On(small), On(tenfold));
        }
    }
}
