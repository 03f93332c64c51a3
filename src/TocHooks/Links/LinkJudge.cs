using System.Runtime.CompilerServices;
using TocHooks.Addressing;
using TocHooks.Findings;
using TocHooks.Hosts;
using TocHooks.Text;
using TocHooks.Trees;
using static TocHooks.Findings.Printable;

namespace TocHooks.Links;

/// <summary>A link that does not land, and where it should lead if that is known.</summary>
internal sealed record DeadLink(LocalLink Link, Finding Finding, Destination? Mend);

internal enum Lookback
{
    /// <summary>The past only says where a dead link should lead.</summary>
    ForDeadLinks,

    /// <summary>It also shows the links whose section has lost its number to a twin.</summary>
    ForAllLinks,

    /// <summary>And what was dead then is not reported.</summary>
    OnlyNewFaults,

    /// <summary>And it is counted. That takes a look at every link, which a commit should not wait for.</summary>
    CountOldFaults,
}

/// <summary>The result for one page's links.</summary>
internal sealed class LinkResults
{
    public List<DeadLink> Dead { get; } = [];

    /// <summary>The code of each link that was dead in the base revision too, and is left out of <see cref="Dead"/>.</summary>
    public List<string> OlderDead { get; } = [];

    /// <summary>How many links neither resolve nor are dead.</summary>
    public int NotChecked { get; set; }
}

/// <summary>Judges the links of a tree's pages, beside each version that the tree comes from. It is thread-safe.</summary>
internal sealed class LinkJudge(ParsedTree tree, Func<List<History>> pasts, Lookback lookback)
{
    // A page with hundreds of dead links needs no advice on each, and would wait long for it.
    private const int MostSuggestions = 200;

    private readonly Guesses guesses = new(tree);
    private readonly Lazy<List<History>> histories = new(pasts);
    private readonly ConditionalWeakTable<LinkedPage, List<LinkPast>> pastsByPage = [];

    public ParsedTree Tree => tree;

    public List<DeadLink> Judge(LinkedPage page) => Check(page).Dead;

    public LinkResults Check(LinkedPage page)
    {
        var links = page.Links.FindAll(link =>
            !link.IsSkipped
            && (
                page.Options.SkipLinks is not { } skip
                || !(skip.IsMatch(link.Url, link.Line - 1) || skip.IsMatch(link.Decoded, link.Line - 1))
            )
        );
        var unsure = page.Links.Count - links.Count;
        if (lookback == Lookback.ForDeadLinks)
        {
            links.RemoveAll(link =>
            {
                var reach = tree.Resolve(link, page).Reach;
                unsure += reach == Reach.NotJudged ? 1 : 0;
                return reach is Reach.Lands or Reach.NotJudged;
            });
        }

        var results = links.Count == 0 ? new LinkResults() : WithPast(page, before => Judge(page, links, before));
        results.NotChecked += unsure;
        return results;
    }

    /// <summary>The edits for the links that can be mended, each with a line that tells of it.</summary>
    public List<(TextEdit Edit, string Notice)> Mends(string text, LinkedPage page, List<DeadLink> dead) =>
        [
            .. from link in dead
            where link.Mend is not null
            let place = link.Link.Source.Address
            let address = new AddressWriter(link.Link, page, tree).Write(text[place], link.Mend!)
            orderby place.Start.Value
            select (
                new TextEdit(place.Start.Value, place.End.Value, address),
                $"mended: {Quote(text[place])} is now {Quote(address)} (link on line {link.Link.Line})"
            ),
        ];

    /// <summary>Where one dead link should lead, if that is certain.</summary>
    public Destination? MendOf(LocalLink link, LinkedPage page, Target target) =>
        WithPast(page, before => MendOf(link, page, target, before));

    /// <summary>The heading that a fragment of a page once led to, if it is still in that page.</summary>
    public AnchoredHeading? Renamed(string page, string fragment)
    {
        lock (histories)
        {
            return histories
                .Value.Select(history => history.Follow(new Target(Reach.Lands, page, page), fragment))
                .FirstOrDefault(found => found?.Path == page && found.Heading is not null)
                ?.Heading;
        }
    }

    private T WithPast<T>(LinkedPage page, Func<List<LinkPast>, T> work)
    {
        if (histories.Value.Count == 0)
        {
            return work([]);
        }

        lock (histories)
        {
            return work(pastsByPage.GetValue(page, _ => histories.Value.ConvertAll(history => new LinkPast(history, page))));
        }
    }

    private LinkResults Judge(LinkedPage page, List<LocalLink> links, List<LinkPast> before)
    {
        var results = new LinkResults();
        var countsOld = lookback == Lookback.CountOldFaults;
        var onlyNew = countsOld || lookback == Lookback.OnlyNewFaults;
        pastsByPage.Remove(page);

        // Links that were there before come first, so that they are the ones that count as old.
        foreach (var link in links.OrderBy(link => !before.Exists(past => past.IsUnchanged(link))))
        {
            var isUntouched = onlyNew && before.Exists(past => past.IsUntouched(link));
            if (isUntouched && !countsOld)
            {
                continue;
            }

            var target = tree.Resolve(link, page);
            var isDead =
                target.IsDead
                || target.Reach == Reach.OnlyOnForge
                || (!isUntouched && target.Reach == Reach.Unmatched && before.Exists(past => past.Reached(link) is not null));
            if (isDead)
            {
                var isOld = isUntouched || (onlyNew && WasDead(link, target, before));
                if (!isOld)
                {
                    var mend = MendOf(link, page, target, before);
                    results.Dead.Add(Describe(link, page, target, mend, results.Dead.Count < MostSuggestions));
                }
                else if (countsOld)
                {
                    results.OlderDead.Add(CodeOf(link, target));
                }
            }
            else if (!isUntouched && Displaced(link, target, before) is { } own)
            {
                results.Dead.Add(Describe(link, page, target, own, suggests: false));
            }
            else if (target.Reach != Reach.Lands)
            {
                results.NotChecked++;
            }
        }

        results.Dead.Sort((a, b) => (a.Link.Line, a.Link.Column).CompareTo((b.Link.Line, b.Link.Column)));
        return results;
    }

    private static bool WasDead(LocalLink link, Target target, List<LinkPast> before) =>
        before.Exists(past => past.TakeOldDead(link, target)) && !HasLostItsPage(link, target, before);

    private static string CodeOf(LocalLink link, Target target) =>
        target.Reach is Reach.NoFile or Reach.Unmatched || link.Fragment is null ? Codes.DeadFile : Codes.DeadFragment;

    // A link whose fragment was dead already still follows its page.
    private static bool HasLostItsPage(LocalLink link, Target target, List<LinkPast> before) =>
        target.Reach is Reach.NoFile or Reach.Unmatched && before.TrueForAll(past => past.Follow(link) is not null);

    // The one case in which a link that lands is changed. In a merge, each parent that has the link must agree.
    private static Destination? Displaced(LocalLink link, Target target, List<LinkPast> before) =>
        before.FindAll(past => past.IsUnchanged(link)).Select(past => past.Displaced(link, target)).Distinct().ToList()
            is [{ } heading]
            ? new Destination(target.Page!, heading)
            : null;

    // The first that lands, else the first that gives the link its page back.
    private Destination? MendOf(LocalLink link, LinkedPage page, Target target, List<LinkPast> before)
    {
        Destination? toPage = null;
        foreach (var mend in before.Select(past => past.Follow(link)).Concat(guesses.Certain(link, target)).OfType<Destination>())
        {
            var url = new AddressWriter(link, page, tree).Write(link.Url, mend);
            var reach = tree.Resolve(link with { Source = link.Source with { Url = url } }, page).Reach;
            if (reach is Reach.Lands or Reach.NotJudged && url != link.Url)
            {
                return mend;
            }

            toPage ??= reach == Reach.NoFragment && target.Reach != Reach.NoFragment ? mend : null;
        }

        return toPage;
    }

    private DeadLink Describe(LocalLink link, LinkedPage page, Target target, Destination? mend, bool suggests)
    {
        var (nearest, isShown) = (mend ?? (suggests ? guesses.Nearest(link, target) : null), target.Reach == Reach.OnlyOnForge);
        mend = link.Source.HasAddress && !isShown && page.Rules is not SiteLinks { Fault: not null } ? mend : null;
        var place = target.Page == page.Path ? "this page" : Quote(target.Page ?? target.Path);
        var problem = target.Reach switch
        {
            Reach.OnlyOnForge => $"lands on GitHub, but not on the site that {Quote(((SiteLinks)page.Rules).Config!)} builds",
            Reach.NoFile when tree.Files.Find(target.Path) != Presence.Missing && tree.Files.IsIgnored(target.Path) =>
                "leads to what git ignores",
            Reach.NoFile when tree.Files.Find(target.Path) == Presence.Folder => "leads to a folder, which is no page here",
            Reach.NoFile when tree.Files.Find(target.Path) == Presence.File =>
                "leads to a file that is not published with this page",
            Reach.NoFile => "leads to no file or folder",
            Reach.Unmatched => "no longer leads to a file of the repository",
            Reach.NoFragment => $"leads to no heading or id in {place}",
            _ => $"has come to mean another section of {place}",
        };
        var address = nearest is null ? null : Quote(new AddressWriter(link, page, tree).Write(link.Url, nearest));
        var finding = new Finding(link.Line, CodeOf(link, target), $"the link {Quote(link.Url)} {problem}")
        {
            Column = link.Column,
            Url = link.Decoded,
            IsRepairable = mend is not null,
            IsWarning = isShown,
            Details =
                address is null || address == Quote(link.Url)
                    ? []
                    : [$"{(mend is null ? "nearest:" : "it should be")} {address}"],
        };
        return new DeadLink(link, finding, mend);
    }
}
