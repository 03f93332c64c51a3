namespace TocHooks.Fuzz;

/// <summary>Makes pages whose TOC is kept by hand, in the shapes that people give it, with or without markers.</summary>
internal sealed class HandKeptGenerator(int seed)
{
    private static readonly string[] Names =
    [
        "Oak",
        "Elm",
        "Ash",
        "Yew",
        "Box",
        "Fir",
        "Q & A",
        "The `API`",
        "1. Soil",
        "2.1 Seeds",
        "Über",
        "Notes",
        "Notes",
    ];

    private readonly Random random = new(seed);

    public string Next(bool withMarkers)
    {
        var headings = Enumerable
            .Range(0, random.Next(3, 10))
            .Select(i =>
                $"{new string('#', i == 0 ? 2 : Pick([2, 2, 3, 3, 4]))} {Pick(Names)}{Pick(["", "", "", "", "", $" <a name=\"h{i}\"></a>"])}\n\n"
            )
            .ToList();
        var entries = Toc.Generate(string.Concat(headings))
            .Markdown.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(ByHand)
            .ToList();
        for (var edits = random.Next(3); edits > 0; edits--)
        {
            var place = random.Next(headings.Count);
            headings.RemoveRange(place, random.Next(2));
            headings.InsertRange(
                place,
                random.Next(3) > 0 || headings.Count == 0 ? [$"{Pick(["##", "###"])} {Pick(Names)}\n\n"] : []
            );
        }

        var toc = Shape(entries);
        var marked = withMarkers
            ? $"<!-- toc {Pick(["", "", "curated=true ", "curated=true ", "curated=true max-level=2 "])}-->\n\n{toc}\n\n<!-- tocstop -->"
            : toc;
        return $"# Guide\n\n{Pick(["", "Text.\n\n", "## Contents\n\n"])}{marked}\n\n{string.Concat(headings)}<a id=\"chart\"></a>A chart.\n";
    }

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private string ByHand(string entry) =>
        random.Next(16) switch
        {
            0 => entry.Replace("- [", "- [My ", StringComparison.Ordinal),
            1 => entry.Replace("](#", "](#old-", StringComparison.Ordinal),
            2 => entry + " - a note",
            3 => entry.ToUpperInvariant(),
            4 => $"{entry}\n{entry[..entry.IndexOf('-')]}- {Pick(["[Chart](#chart)", "[Wiki](wiki.md)", "[Top](#top)"])}",
            _ => entry,
        };

    private string Shape(List<string> entries)
    {
        var lines = entries.SelectMany(entry => entry.Split('\n')).ToList();
        var links = lines.ConvertAll(line => line.TrimStart(' ', '-'));
        string Parted(Func<int, string> title, string indent) =>
            string.Join(
                    '\n',
                    lines.Select((line, i) => (i == 0 || (line[0] == '-' && random.Next(3) == 0) ? title(i) : "") + indent + line)
                )
                .TrimStart('\n');

        return random.Next(10) switch
        {
            0 => "> **On this page**\n" + string.Join('\n', lines.Select(line => "> " + line)),
            1 => Parted(i => $"\n**Part {i}**\n\n", ""),
            2 => Parted(i => $"- Part {i}\n", "  "),
            3 => "| Topic |\n|---|\n" + string.Join('\n', links.Select(link => $"| {link} |")),
            4 => string.Join(" · ", links),
            5 => string.Join(
                '\n',
                links.Select((link, i) => i % 3 == 0 ? $"{(i / 3) + 1}. {link}" : $"   {(i / 3) + 1}.{i % 3} {link}")
            ),
            6 => string.Join('\n', links.OrderBy(_ => random.Next()).Select(link => "1. " + link)),
            _ => string.Join('\n', lines),
        };
    }
}
