using System.Collections.Concurrent;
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

    /// <summary>It also shows the links that land on another section than they did.</summary>
    ForAllLinks,

    /// <summary>And what was dead then is not reported.</summary>
    OnlyNewFaults,
}

/// <summary>Judges the links of a tree's pages. It is thread-safe.</summary>
internal sealed class LinkJudge(ParsedTree tree, Func<List<History>> pasts, Lookback lookback)
{
    // A page with hundreds of dead links needs no advice on each, and would wait long for it.
    private const int MostSuggestions = 200;
    private const int MostHeadingsCompared = 2000;

    private readonly ConcurrentDictionary<PageAnchors, HeadingSearch> searches = [];
    private readonly Lazy<History?> history = new(() => pasts().FirstOrDefault());

    public ParsedTree Tree => tree;

    public History? History => history.Value;

    public List<DeadLink> Judge(LinkedPage page)
    {
        var links = page.Links.FindAll(link =>
            page.Options.SkipLinks is not { } skip
            || !(skip.IsMatch(link.Url, link.Line - 1) || skip.IsMatch(link.Decoded, link.Line - 1))
        );
        if (lookback == Lookback.ForDeadLinks)
        {
            links.RemoveAll(link => !tree.Resolve(link, page).IsDead);
        }

        if (links.Count == 0 || History is not { } known)
        {
            return Judge(page, links, null);
        }

        lock (known)
        {
            return Judge(page, links, new LinkPast(known, page));
        }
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
    public Destination? MendOf(LocalLink link, LinkedPage page, Target target)
    {
        if (History is not { } known)
        {
            return Certain(link, target);
        }

        lock (known)
        {
            return new LinkPast(known, page).Follow(link) ?? Certain(link, target);
        }
    }

    private List<DeadLink> Judge(LinkedPage page, List<LocalLink> links, LinkPast? before)
    {
        var (dead, onlyNew) = (new List<DeadLink>(), lookback == Lookback.OnlyNewFaults && before is not null);

        // Links that were there before come first, so that they are the ones that old faults excuse.
        foreach (
            var link in links
                .Where(link => before?.IsUntouched(link) != true || !onlyNew)
                .OrderBy(link => before?.IsUnchanged(link) == false)
        )
        {
            var target = tree.Resolve(link, page);
            if (target.IsDead && !(onlyNew && before!.TakeOldDead(link, target)))
            {
                dead.Add(
                    Describe(link, page, target, before?.Follow(link) ?? Certain(link, target), dead.Count < MostSuggestions)
                );
            }
            else if (!target.IsDead && before?.HasChangedMeaning(link, target) == true)
            {
                dead.Add(Describe(link, page, target, before.Follow(link), suggests: false));
            }
        }

        return [.. dead.OrderBy(link => link.Link.Line).ThenBy(link => link.Link.Column)];
    }

    // With no history: a path's letter case, and one heading's fragment by another host's rule.
    private Destination? Certain(LocalLink link, Target target)
    {
        var path = target.Reach == Reach.NoFile ? tree.Search.InOtherCase(target.Path) : target.Page;
        if (
            path is null
            || link.Fragment is not { } fragment
            || !FileNames.IsMarkdown(path)
            || tree.Files.Find(path) != Presence.File
            || tree.PageAt(path)?.Has(fragment) != false
        )
        {
            return path is not null && target.Reach == Reach.NoFile ? new Destination(path) : null;
        }

        var anchors = tree.HeadingsAt(path);
        return anchors is not null && SearchOf(anchors).WithFragmentElsewhere(fragment) is [var only]
            ? new Destination(path, only)
            : null;
    }

    private HeadingSearch SearchOf(PageAnchors anchors) => searches.GetOrAdd(anchors, _ => new HeadingSearch(anchors));

    private DeadLink Describe(LocalLink link, LinkedPage page, Target target, Destination? mend, bool suggests)
    {
        mend = link.Source.HasAddress ? mend : null;
        var place = target.Page == page.Path ? "this page" : Quote(target.Page ?? target.Path);
        var headline = target.Reach switch
        {
            Reach.NoFile => $"the link {Quote(link.Url)} leads to no file or folder",
            Reach.NotJudged => $"the link {Quote(link.Url)} has moved, and now leads out of the repository",
            Reach.Lands when target.Page is null || link.Fragment is null =>
                $"the link {Quote(link.Url)} has moved, and now leads to another file",
            Reach.NoFragment => $"the link {Quote(link.Url)} leads to no heading or id in {place}",
            _ => $"the link {Quote(link.Url)} has come to mean another section of {place}",
        };
        var nearest = mend ?? (suggests ? Nearest(link, target) : null);
        var address = nearest is null ? null : Quote(new AddressWriter(link, page, tree).Write(link.Url, nearest));
        var finding = new Finding(
            link.Line,
            target.Reach is Reach.NoFile or Reach.NotJudged || link.Fragment is null ? Codes.DeadFile : Codes.DeadFragment,
            headline
        )
        {
            Column = link.Column,
            Url = link.Decoded,
            IsRepairable = mend is not null,
            Details = address is null ? [] : [$"{(mend is null ? "nearest:" : "it should be")} {address}"],
        };
        return new DeadLink(link, finding, mend);
    }

    private Destination? Nearest(LocalLink link, Target target)
    {
        if (target.Reach == Reach.NoFile)
        {
            return tree.Search.Nearest(target.Path) is { } path ? new Destination(path) : null;
        }

        var headings = target is { Reach: Reach.NoFragment, Page: { } page }
            ? tree.HeadingsAt(page)?.Headings.Take(MostHeadingsCompared)
            : null;
        var nearest = headings
            ?.Where(heading => heading.IsReachable)
            .MinBy(heading => Likeness.Distance(link.Fragment!.ToLowerInvariant(), heading.Fragment.ToLowerInvariant()));
        return nearest is null ? null : new Destination(target.Page!, nearest);
    }
}
