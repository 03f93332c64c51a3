using System.Text.RegularExpressions;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Fuzz;

/// <summary>Makes linked pages from a seed, then renames, moves, doubles and deletes their sections and files.</summary>
internal sealed class TreeEdit
{
    private static readonly string[] Names =
    [
        "Oak",
        "Elm",
        "Ash",
        "Notes",
        "Notes",
        "Q & A",
        "Über",
        "Step 1",
        "The `API`",
        "Yew",
        "Fir",
    ];
    private static readonly string[] Places =
    [
        "README.md",
        "a.md",
        "docs/b.md",
        "docs/my page.md",
        "docs/deep/c.md",
        "other/é.md",
        "other/d (1).md",
    ];

    private readonly Random random;
    private readonly Dictionary<string, List<Part>> pages;
    private readonly HashSet<string> replaced = [];
    private readonly HashSet<string> stayed = [];
    private int parts;

    public TreeEdit(int seed)
    {
        random = new Random(seed);
        pages = Places
            .OrderBy(_ => random.Next())
            .Take(3)
            .ToDictionary(path => path, _ => Enumerable.Range(0, random.Next(2, 6)).Select(_ => NewPart()).ToList());
        var all = pages.SelectMany(page => page.Value, (page, part) => (Path: page.Key, Part: part)).ToArray();
        foreach (var (path, part) in all)
        {
            var (targetPath, target) = Pick(all);
            part.Link = $"[to {target.Mark} from {part.Mark}]({Url(path, targetPath, target)})";
        }

        Before = Texts();
        var started = pages.ToDictionary(page => page.Key, page => page.Value.ConvertAll(part => (part.Mark, part.Name)));
        var origins = pages.Keys.ToDictionary(path => path);
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            Edit(origins);
        }

        After = Texts();
        foreach (var (path, page) in pages)
        {
            var had = started[origins[path]];
            stayed.UnionWith(
                page.Where(part => origins[path] == path && had.Contains((part.Mark, part.Name))).Select(part => part.Mark)
            );
            var newNames = page.Where(part => !had.Exists(old => old.Mark == part.Mark)).Select(part => part.Name).ToList();
            replaced.UnionWith(
                had.Where(old =>
                        newNames.Contains(old.Name)
                        && !page.Exists(part => part.Mark == old.Mark && (part.Name == old.Name || part.Level == "##"))
                    )
                    .Select(old => old.Mark)
            );
        }

        Changes =
        [
            .. origins
                .Where(file => file.Key != file.Value || Before[file.Value] != After[file.Key])
                .Select(file => new FileChange(file.Value, file.Key)),
        ];
    }

    public Dictionary<string, string> Before { get; }

    public Dictionary<string, string> After { get; }

    public List<FileChange> Changes { get; }

    /// <summary>The URL, from the top, of the section that a link's label says it is for; null if that was deleted.</summary>
    public string? RightTargetOf(string label) =>
        pages
            .SelectMany(page =>
                page.Value.Where(part => part.Mark == label.Split(' ')[1])
                    .Select(part => $"{page.Key}#{Fragment(page.Key, part)}")
            )
            .SingleOrDefault();

    /// <summary>Whether the section has left its page or become a subsection, and a newcomer of its name may pass for it rewritten.</summary>
    public bool IsReplaced(string label) => replaced.Contains(label.Split(' ')[1]);

    /// <summary>Whether the section has the page and the name that it had, and so has the section that holds the link.</summary>
    public bool HasStayed(string label) => stayed.Contains(label.Split(' ')[1]) && stayed.Contains(label.Split(' ')[3]);

    public override string ToString() =>
        string.Join(
            "\nbecame\n",
            new[] { Before, After }.Select(version =>
                string.Join('\n', version.Select(page => $"{page.Key}: {Regex.Replace(page.Value, @"w\d+ ?|\n", "")}"))
            )
        );

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private Part NewPart() =>
        new(
            $"part{++parts}",
            Pick(["##", "##", "###"]),
            string.Join(' ', Enumerable.Range(0, random.Next(25, 50)).Select(_ => $"w{random.Next(300)}"))
        )
        {
            Name = Pick(Names),
        };

    private string Fragment(string path, Part part) => Toc.Generate(Text(pages[path])).Headings[pages[path].IndexOf(part)].Slug;

    private string Url(string from, string path, Part part)
    {
        var relative = UrlPath.Between(UrlPath.FolderOf(from), path);
        var spelled = from == path ? "" : Pick([relative, relative, "./" + relative, "/" + path]);
        return $"{string.Join('/', spelled.Split('/').Select(Uri.EscapeDataString))}#{Fragment(path, part)}";
    }

    private static string Text(List<Part> page) =>
        string.Concat(page.Select(part => $"{part.Level} {part.Name}\n\n{part.Words}\n{part.Link}\n\n"));

    private Dictionary<string, string> Texts() => pages.ToDictionary(page => page.Key, page => Text(page.Value));

    private void Edit(Dictionary<string, string> origins)
    {
        var (path, other) = (Pick([.. pages.Keys]), pages[Pick([.. pages.Keys])]);
        var (page, place) = (pages[path], random.Next(pages[path].Count));
        var part = page[place];
        switch (random.Next(5))
        {
            case 0:
                part.Name = $"Name {random.Next(1000)}";
                break;
            case 1:
                page.Insert(random.Next(place + 1), NewPart() with { Name = part.Name });
                break;
            case 2 when page.Count > 1:
                page.RemoveAt(place);
                other.Insert(random.Next(other.Count + 1), part);
                break;
            case 3 when page.Count > 1:
                page.RemoveAt(place);
                break;
            default:
                var free = Pick([.. Places.Except(pages.Keys).Except(origins.Values)]);
                (pages[free], origins[free]) = (page, origins[path]);
                pages.Remove(path);
                origins.Remove(path);
                break;
        }
    }

    private sealed record Part(string Mark, string Level, string Words)
    {
        public string Name { get; set; } = "";

        public string Link { get; set; } = "";
    }
}
