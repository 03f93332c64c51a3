using TocHooks.Documents;
using TocHooks.Pages;
using TocHooks.Renderers;
using TocHooks.Resolving;
using TocHooks.Routing;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.History;

/// <summary>The links of one page beside those that it had in a base revision.</summary>
internal sealed class BaseLinks
{
    private const int MostOrigins = 16;

    private readonly BaseRevision revision;
    private readonly PageSummary page;
    private readonly PageSummary? earlier;
    private readonly HashSet<LocalLink> unchanged = new(ReferenceEqualityComparer.Instance);

    public BaseLinks(BaseRevision revision, PageSummary page)
    {
        this.revision = revision;
        this.page = page;
        earlier = revision.EarlierVersionOf(page.Path);
        unchanged.UnionWith(InSamePlace(OldLinks, page.Links));
        unchanged.UnionWith(MovedInPage(OldLinks, page.Links));
    }

    private List<LocalLink> OldLinks => earlier?.Links ?? [];

    private bool HasMoved => earlier is not null && earlier.Path != page.Path;

    /// <summary>How many dead links the page had, by their URL and also by where their file is now.</summary>
    private Dictionary<string, int> OldDead => field ??= CountOldDead();

    /// <summary>The link was there before, and nothing that it could lead to has gone.</summary>
    public bool IsUntouched(LocalLink link) => unchanged.Contains(link) && earlier!.Path == page.Path && revision.LosesNothing;

    public bool IsUnchanged(LocalLink link) => unchanged.Contains(link);

    /// <summary>
    /// Whether a dead link was dead before, here or in the page that it came from. An old dead link accounts for one dead
    /// link of today, so a second copy of it counts as new.
    /// </summary>
    public bool TakeOldDead(LocalLink link, Target target)
    {
        var key = OldDead.ContainsKey(link.Url) ? link.Url : KeyOf(link, target.Path);
        if (OldDead.GetValueOrDefault(key) > 0)
        {
            OldDead[key]--;
            return true;
        }

        return PagesLeftBy(link).Exists(origin => ResolveBefore(link, origin).IsDead);
    }

    /// <summary>The heading that a link was for, if a duplicate heading has taken its anchor since.</summary>
    public AnchoredHeading? Displaced(LocalLink link, Target target)
    {
        var leadsToSection = target.State == LinkState.Resolves && !string.IsNullOrEmpty(link.Fragment);
        if (!leadsToSection || !unchanged.Contains(link) || target.Page is not { } linked || !revision.HasChanged(linked))
        {
            return null;
        }

        var heading = revision.DisplacedByDuplicate(linked, AnchorIn(linked, link)!);
        return heading is not null && ResolveBefore(link, earlier!).Page == linked ? heading : null;
    }

    /// <summary>Where a link led before, if it had a file: from the page that it came from, from this one as it was, or from here.</summary>
    public Target? Reached(LocalLink link)
    {
        var targets = PagesLeftBy(link).ConvertAll(origin => ResolveBefore(link, origin));
        var isInDoubt = targets.Where(target => target.State == LinkState.Resolves).DistinctBy(target => (target.Path, target.Page)).Count() > 1;
        if (isInDoubt)
        {
            return null;
        }

        if (earlier is not null)
        {
            targets.Add(ResolveAsBuilt(link, earlier));
        }

        if (link.Path.Length == 0)
        {
            return targets.Find(target => target.State == LinkState.Resolves);
        }

        targets.Add(ResolveBefore(link, page));
        return targets.Find(target => target.State == LinkState.Resolves) ?? targets.Find(HadItsFile);
    }

    public Destination? Follow(LocalLink link)
    {
        if (Reached(link) is not { } old || revision.Follow(old, AnchorIn(old.Page, link)) is not { } destination)
        {
            return null;
        }

        // The builder pastes an included file's links as they are, so moving that file is no reason to change them.
        if (old.Includer is null && HasMoved && revision.Now.Includers.PastesElsewhere(page))
        {
            return null;
        }

        return destination with { Old = old with { Includer = old.Includer is null ? null : revision.PathNow(old.Includer) } };
    }

    /// <summary>The file that a link led to before it moved with its page or section, if it may now lead to another one.</summary>
    public string? FormerTarget(LocalLink link, Target target)
    {
        var hasMoved = unchanged.Contains(link) ? HasMoved : PagesLeftBy(link).Count > 0;
        var findsOwnSection = target is { Form: LinkForm.SamePage, State: LinkState.Resolves };
        if (!hasMoved || findsOwnSection || target.Includer is not null)
        {
            return null;
        }

        var former = Follow(link) is { Old: { State: LinkState.Resolves, Includer: null } } destination ? destination.Path : null;
        return former == (target.Page ?? target.Path) ? null : former;
    }

    /// <summary>The file that a link in an included file reached from an including page, if it no longer does so from there.</summary>
    public string? LostByIncluder(LocalLink link)
    {
        if (earlier is null || !revision.IncludedByChangedPages.Contains(page.Path))
        {
            return null;
        }

        var includers = revision.Now.Includers.Of(page);
        var oldIncluders = revision.Before.Includers.Of(earlier);
        var left = oldIncluders.Find(other => !includers.Exists(includer => includer.Path == revision.PathNow(other.Path)));
        foreach (var includer in includers)
        {
            // A page that did not include the file before may have got the include with a section of another page.
            var before = oldIncluders.Find(other => revision.PathNow(other.Path) == includer.Path) ?? left;
            var old = before is null ? null : revision.Before.Resolver.ResolveFrom(before, link);
            var former = old?.State == LinkState.Resolves ? revision.PathNow(old.Path) : null;
            if (former is not null && !IsRebased(link, includer) && revision.Now.Resolver.ResolveFrom(includer, link).Path != former)
            {
                return former;
            }
        }

        return null;
    }

    // A builder that does not paste starts a Markdown link from the included file itself.
    private static bool IsRebased(LocalLink link, PageSummary includer) => !includer.Rules.PastesIncludes && link.Source.Syntax != LinkSyntax.Html;

    private static bool HadItsFile(Target target) =>
        target is { State: LinkState.NoAnchor or LinkState.NotChecked or LinkState.OnlyOnForge, Path.Length: > 0 };

    private static IEnumerable<LocalLink> InSamePlace(List<LocalLink> old, List<LocalLink> now)
    {
        static string Wording(LocalLink link) => $"{link.Lead}[{link.Label}";
        bool AreSame(int before, int after) => Wording(old[before]) == Wording(now[after]) && old[before].Url == now[after].Url;

        var partners = Alignment.Of([.. old.Select(Wording)], [.. now.Select(Wording)], AreSame);
        return now.Where((link, i) => partners[i] >= 0 && old[partners[i]].Url == link.Url);
    }

    // A link that has only moved on its page is the same too, unless another has its label and could be taken for it.
    private static IEnumerable<LocalLink> MovedInPage(List<LocalLink> old, List<LocalLink> now)
    {
        static IEnumerable<string> Repeated(List<LocalLink> links) =>
            links.CountBy(link => link.Label).Where(label => label.Value > 1).Select(label => label.Key);

        var repeated = Repeated(old).Concat(Repeated(now)).ToHashSet();
        var had = old.Select(link => (link.Label, link.Url)).ToHashSet();
        return now.Where(link => !repeated.Contains(link.Label) && had.Contains((link.Label, link.Url)));
    }

    // No URL starts with NUL, so these keys cannot be taken for one.
    private static string KeyOf(LocalLink link, string path) => $"\0{path}#{link.Fragment}";

    private Target ResolveBefore(LocalLink link, PageSummary origin) => revision.Before.Resolver.Resolve(link, origin);

    // A link in an included file started from the including page, if the builder pastes it or leaves it to the browser.
    private Target ResolveAsBuilt(LocalLink link, PageSummary origin)
    {
        var own = ResolveBefore(link, origin);
        if (link.Path.Length == 0 || revision.Now.Includers.Of(page) is not [var includer, ..])
        {
            return own;
        }

        var startedThere = includer.Rules.PastesIncludes || own.State == LinkState.Unmatched;
        return startedThere ? revision.Before.Resolver.ResolveAsIncluded(link, origin) ?? own : own;
    }

    private Dictionary<string, int> CountOldDead()
    {
        var keys = new List<string>();
        foreach (var link in OldLinksLessUntouched())
        {
            // A link that had only a warning is new if it is an error now.
            var target = ResolveBefore(link, earlier!);
            var isNoWorse = target.State == LinkState.OnlyOnForge && !revision.Now.Resolver.Resolve(link, page).IsDead;
            if (target.IsDead || isNoWorse)
            {
                keys.Add(link.Url);
                keys.Add(KeyOf(link, revision.PathNow(target.Path) ?? target.Path));
            }
        }

        return keys.CountBy(key => key).ToDictionary();
    }

    // An untouched link is not checked, so the old link that it stands for must not account for another.
    private IEnumerable<LocalLink> OldLinksLessUntouched()
    {
        var untouched = page.Links.Where(IsUntouched).CountBy(link => link.Url).ToDictionary();
        return OldLinks.GroupBy(link => link.Url).SelectMany(alike => alike.Skip(untouched.GetValueOrDefault(alike.Key)));
    }

    /// <summary>The link's anchor, as the old page's own renderer has it.</summary>
    private string? AnchorIn(string? oldPage, LocalLink link)
    {
        if (link.Fragment is not { } fragment || !page.Rendering.SeesSource(link))
        {
            return link.Fragment;
        }

        return revision.Before.SummaryAt(oldPage)?.FromForge(fragment) ?? fragment;
    }

    // A link may have come here with its section.
    private List<PageSummary> PagesLeftBy(LocalLink link) =>
        unchanged.Contains(link) ? [] : [.. revision.Departed[(link.Label, link.Url)].Where(other => other != earlier).Take(MostOrigins)];
}
