using TocHooks.Routing;
using TocHooks.Documents;
using TocHooks.Renderers;
using TocHooks.Resolving;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.History;

/// <summary>The links of one page beside those that it had before.</summary>
internal sealed class BaseLinks
{
    private const int MostOrigins = 16;

    private readonly BaseRevision revision;
    private readonly PageSummary page;
    private readonly PageSummary? earlier;
    private readonly HashSet<LocalLink> unchanged = new(ReferenceEqualityComparer.Instance);
    private Dictionary<string, int>? oldDead;

    public BaseLinks(BaseRevision revision, PageSummary page)
    {
        (this.revision, this.page, earlier) = (revision, page, revision.EarlierVersionOf(page.Path));
        var (old, now) = (earlier?.Links ?? [], page.Links);
        var partners = Alignment.Of([.. old.Select(Wording)], [.. now.Select(Wording)], (o, n) =>
            Wording(old[o]) == Wording(now[n]) && old[o].Url == now[n].Url
        );
        unchanged.UnionWith(now.Where((link, i) => partners[i] >= 0 && old[partners[i]].Url == link.Url));

        // A link that has only moved on its page is the same too, if no other could be taken for it.
        var repeated = old.CountBy(link => link.Label)
            .Concat(now.CountBy(link => link.Label))
            .Where(label => label.Value > 1)
            .Select(label => label.Key)
            .ToHashSet();
        var had = old.Select(link => (link.Label, link.Url)).ToHashSet();
        unchanged.UnionWith(now.Where(link => !repeated.Contains(link.Label) && had.Contains((link.Label, link.Url))));
    }

    /// <summary>The link was there before, and nothing that it could lead to has gone.</summary>
    public bool IsUntouched(LocalLink link) =>
        unchanged.Contains(link) && earlier!.Path == page.Path && revision.LosesNothing;

    public bool IsUnchanged(LocalLink link) => unchanged.Contains(link);

    /// <summary>Whether a dead link was dead before, here or in the page that it came from. Each old one excuses one, so a further copy is new.</summary>
    public bool TakeOldDead(LocalLink link, Target target)
    {
        oldDead ??= OldLinksLessUntouched()
            .Select(old => (Link: old, Target: revision.Before.Resolver.Resolve(old, earlier!)))
            .Where(old => old.Target.IsDead || (old.Target.State == LinkState.OnlyOnForge && !revision.Now.Resolver.Resolve(old.Link, page).IsDead))
            .SelectMany(old => (string[])[old.Link.Url, Key(old.Link, revision.PathNow(old.Target.Path) ?? old.Target.Path)])
            .CountBy(key => key)
            .ToDictionary();
        var key = oldDead.ContainsKey(link.Url) ? link.Url : Key(link, target.Path);
        oldDead[key] = oldDead.GetValueOrDefault(key) - 1;
        return oldDead[key] >= 0 || PagesLeftBy(link).Exists(origin => revision.Before.Resolver.Resolve(link, origin).IsDead);
    }

    /// <summary>The heading that a link was for, if a duplicate heading has taken its number since.</summary>
    public AnchoredHeading? Displaced(LocalLink link, Target target) =>
        unchanged.Contains(link)
        && target is { State: LinkState.Resolves, Page: { } linked }
        && !string.IsNullOrEmpty(link.Fragment)
        && revision.HasChanged(linked)
        && FragmentIn(linked, link) is { } fragment
        && revision.DisplacedByDuplicate(linked, fragment) is { } heading
        && revision.Before.Resolver.Resolve(link, earlier!).Page == linked
            ? heading
            : null;

    /// <summary>Where a link led before, if it had a file: from the page that it came from, from this one as it was, or from here.</summary>
    public Target? Reached(LocalLink link)
    {
        var left = PagesLeftBy(link);
        PageSummary?[] origins = [.. left, earlier, link.Path.Length > 0 ? page : null];
        var targets = origins.OfType<PageSummary>().Select(origin => revision.Before.Resolver.Resolve(link, origin)).ToList();
        var isInDoubt = targets.Take(left.Count).Where(target => target.State == LinkState.Resolves).DistinctBy(target => (target.Path, target.Page)).Count() > 1;
        return isInDoubt
            ? null
            : targets.Find(target => target.State == LinkState.Resolves)
                ?? targets.Find(target =>
                    target is { State: LinkState.NoAnchor or LinkState.NotChecked or LinkState.OnlyOnForge, Path.Length: > 0 }
                    && link.Path.Length > 0
                );
    }

    public Destination? Follow(LocalLink link) => Reached(link) is { } old ? revision.Follow(old, FragmentIn(old.Page, link)) : null;

    private string? FragmentIn(string? oldPage, LocalLink link) =>
        oldPage is not null && link.Fragment is { } fragment && page.Rendering.SeesSource(link)
            ? revision.Before.SummaryAt(oldPage)?.FromForge(fragment) ?? fragment
            : link.Fragment;

    // An untouched link is not checked, but has used up its excuse.
    private IEnumerable<LocalLink> OldLinksLessUntouched()
    {
        var untouched = page.Links.Where(IsUntouched).CountBy(link => link.Url).ToDictionary();
        return (earlier?.Links ?? [])
            .GroupBy(link => link.Url)
            .SelectMany(alike => alike.Skip(untouched.GetValueOrDefault(alike.Key)));
    }

    // A link may have come here with its section.
    private List<PageSummary> PagesLeftBy(LocalLink link) =>
        unchanged.Contains(link)
            ? []
            : [.. revision.Departed[(link.Label, link.Url)].Where(other => other != earlier).Take(MostOrigins)];

    private static string Wording(LocalLink link) => $"{link.Lead}[{link.Label}";

    private static string Key(LocalLink link, string path) => $"\0{path}#{link.Fragment}";
}
