using TocHooks.Routing;
using TocHooks.Documents;
using TocHooks.Renderers;
using TocHooks.Resolving;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.History;

/// <summary>What has become of the files and headings of an earlier version. It is not thread-safe.</summary>
internal sealed class BaseRevision
{
    private readonly PageTree now;
    private readonly ChangedFiles files;
    private readonly Dictionary<FileChange, PageVersions> versions = [];
    private readonly Dictionary<FileChange, string?> heirs = [];
    private readonly HeadingFollower follower;

    public BaseRevision(Snapshot before, Reading reading, List<FileChange> changes, PageTree now)
    {
        (this.now, files) = (now, new ChangedFiles(before, now.Files, changes));
        HasSameSettings = ReferenceEquals(reading, now.Reading);
        Before = new PageTree(before, reading) { SameIn = path => files.From(path) is null && HasSameSettings ? now : null };
        follower = new HeadingFollower(VersionsOf, ChangedPages);
    }

    public PageTree Before { get; }

    public PageTree Now => now;

    public bool HasSameSettings { get; }

    public List<FileChange> ChangedPages => files.Pages;

    /// <summary>The paths that are gone, and the fragments that are gone or may mean another section.</summary>
    public List<string> LostNames => field ??= [.. files.All.SelectMany(NamesLostIn)];

    /// <summary>Every link that resolved still does.</summary>
    public bool LosesNothing => HasSameSettings && LostNames.Count == 0;

    /// <summary>The earlier pages that had a link, by its label and URL, and have it no longer.</summary>
    public ILookup<(string Label, string Url), PageSummary> Departed =>
        field ??= (
            from change in ChangedPages
            let old = change.Before is null ? null : Before.SummaryAt(change.Before)
            let kept = change.After is null ? null : now.SummaryAt(change.After)
            from link in (old?.Links ?? [])
                .Select(link => (link.Label, link.Url))
                .Except((kept?.Links ?? []).Select(link => (link.Label, link.Url)))
            select (Link: link, Page: old)
        ).ToLookup(pair => pair.Link, pair => pair.Page);

    private ILookup<string, string> ChangedPagesById =>
        field ??= (
            from change in ChangedPages
            from id in (change.After is null ? null : now.SummaryAt(change.After))?.Ids.All ?? []
            select (Id: id, Page: change.After!)
        ).ToLookup(pair => pair.Id, pair => pair.Page);

    public bool HasChanged(string oldPath) => files.From(oldPath) is not null;

    /// <summary>A page as it was; null for a new one, and one that cannot be read.</summary>
    public PageSummary? EarlierVersionOf(string path) =>
        (files.To(path) is { } change ? change.Before : path) is { } old ? Before.SummaryAt(old) : null;

    /// <summary>Whether a list of pages could tell the two versions of a page apart.</summary>
    public bool ChangesItsEntry(FileChange change)
    {
        static IEnumerable<(int, string, string)> Outline(List<Section> sections) =>
            sections.Select(section => (section.Heading.Heading.Level, section.Heading.Heading.Source, section.Heading.Anchor));
        if (change.Before != change.After)
        {
            return true;
        }

        var both = VersionsOf(change);
        return !Outline(both.Before.All).SequenceEqual(Outline(both.After.All))
            || Before.TitleAt(change.Before!)?.Heading?.Text != now.TitleAt(change.After!)?.Heading?.Text;
    }

    /// <summary>Where a file or folder is now; null if it is gone.</summary>
    public string? PathNow(string path) =>
        files.Follow(path) ?? (files.From(path) is { } deleted && FileNames.IsMarkdown(path) ? Rewritten(deleted) : null);

    /// <summary>Where what a link once reached is now. Null if it is gone, or in doubt. A fragment that was no heading's goes with its page.</summary>
    public Destination? Follow(Target old, string? fragment)
    {
        var change = old is { State: LinkState.Resolves, Page: { } page } && !string.IsNullOrEmpty(fragment) ? files.From(page) : null;
        var found =
            change is null ? null
            : SectionAt(change, fragment!) is not { } section ? FollowId(change, fragment!)
            : follower.Follow(section, VersionsOf(change)) is { } successor ? new Destination(successor.Page, successor.Heading)
            : null;
        var hasLostSection = change is not null && SectionAt(change, fragment!) is not null;
        return found ?? (!hasLostSection && PathNow(old.Page ?? old.Path) is { } path ? new Destination(path) : null);
    }

    /// <summary>The heading that a fragment led to, if that is still in the same page under the same name, and a duplicate heading has taken its number.</summary>
    public AnchoredHeading? DisplacedByDuplicate(string page, string fragment)
    {
        if (files.From(page) is not { } change || change.After != page || SectionAt(change, fragment) is not { } was)
        {
            return null;
        }

        var both = VersionsOf(change);
        var reached = both.After.At(fragment);
        if (both.SuccessorOf(was) is not { Heading.IsReachable: true } own || reached?.Name != was.Name || own == reached)
        {
            return null;
        }

        // Its place alone is too little to change a link that resolves, as when the page was translated too.
        return !was.HasText || was.LikenessTo(own) >= HeadingFollower.Trace ? own.Heading : null;
    }

    private PageVersions VersionsOf(FileChange change)
    {
        static PageSections SectionsAt(PageTree tree, string? path) => new(path ?? "", path is null ? null : tree.AnchorsAt(path));
        if (!versions.TryGetValue(change, out var both))
        {
            versions[change] = both = new PageVersions(SectionsAt(Before, change.Before), SectionsAt(now, change.After));
        }

        return both;
    }

    private static bool Has(PageSummary? page, string id) => page?.Ids.Find(id) == AnchorState.Found;

    private Section? SectionAt(FileChange change, string fragment) => VersionsOf(change).Before.At(fragment);

    // An id that is no heading's stays with its page, or has gone to one other that changed.
    private Destination? FollowId(FileChange change, string id) =>
        !ChangedPagesById[id].Contains(change.After)
        && ChangedPagesById[id].ToList() is [var only]
        && !Has(EarlierVersionOf(only), id)
            ? new Destination(only)
            : null;

    // No move shows where much of the text changed too. Such a page is the new one that its title, or most of its sections, went to.
    private string? Rewritten(FileChange deleted)
    {
        if (!heirs.TryGetValue(deleted, out var heir))
        {
            var both = VersionsOf(deleted);
            var went = both.Before.All.ConvertAll(section => follower.Follow(section, both));
            var pages = went.OfType<Section>().CountBy(section => section.Page).ToList();
            var most = pages
                .Find(page => page.Value >= Math.Max(2, went.Count / 4) && 3 * page.Value >= 2 * pages.Sum(other => other.Value))
                .Key;
            heir = went is [{ Parent: null } title, ..] ? title.Page : most;
            heirs[deleted] = heir = heir is not null && files.To(heir)!.Before is null ? heir : null;
        }

        return heir;
    }

    private IEnumerable<string> NamesLostIn(FileChange change)
    {
        if (change.Before is not { } old || (old == change.After && !FileNames.IsMarkdown(old)))
        {
            return [];
        }

        // Where the earlier text cannot be read, any fragment of it may be gone.
        List<string> names =
            old == change.After && VersionsOf(change).Before.IsReadable
                ? []
                : [System.IO.Path.GetFileNameWithoutExtension(old) is { Length: > 0 } stem ? stem : UrlPath.NameOf(old)];
        for (
            var folder = UrlPath.FolderOf(old);
            old != change.After && now.Files.Find(folder) == Presence.Missing;
            folder = UrlPath.FolderOf(folder)
        )
        {
            names.Add(UrlPath.NameOf(folder));
        }

        // A folder's URL reaches the headings of its README without naming it.
        if (FileNames.IsMarkdown(old) && (old == change.After || FileNames.IsReadme(UrlPath.NameOf(old))))
        {
            var (both, stays) = (VersionsOf(change), old == change.After);
            var lost = both.Before.All.Where(section =>
                !stays || both.SuccessorOf(section)?.Heading.Anchor != section.Heading.Anchor
            );
            names.AddRange(
                lost.SelectMany(section => section.Heading.Heading.HtmlAnchors.Append(section.Heading.Anchor.Split('#')[^1]))
            );
            names.AddRange(
                Before.SummaryAt(old)?.Ids.All.Where(id => id is not ['#', ..] && (!stays || !Has(now.SummaryAt(old), id))) ?? []
            );
        }

        return names.Concat(FileNames.IsMarkdown(old) ? RoutesLostIn(change) : []).Where(name => name.Length > 0);
    }

    // A site's links may name a page by what its front matter says, and a page's ids may come from those that it pulls in.
    private IEnumerable<string> RoutesLostIn(FileChange change)
    {
        static IEnumerable<string> Routes(PageTree tree, string? path) =>
            path is not null && tree.SummaryAt(path) is { Rules: SiteLinks { Config: not null } site } ? site.RoutesOf(path, tree) : [];

        var lostIncludes = (Before.SummaryAt(change.Before!)?.Ids.Includes ?? []).Except(
            (change.After is null ? null : now.SummaryAt(change.After))?.Ids.Includes ?? []
        );
        return Routes(Before, change.Before)
            .Except(Routes(now, change.After))
            .Select(route => UrlPath.NameOf(route.TrimEnd('/')).Split(':')[^1] is { Length: > 0 } name ? name : "/")
            .Concat(lostIncludes.Select(_ => "#"));
    }
}
