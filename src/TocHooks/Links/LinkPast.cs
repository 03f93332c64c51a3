using TocHooks.Text;

namespace TocHooks.Links;

/// <summary>The links of one page beside those that it had before.</summary>
internal sealed class LinkPast
{
    private readonly History history;
    private readonly LinkedPage page;
    private readonly LinkedPage? earlier;
    private readonly HashSet<LocalLink> unchanged = new(ReferenceEqualityComparer.Instance);
    private Dictionary<string, int>? oldDead;

    public LinkPast(History history, LinkedPage page)
    {
        (this.history, this.page, earlier) = (history, page, history.EarlierVersionOf(page.Path));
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
        unchanged.Contains(link) && earlier!.Path == page.Path && history.LostNames.Count == 0;

    public bool IsUnchanged(LocalLink link) => unchanged.Contains(link);

    /// <summary>Whether a dead link was dead before. Each old one excuses one, so a further copy is new.</summary>
    public bool TakeOldDead(LocalLink link, Target target)
    {
        oldDead ??= OldLinksLessUntouched()
            .Select(old => (Link: old, Target: history.Before.Resolve(old, earlier!)))
            .Where(old => old.Target.IsDead)
            .SelectMany(old => (string[])[old.Link.Url, Key(old.Link, old.Target)])
            .CountBy(key => key)
            .ToDictionary();
        var key = oldDead.ContainsKey(link.Url) ? link.Url : Key(link, target);
        oldDead[key] = oldDead.GetValueOrDefault(key) - 1;
        return oldDead[key] >= 0;
    }

    /// <summary>Whether a link that is not dead now leads elsewhere than it did, because it or a twin of its heading has moved.</summary>
    public bool HasChangedMeaning(LocalLink link, Target target)
    {
        var origin =
            unchanged.Contains(link) ? earlier
            : PagesLeftBy(link) is [var only] ? only
            : null;
        var hasMoved = origin is not null && (origin != earlier || origin.Path != page.Path);
        if (
            origin is null
            || (!hasMoved && (target.Reach != Reach.Lands || link.Fragment is null))
            || history.Before.Resolve(link, origin) is not { Reach: Reach.Lands } old
        )
        {
            return false;
        }

        var isSamePage = (target.Page ?? target.Path) == history.PathNow(old.Page ?? old.Path);
        if (
            hasMoved
            && (
                target.Reach == Reach.NotJudged
                    ? Addresses.Resolve(Addresses.FolderOf(page.Path), link.Path) is null
                    : !isSamePage
            )
        )
        {
            return target.Reach == Reach.NotJudged
                || history.Follow(old, link.Fragment) is not { } meant
                || !history.Reaches(link, target, meant);
        }

        return target.Reach == Reach.Lands
            && link.Fragment is { Length: > 0 } fragment
            && history.HasPassedToAnother(old, fragment);
    }

    public Destination? Follow(LocalLink link)
    {
        var left = unchanged.Contains(link) ? [] : PagesLeftBy(link);
        LinkedPage?[] origins = [.. left, earlier, link.Path.Length > 0 ? page : null];
        var targets = origins.OfType<LinkedPage>().Select(origin => history.Before.Resolve(link, origin)).ToList();
        var isInDoubt = targets.Take(left.Count).Where(target => target.Reach == Reach.Lands).Distinct().Count() > 1;
        return !isInDoubt && targets.Find(target => target.Reach == Reach.Lands) is { } old
            ? history.Follow(old, link.Fragment)
            : null;
    }

    // An untouched link is not judged, but has used up its excuse.
    private IEnumerable<LocalLink> OldLinksLessUntouched()
    {
        var untouched = page.Links.Where(IsUntouched).CountBy(link => link.Url).ToDictionary();
        return (earlier?.Links ?? [])
            .GroupBy(link => link.Url)
            .SelectMany(alike => alike.Skip(untouched.GetValueOrDefault(alike.Key)));
    }

    // A link may have come here with its section.
    private List<LinkedPage> PagesLeftBy(LocalLink link) =>
        [.. history.Departed[(link.Label, link.Url)].Where(other => other != earlier)];

    private static string Wording(LocalLink link) => $"{link.Lead}[{link.Label}";

    private static string Key(LocalLink link, Target target) => $"\0{target.Path}#{link.Fragment}";
}
