namespace TocHooks.Fuzz.Commits;

/// <summary>Makes up pages. Each section, link and note has a number of its own, by which the model knows it again.</summary>
internal sealed class Author(Random random)
{
    public const string Index = "README.md";
    public const string Listed = "docs/";
    public const string FarFolder = "docs/ops/";
    public const string EndMarker = "<!-- tocstop -->";

    // So few that duplicate headings, and names that come back, are common.
    private static readonly string[] Names = ["Oak", "Birch", "Soil", "Seed bank", "Roots", "Dry years", "Pruning", "Frost"];

    private int count;

    public bool OneIn(int times) => random.Next(times) == 0;

    public int Below(int limit) => random.Next(limit);

    public T Pick<T>(IEnumerable<T> items)
    {
        var all = items.ToList();
        return all[random.Next(all.Count)];
    }

    public string Word() => string.Concat(Enumerable.Range(0, 3).Select(_ => $"{Pick("bdfgklmprtvz")}{Pick("aeiou")}"));

    public string Words(int length) => string.Join(' ', Enumerable.Range(0, length).Select(_ => Word()));

    public string Name() => OneIn(3) ? $"On {Word()}" : Pick(Names);

    public string Title() => $"Guide to {Word()}";

    public string Note() => $": note{++count} {Word()}";

    public string FileName() => $"{Word()}{++count}.md";

    public string Section(string name) => $"## {name}\n\ns{++count} {Words(8)}\n{Words(8)}.\n\n";

    public string Page(string title)
    {
        var sections = string.Concat(Enumerable.Range(0, random.Next(2, 5)).Select(_ => Section(Name())));
        var entries = Markdown.Headings(sections).Select(heading => Entry(heading.Name, "#" + heading.Fragment));
        return $"# {title}\n\n{Words(6)}.\n\n{(OneIn(3) ? "" : Toc("", entries))}{sections}";
    }

    /// <summary>A paragraph with a link that resolves. Its label ends in the id of the section that it was written for.</summary>
    public string LinkFrom(string page, Snapshot version)
    {
        var target = OneIn(4) ? page : Pick(version.Paths.Where(path => path[0] != '.'));
        var url = Snapshot.Relative(page, target);
        var sections = version.Headings(target).Where(heading => heading.Id != "").ToList();
        if (sections.Count == 0 || (target != page && OneIn(4)))
        {
            return $"See {(version.Pages.Contains(target) ? "" : "!")}[link{++count}]({url}).\n\n";
        }

        var section = Pick(sections);
        return $"See [link{++count} {section.Id}]({(target == page ? "" : url)}#{section.Fragment}).\n\n";
    }

    public string DeadLink() => $"See [link{++count}]({(OneIn(2) ? "#" + Word() : FileName())}).\n\n";

    /// <summary>Puts a paragraph at the end of one section.</summary>
    public Func<string, string> Adding(string paragraph)
    {
        var place = random.Next(60);
        return text =>
        {
            var parts = Markdown.Parts(text);
            parts[place % parts.Count] += paragraph;
            return string.Concat(parts);
        };
    }

    public Snapshot FirstVersion()
    {
        string[] folders = ["docs/api/", FarFolder, Listed, "docs/api/", OneIn(2) ? "" : FarFolder];
        var version = new Snapshot(
            folders.Take(random.Next(3, 6)).ToDictionary(folder => folder + FileName(), _ => Page(Title()))
        );
        var entries = version
            .Pages.Where(page => page.StartsWith(Listed, StringComparison.Ordinal))
            .GroupBy(Snapshot.FolderOf)
            .Select(folder =>
            {
                var lines = folder.Select(page => Entry(version.Headings(page)[0].Name, page));
                return folder.Key == Listed
                    ? string.Concat(lines)
                    : $"- {folder.Key.Split('/')[1]}\n{string.Concat(lines.Select(line => "  " + line))}";
            });
        version = version
            .With(Index, $"# Start here\n\n{Toc($"pages=\"{Listed}**\" ", entries)}{Section(Name())}")
            .With(Pick(folders) + "picture.png", Words(20))
            .With(".editorconfig", "root = true\n\n[*.md]\ntoc_check_links = true\n");
        foreach (var page in version.Pages.SelectMany(page => Enumerable.Repeat(page, random.Next(1, 4))))
        {
            version = version.Change(page, Adding(OneIn(15) ? DeadLink() : LinkFrom(page, version)));
        }

        return version;
    }

    private string Entry(string label, string url) => $"- [{label}]({url}){(OneIn(2) ? Note() : "")}\n";

    private string Toc(string options, IEnumerable<string> entries) =>
        $"<!-- toc {options}{(OneIn(4) ? "curated=true " : "")}-->\n\n{string.Concat(entries)}\n{EndMarker}\n\n";
}
