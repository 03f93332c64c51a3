using TocHooks.Hosts;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Links;

/// <summary>Where a link should lead now. <c>Heading</c> is null where the fragment stays as it is written.</summary>
internal sealed record Destination(string Path, AnchoredHeading? Heading = null);

/// <summary>What has become of the files and headings of an earlier version. It is not thread-safe.</summary>
internal sealed class History
{
    private readonly ParsedTree now;
    private readonly List<FileChange> changes;
    private readonly Dictionary<string, FileChange> byOldPath;
    private readonly Dictionary<string, FileChange> byNewPath;
    private readonly Dictionary<FileChange, PageVersions> versions = [];
    private readonly HeadingFollower follower;

    public History(Snapshot before, Reading reading, List<FileChange> changes, ParsedTree now)
    {
        (this.now, this.changes) = (now, changes);
        byOldPath = changes
            .Where(change => change.Before is not null)
            .DistinctBy(change => change.Before)
            .ToDictionary(change => change.Before!, StringComparer.Ordinal);
        byNewPath = changes
            .Where(change => change.After is not null)
            .DistinctBy(change => change.After)
            .ToDictionary(change => change.After!, StringComparer.Ordinal);
        HasSameSettings = ReferenceEquals(reading, now.Reading);
        Before = new ParsedTree(before, reading) { SameIn = path => byOldPath.ContainsKey(path) || !HasSameSettings ? null : now };
        ChangedPages = changes.FindAll(change => FileNames.IsMarkdown(change.Before ?? change.After));
        follower = new HeadingFollower(VersionsOf, ChangedPages);
    }

    public ParsedTree Before { get; }

    public bool HasSameSettings { get; }

    public List<FileChange> ChangedPages { get; }

    /// <summary>The paths that are gone, and the fragments that are gone or may mean another section.</summary>
    public List<string> LostNames => field ??= [.. changes.SelectMany(NamesLostIn)];

    /// <summary>The earlier pages that had a link, by its label and address, and have it no longer.</summary>
    public ILookup<(string Label, string Url), LinkedPage> Departed =>
        field ??= (
            from change in ChangedPages
            let old = change.Before is null ? null : Before.PageAt(change.Before)
            let kept = change.After is null ? null : now.PageAt(change.After)
            from link in (old?.Links ?? [])
                .Select(link => (link.Label, link.Url))
                .Except((kept?.Links ?? []).Select(link => (link.Label, link.Url)))
            select (Link: link, Page: old)
        ).ToLookup(pair => pair.Link, pair => pair.Page);

    /// <summary>A page as it was; null for a new one.</summary>
    public LinkedPage? EarlierVersionOf(string path) =>
        (byNewPath.TryGetValue(path, out var change) ? change.Before : path) is { } old ? Before.PageAt(old) : null;

    /// <summary>Whether a list of pages could tell the two versions of a page apart.</summary>
    public bool ChangesItsEntry(FileChange change)
    {
        static IEnumerable<(int, string, string)> Outline(List<Section> sections) =>
            sections.Select(section => (section.Heading.Heading.Level, section.Heading.Heading.Source, section.Heading.Fragment));
        if (change.Before != change.After)
        {
            return true;
        }

        var both = VersionsOf(change);
        return !Outline(both.Before).SequenceEqual(Outline(both.After))
            || Before.TitleAt(change.Before!)?.Heading?.Text != now.TitleAt(change.After!)?.Heading?.Text;
    }

    public string? PathNow(string oldPath) => byOldPath.TryGetValue(oldPath, out var change) ? change.After : oldPath;

    public bool Reaches(LocalLink link, Target target, Destination destination) =>
        (target.Page ?? target.Path) == destination.Path
        && (
            destination.Heading is null
            || ReferenceEquals(now.AnchorsAt(destination.Path)?.HeadingNamedBy(link.Fragment!), destination.Heading)
        );

    public PageVersions VersionsOf(FileChange change)
    {
        static List<Section> SectionsAt(ParsedTree tree, string? path) => path is null ? [] : Section.Of(path, tree.AnchorsAt(path));

        if (!versions.TryGetValue(change, out var both))
        {
            versions[change] = both = new PageVersions(SectionsAt(Before, change.Before), SectionsAt(now, change.After));
        }

        return both;
    }

    /// <summary>Where what a link once reached is now; null if it is gone, or in doubt.</summary>
    public Destination? Follow(Target old, string? fragment)
    {
        if (old.Page is { } page && !string.IsNullOrEmpty(fragment) && byOldPath.TryGetValue(page, out var change))
        {
            if (SectionAt(change, fragment) is { } section)
            {
                return follower.Follow(section, VersionsOf(change)) is { } found
                    ? new Destination(found.Page, found.Heading)
                    : null;
            }

            // Any other id stays with its page, or has gone to one other that changed.
            var holders = ChangedPages
                .Select(other => other.After)
                .OfType<string>()
                .Where(path => now.PageAt(path)?.Has(fragment) == true)
                .ToList();
            return holders.Contains(change.After ?? "") ? new Destination(change.After!)
                : holders is [var only] && EarlierVersionOf(only)?.Has(fragment) != true ? new Destination(only)
                : null;
        }

        return FollowPath(old.Page ?? old.Path) is { } path ? new Destination(path) : null;
    }

    /// <summary>Whether a fragment that still lands has passed from its section to a twin.</summary>
    public bool HasPassedToAnother(Target old, string fragment)
    {
        if (
            old.Page is null
            || !byOldPath.TryGetValue(old.Page, out var change)
            || change.After is null
            || SectionAt(change, fragment) is not { } was
        )
        {
            return false;
        }

        var both = VersionsOf(change);
        if (
            Find(both.After, now.AnchorsAt(change.After), fragment) is not { } reached
            || both.SuccessorOf(was) == reached
            || reached.Name != was.Name
        )
        {
            return false;
        }

        return both.PredecessorOf(reached) is not null || follower.Follow(was, both) is { } moved && moved != reached;
    }

    private static Section? Find(List<Section> sections, PageAnchors? anchors, string fragment) =>
        anchors?.HeadingNamedBy(fragment) is { } heading
            ? sections.Find(section => ReferenceEquals(section.Heading, heading))
            : null;

    private Section? SectionAt(FileChange change, string fragment) =>
        Find(VersionsOf(change).Before, Before.AnchorsAt(change.Before!), fragment);

    private string? FollowPath(string path)
    {
        if (byOldPath.TryGetValue(path, out var change))
        {
            return change.After ?? Rewritten(change);
        }

        if (now.Files.Find(path) != Presence.Missing)
        {
            return path;
        }

        // A folder has moved if most of its files went to one other, under the same names.
        var inside = changes.FindAll(file => file.Before?.StartsWith(path + "/", StringComparison.Ordinal) == true);
        var folders = inside
            .Where(file => file.After?.EndsWith(file.Before![path.Length..], StringComparison.Ordinal) == true)
            .CountBy(file => file.After![..^(file.Before!.Length - path.Length)]);
        return folders.FirstOrDefault(folder => 2 * folder.Value > inside.Count).Key;
    }

    // git sees no move where much of the text changed too. Such a page is the new one that its title, or most of its sections, went to.
    private string? Rewritten(FileChange deleted)
    {
        var both = FileNames.IsMarkdown(deleted.Before) ? VersionsOf(deleted) : null;
        var went = both?.Before.Select(section => follower.Follow(section, both)).ToList() ?? [];
        var pages = went.OfType<Section>().CountBy(section => section.Page).ToList();
        var most = pages
            .Find(page => page.Value >= Math.Max(2, went.Count / 4) && 3 * page.Value >= 2 * pages.Sum(other => other.Value))
            .Key;
        var heir = went is [{ Parent: null } title, ..] ? title.Page : most;
        return heir is not null && byNewPath[heir].Before is null ? heir : null;
    }

    private IEnumerable<string> NamesLostIn(FileChange change)
    {
        if (change.Before is not { } old || (old == change.After && !FileNames.IsMarkdown(old)))
        {
            return [];
        }

        List<string> names =
            old == change.After
                ? []
                : [System.IO.Path.GetFileNameWithoutExtension(old) is { Length: > 0 } stem ? stem : Addresses.NameOf(old)];
        for (
            var folder = Addresses.FolderOf(old);
            old != change.After && now.Files.Find(folder) == Presence.Missing;
            folder = Addresses.FolderOf(folder)
        )
        {
            names.Add(Addresses.NameOf(folder));
        }

        // A folder's address reaches the headings of its README without naming it.
        if (FileNames.IsMarkdown(old) && (old == change.After || FileNames.IsReadme(Addresses.NameOf(old))))
        {
            var (both, stays) = (VersionsOf(change), old == change.After);
            var lost = both.Before.Where(section =>
                !stays || both.SuccessorOf(section)?.Heading.Fragment != section.Heading.Fragment
            );
            names.AddRange(
                lost.SelectMany(section => section.Heading.Heading.HtmlAnchors.Append(section.Heading.Fragment.Split('#')[^1]))
            );
            names.AddRange(Before.AnchorsAt(old)?.Page!.Body.Ids.Where(id => !stays || now.PageAt(old)?.Has(id) == false) ?? []);
        }

        return names.Where(name => name.Length > 0);
    }
}
