using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>A folder of Hugo's pages.</summary>
/// <param name="Folder">In the tree.</param>
/// <param name="Place">Where it is mounted, from the top of the content.</param>
/// <param name="Language">The language of its pages.</param>
internal sealed record ContentMount(string Folder, string Place, string Language);

/// <summary>Finds pages as Hugo's <c>ref</c> does. A page's place is its path in the one folder that all mounts make together.</summary>
/// <param name="mounts">Of two that hold a page, the first counts.</param>
/// <param name="languages">The languages that a file's name may have, as in <c>oak.de.md</c>.</param>
internal sealed class HugoContent(IReadOnlyList<ContentMount> mounts, IReadOnlyCollection<string> languages)
{
    private static readonly string[] Extensions = [".md", ".html", ".markdown", ".adoc", ".org", ".rst"];
    private static readonly string[] IndexEndings = ["", "/index", "/_index"];

    public static bool IsLeafBundle(string page) => StemOf(page) == "index";

    public static bool IsSection(string page) => StemOf(page) == "_index";

    /// <summary>Looks from the page's folder, then from the top of the content, then for a name that only one page has.</summary>
    public Target Find(string written, Origin from)
    {
        var starts = StartsOf(written, from).ToList();
        var files = new List<(string Path, LinkForm Form)>();
        foreach (var (place, form) in starts)
        {
            foreach (var path in FileNamesOf(place, from).SelectMany(name => PathsOf(name, from)))
            {
                if (from.Files.Find(path) == Presence.File)
                {
                    return Target.File(path) with { Form = form };
                }

                files.Add((path, form));
            }
        }

        // Each folder at the top is a section with a page of its own, which Hugo finds before it searches by name.
        var isSection = starts.Exists(start => !start.Place.Contains('/') && IsFolder(start.Place, from));
        if (!isSection && OnlyPageNamed(written, from) is { } named)
        {
            return Target.File(named) with { Form = LinkForm.FromRoot };
        }

        foreach (var (path, form) in files.Where(file => FileNames.IsMarkdown(file.Path)))
        {
            // The build may make what git ignores, and a submodule may not be checked out.
            var isGenerated = from.Files.IsIgnored(path) && !from.Files.IsIgnored(from.Page);
            if (isGenerated || from.Files.Find(path) is not (Presence.Missing or Presence.Folder))
            {
                return Target.NotChecked;
            }

            if (from.Tree.Search.InOtherCase(path) is { } other && from.Files.HasFile(other))
            {
                return Target.File(other) with { Form = form };
            }
        }

        // Hugo makes a page for some folders that have no index.
        var isFolder = starts.Exists(start => IsFolder(start.Place, from));
        return isFolder || files.Count == 0 ? Target.Unmatched : Target.Missing(files[0].Path) with { Form = files[0].Form };
    }

    /// <summary>The ways to name a page that every version of Hugo takes.</summary>
    public IEnumerable<string> Spellings(string page, Origin from)
    {
        if (PlaceOf(page) is not { } file || PlaceOf(from.Page) is not { } own)
        {
            return [];
        }

        var bare = WithoutIndex(WithoutEndings(file));
        var spellings = new List<string>();
        foreach (var place in (string[])[file, bare])
        {
            var relative = UrlPath.Between(ContainerOf(own), place);
            if (IsLeafBundle(own) && Climbs(relative))
            {
                // Versions differ in where such a path starts if it has no extension.
                relative = place == file ? UrlPath.Between(UrlPath.FolderOf(own), place) : "";
            }

            if (relative.Length > 0)
            {
                spellings.AddRange(Climbs(relative) ? [relative] : [relative, "./" + relative]);
            }

            spellings.AddRange(["/" + place, place]);
        }

        return spellings.Where(spelling => spelling.Length > 0);
    }

    private static string StemOf(string page) => UrlPath.NameOf(page).Split('.')[0];

    private static bool Climbs(string written) => written.StartsWith("..", StringComparison.Ordinal);

    private static bool HasExtension(string written) => Extensions.Contains(Path.GetExtension(written));

    private static string WithoutIndex(string place) => UrlPath.NameOf(place) is "index" or "_index" ? UrlPath.FolderOf(place) : place;

    // A leaf bundle, "trees/oak/index.md", stands in "trees" as "trees/oak.md" does.
    private static string ContainerOf(string place) =>
        IsLeafBundle(place) ? UrlPath.FolderOf(UrlPath.FolderOf(place)) : UrlPath.FolderOf(place);

    private IEnumerable<(string Place, LinkForm Form)> StartsOf(string written, Origin from)
    {
        if (written[0] != '/' && PlaceOf(from.Page) is { } own)
        {
            var leavesBundle = IsLeafBundle(own) && Climbs(written);
            if (leavesBundle && UrlPath.Resolve(UrlPath.FolderOf(own), written) is { } fromBundle)
            {
                yield return (fromBundle, LinkForm.FromPage);
            }

            if (!(leavesBundle && HasExtension(written)))
            {
                // A path cannot climb above the top, and stays there.
                var beside = UrlPath.Resolve(ContainerOf(own), written) ?? written.TrimStart('.', '/');
                yield return (beside, LinkForm.FromPage);
            }
        }

        if (written[0] != '.' && UrlPath.Resolve("", written) is { } fromTop)
        {
            yield return (fromTop, LinkForm.FromRoot);
        }
    }

    private IEnumerable<string> FileNamesOf(string place, Origin from)
    {
        var language = "." + LanguageOf(from.Page);
        string[] suffixes = HasLanguageInName(from.Page) ? [language, ""] : ["", language];
        var written = HasExtension(place) ? place[..^Path.GetExtension(place).Length] : place;
        string[] stems = [written, .. IndexEndings.Select(ending => (WithoutIndex(written) + ending).TrimStart('/'))];
        return
            from extension in Extensions
            from stem in stems.Distinct()
            where stem.Length > 0
            from suffix in suffixes
            select stem + suffix + extension;
    }

    private IEnumerable<string> PathsOf(string place, Origin from)
    {
        var own = MountOf(from.Page);
        foreach (var mount in mounts.Where(mount => mount.Language == own?.Language).OrderByDescending(mount => mount == own))
        {
            if (place == mount.Place)
            {
                yield return mount.Folder;
            }
            else if (UrlPath.Below(mount.Place, place) is { } rest)
            {
                yield return UrlPath.Join(mount.Folder, rest);
            }
        }
    }

    private bool IsFolder(string place, Origin from) => PathsOf(place, from).Any(path => from.Files.Find(path) == Presence.Folder);

    // Hugo does this for "/oak" too.
    private string? OnlyPageNamed(string written, Origin from)
    {
        var name = WithoutEndings(written.TrimStart('/'));
        if (name is "" or ['.', ..] || name.Contains('/'))
        {
            return null;
        }

        var language = LanguageOf(from.Page);
        var search = from.Tree.Search;
        var pages = (
            from stem in (string[])[name, "index", "_index"]
            from file in (string[])[$"{stem}.md", $"{stem}.{language}.md"]
            from page in search.Named(file)
            where name.Equals(NameOf(page), StringComparison.OrdinalIgnoreCase) && LanguageOf(page) == language
            select page
        ).ToList();
        return pages is [var only] ? only : null;
    }

    private string? NameOf(string page) => PlaceOf(page) is { } place ? UrlPath.NameOf(WithoutIndex(WithoutEndings(place))) : null;

    /// <summary>A path without its extension and its language.</summary>
    private string WithoutEndings(string path)
    {
        if (!HasExtension(path))
        {
            return path;
        }

        var stem = path[..^Path.GetExtension(path).Length];
        return HasLanguageInName(path) ? stem[..^Path.GetExtension(stem).Length] : stem;
    }

    private static string SuffixOf(string page) => Path.GetExtension(Path.GetFileNameWithoutExtension(page)).TrimStart('.');

    private bool HasLanguageInName(string page) => languages.Contains(SuffixOf(page));

    private string? LanguageOf(string page) => HasLanguageInName(page) ? SuffixOf(page) : MountOf(page)?.Language;

    private ContentMount? MountOf(string path) => mounts.FirstOrDefault(mount => UrlPath.Below(mount.Folder, path) is not null);

    private string? PlaceOf(string path) =>
        MountOf(path) is { } mount ? UrlPath.Join(mount.Place, UrlPath.Below(mount.Folder, path)!) : null;
}
