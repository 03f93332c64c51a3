using TocHooks.Addressing;
using TocHooks.Documents;
using TocHooks.Findings;
using TocHooks.Hosts;
using TocHooks.Resolving;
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

/// <summary>Checks the links of a tree's pages, beside each base revision. It is thread-safe.</summary>
internal sealed class LinkChecker(PageTree tree, LinkFixer fixer, Lookback lookback)
{
    // A page with hundreds of dead links needs no advice on each, and would wait long for it.
    private const int MostSuggestions = 200;

    private bool CountsOld => lookback == Lookback.CountOldFaults;

    private bool ReportsOnlyNew => lookback is Lookback.OnlyNewFaults or Lookback.CountOldFaults;

    public LinkResults Check(PageSummary page)
    {
        var results = new LinkResults();
        var toCompare = new List<LocalLink>();
        foreach (var link in page.Links)
        {
            if (IsSkipped(link, page))
            {
                results.NotChecked++;
                continue;
            }

            // Where every link works, the base revisions are never opened.
            Reach? reach = lookback == Lookback.ForDeadLinks ? tree.Resolver.Resolve(link, page).Reach : null;
            if (reach == Reach.NotJudged)
            {
                results.NotChecked++;
            }
            else if (reach != Reach.Lands)
            {
                toCompare.Add(link);
            }
        }

        return toCompare.Count == 0 ? results : fixer.WithPast(page, before => Compare(toCompare, page, before, results));
    }

    private static bool IsSkipped(LocalLink link, PageSummary page) =>
        link.IsSkipped
        || (page.Options.SkipLinks is { } skip && (skip.IsMatch(link.Url, link.Line - 1) || skip.IsMatch(link.Decoded, link.Line - 1)));

    private LinkResults Compare(List<LocalLink> links, PageSummary page, List<LinkPast> before, LinkResults results)
    {
        // Links that were there before come first, so that they are the ones that count as old.
        foreach (var link in links.OrderBy(link => !before.Exists(past => past.IsUnchanged(link))))
        {
            if (!ReportsOnlyNew || !before.Exists(past => past.IsUntouched(link)))
            {
                CheckLink(link, page, before, results);
            }
            else if (CountsOld)
            {
                CountUntouched(link, tree.Resolver.Resolve(link, page), results);
            }
        }

        results.Dead.Sort((a, b) => (a.Link.Line, a.Link.Column).CompareTo((b.Link.Line, b.Link.Column)));
        return results;
    }

    private static void CountUntouched(LocalLink link, Target target, LinkResults results)
    {
        if (target.IsDead || target.Reach == Reach.OnlyOnForge)
        {
            results.OlderDead.Add(CodeOf(link, target));
        }
        else if (target.Reach != Reach.Lands)
        {
            results.NotChecked++;
        }
    }

    private void CheckLink(LocalLink link, PageSummary page, List<LinkPast> before, LinkResults results)
    {
        var target = tree.Resolver.Resolve(link, page);
        var hasStoppedMatching = target.Reach == Reach.Unmatched && before.Exists(past => past.Reached(link) is not null);
        var isDead = target.IsDead || target.Reach == Reach.OnlyOnForge || hasStoppedMatching;
        if (isDead && ReportsOnlyNew && WasDead(link, target, before))
        {
            if (CountsOld)
            {
                results.OlderDead.Add(CodeOf(link, target));
            }
        }
        else if (isDead)
        {
            var mend = fixer.MendOf(link, page, target, before);
            var nearest = mend is null && results.Dead.Count < MostSuggestions ? fixer.Nearest(link, target) : null;
            results.Dead.Add(Describe(link, page, target, mend, nearest));
        }
        else if (Displaced(link, target, before) is { } own)
        {
            results.Dead.Add(Describe(link, page, target, own, nearest: null));
        }
        else if (target.Reach != Reach.Lands)
        {
            results.NotChecked++;
        }
    }

    private static bool WasDead(LocalLink link, Target target, List<LinkPast> before) =>
        before.Exists(past => past.TakeOldDead(link, target)) && !HasLostItsPage(link, target, before);

    private static string CodeOf(LocalLink link, Target target) =>
        target.Reach is Reach.NoFile or Reach.Unmatched || link.Fragment is null ? Codes.DeadFile : Codes.DeadFragment;

    // A link whose fragment was dead already still follows its page.
    private static bool HasLostItsPage(LocalLink link, Target target, List<LinkPast> before) =>
        target.Reach is Reach.NoFile or Reach.Unmatched && before.TrueForAll(past => past.Follow(link) is not null);

    // The one case in which a link that works is changed. In a merge, each parent that has the link must agree.
    private static Destination? Displaced(LocalLink link, Target target, List<LinkPast> before)
    {
        var headings = before.Where(past => past.IsUnchanged(link)).Select(past => past.Displaced(link, target)).Distinct().ToList();
        return headings is [{ } heading] ? new Destination(target.Page!, heading) : null;
    }

    private DeadLink Describe(LocalLink link, PageSummary page, Target target, Destination? mend, Destination? nearest)
    {
        var worksOnForge = target.Reach == Reach.OnlyOnForge;
        var isFixable = mend is not null && link.Source.HasAddress && !worksOnForge && page.Rules is not SiteLinks { Fault: not null };
        var better = (mend ?? nearest) is { } destination ? new LinkEditor(link, page, tree).Write(link.Url, destination) : link.Url;
        var advice = isFixable ? "it should be" : "nearest:";
        var finding = new Finding(link.Line, CodeOf(link, target), $"the link {Quote(link.Url)} {ProblemOf(target, page)}")
        {
            Column = link.Column,
            Url = link.Decoded,
            IsRepairable = isFixable,
            IsWarning = worksOnForge,
            Details = Quote(better) == Quote(link.Url) ? [] : [$"{advice} {Quote(better)}"],
        };
        return new DeadLink(link, finding, isFixable ? mend : null);
    }

    private string ProblemOf(Target target, PageSummary page)
    {
        var place = target.Page == page.Path ? "this page" : Quote(target.Page ?? target.Path);
        return target.Reach switch
        {
            Reach.OnlyOnForge => $"lands on GitHub, but not on the site that {Quote(((SiteLinks)page.Rules).Config!)} builds",
            Reach.NoFile => ProblemOfPath(target.Path),
            Reach.Unmatched => "no longer leads to a file of the repository",
            Reach.NoFragment => $"leads to no heading or id in {place}",
            _ => $"has come to mean another section of {place}",
        };
    }

    private string ProblemOfPath(string path) =>
        tree.Files.Find(path) switch
        {
            not Presence.Missing when tree.Files.IsIgnored(path) => "leads to what git ignores",
            Presence.Folder => "leads to a folder, which is no page here",
            Presence.File => "leads to a file that is not published with this page",
            _ => "leads to no file or folder",
        };
}
