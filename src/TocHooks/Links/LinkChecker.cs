using TocHooks.Documents;
using TocHooks.Findings;
using TocHooks.History;
using TocHooks.Resolving;
using TocHooks.Routing;
using TocHooks.Trees;
using static TocHooks.Findings.Printable;

namespace TocHooks.Links;

/// <summary>A link that does not resolve, and where it should lead if that is known.</summary>
internal sealed record DeadLink(LocalLink Link, Finding Finding, Destination? Fix);

internal enum Lookback
{
    /// <summary>The past only says where a dead link should lead.</summary>
    ForDeadLinks,

    /// <summary>It also shows the links whose section has lost its number to a duplicate heading.</summary>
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
            LinkState? state = lookback == Lookback.ForDeadLinks ? tree.Resolver.Resolve(link, page).State : null;
            if (state == LinkState.NotChecked)
            {
                results.NotChecked++;
            }
            else if (state != LinkState.Resolves)
            {
                toCompare.Add(link);
            }
        }

        return toCompare.Count == 0 ? results : fixer.WithBaseLinks(page, before => Compare(toCompare, page, before, results));
    }

    private static bool IsSkipped(LocalLink link, PageSummary page) =>
        link.IsSkipped
        || (page.Options.SkipLinks is { } skip && (skip.IsMatch(link.Url, link.Line - 1) || skip.IsMatch(link.Decoded, link.Line - 1)));

    private LinkResults Compare(List<LocalLink> links, PageSummary page, List<BaseLinks> before, LinkResults results)
    {
        // Links that were there before come first, so that they are the ones that count as old.
        foreach (var link in links.OrderBy(link => !before.Exists(inBase => inBase.IsUnchanged(link))))
        {
            if (!ReportsOnlyNew || !before.Exists(inBase => inBase.IsUntouched(link)))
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
        if (target.IsDead || target.State == LinkState.OnlyOnForge)
        {
            results.OlderDead.Add(CodeOf(link, target));
        }
        else if (target.State != LinkState.Resolves)
        {
            results.NotChecked++;
        }
    }

    private void CheckLink(LocalLink link, PageSummary page, List<BaseLinks> before, LinkResults results)
    {
        var target = tree.Resolver.Resolve(link, page);
        var hasStoppedMatching = target.State == LinkState.Unmatched && before.Exists(inBase => inBase.Reached(link) is not null);
        var isDead = target.IsDead || target.State == LinkState.OnlyOnForge || hasStoppedMatching;
        if (isDead && ReportsOnlyNew && WasDead(link, target, before))
        {
            if (CountsOld)
            {
                results.OlderDead.Add(CodeOf(link, target));
            }
        }
        else if (isDead)
        {
            var fix = fixer.FixFor(link, page, target, before);
            var nearest = fix is null && results.Dead.Count < MostSuggestions ? fixer.Nearest(link, target) : null;
            results.Dead.Add(Describe(link, page, target, fix, nearest));
        }
        else if (Displaced(link, target, before) is { } own)
        {
            results.Dead.Add(Describe(link, page, target, own, nearest: null));
        }
        else if (target.State != LinkState.Resolves)
        {
            results.NotChecked++;
        }
    }

    private static bool WasDead(LocalLink link, Target target, List<BaseLinks> before) =>
        before.Exists(inBase => inBase.TakeOldDead(link, target)) && !HasLostItsPage(link, target, before);

    private static string CodeOf(LocalLink link, Target target) =>
        target.State is LinkState.NoFile or LinkState.Unmatched || link.Fragment is null ? Codes.DeadFile : Codes.DeadAnchor;

    // A link whose fragment was dead already still follows its page.
    private static bool HasLostItsPage(LocalLink link, Target target, List<BaseLinks> before) =>
        target.State is LinkState.NoFile or LinkState.Unmatched && before.TrueForAll(inBase => inBase.Follow(link) is not null);

    // The one case in which a link that works is changed. In a merge, each parent that has the link must agree.
    private static Destination? Displaced(LocalLink link, Target target, List<BaseLinks> before)
    {
        var headings = before.Where(inBase => inBase.IsUnchanged(link)).Select(inBase => inBase.Displaced(link, target)).Distinct().ToList();
        return headings is [{ } heading] ? new Destination(target.Page!, heading) : null;
    }

    private DeadLink Describe(LocalLink link, PageSummary page, Target target, Destination? fix, Destination? nearest)
    {
        var worksOnForge = target.State == LinkState.OnlyOnForge;
        var isFixable = fix is not null && link.Source.HasUrlRange && !worksOnForge && page.Rules is not SiteLinks { Fault: not null };
        var better = (fix ?? nearest) is { } destination ? new LinkEditor(link, page, tree).Write(link.Url, destination) : link.Url;
        var advice = isFixable ? "it should be" : "nearest:";
        var finding = new Finding(link.Line, CodeOf(link, target), $"the link {Quote(link.Url)} {ProblemOf(target, page)}")
        {
            Column = link.Column,
            Url = link.Decoded,
            IsFixable = isFixable,
            IsWarning = worksOnForge,
            Details = Quote(better) == Quote(link.Url) ? [] : [$"{advice} {Quote(better)}"],
        };
        return new DeadLink(link, finding, isFixable ? fix : null);
    }

    private string ProblemOf(Target target, PageSummary page)
    {
        var place = target.Page == page.Path ? "this page" : Quote(target.Page ?? target.Path);
        return target.State switch
        {
            LinkState.OnlyOnForge => $"lands on GitHub, but not on the site that {Quote(((SiteLinks)page.Rules).Config!)} builds",
            LinkState.NoFile => ProblemOfPath(target.Path),
            LinkState.Unmatched => "no longer leads to a file of the repository",
            LinkState.NoAnchor => $"leads to no heading or id in {place}",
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
