using TocHooks.Routing;
using TocHooks.Pages;
using TocHooks.Resolving;
using TocHooks.Text;
using TocHooks.Trees;
using static TocHooks.Findings.Printable;

namespace TocHooks.Guarding;

/// <summary>A link that is written resolves, one that resolved stays, and outside the markers only URLs change.</summary>
internal static class UrlRules
{
    /// <param name="old">The part as it was.</param>
    /// <param name="now">The part as it would be.</param>
    /// <param name="isAllowed">Whether some words may go.</param>
    public static string? Objection(Part old, Part now, Func<string, bool> isAllowed)
    {
        if (old.Urls.Count == now.Urls.Count && old.WithoutUrls() == now.WithoutUrls())
        {
            return old
                .Urls.Zip(now.Urls)
                .Where(pair => pair.First.Url != pair.Second.Url)
                .Select(pair => ToChange(old, pair.First, now, pair.Second))
                .FirstOrDefault(objection => objection is not null);
        }

        if (old.Toc is null)
        {
            return "change more than an address outside the markers";
        }

        var (had, spare) = (old.Links.Select(link => link.Url).ToHashSet(), now.Links.CountBy(link => Key(now, link)).ToDictionary());
        var lackedPage = old
            .Links.Where(link => old.TargetOf(link).State is LinkState.NoFile or LinkState.Unmatched)
            .Select(Part.FragmentOf)
            .ToHashSet();
        if (
            now.Links.Find(link =>
                !had.Contains(link.Url) && !MayBeWritten(now, link, lackedPage.Contains(Part.FragmentOf(link)))
            ) is
            { } dead
        )
        {
            return Dead(dead);
        }

        // Both sides of a conflict may have had the same link.
        var lost = old.Links.Find(link =>
            !spare.ContainsKey(Key(old, link)) && IsKept(old, link) && !isAllowed(old.Source.Text[link.Position..EndOf(link)])
        );
        return lost is not null ? Working(lost) : ToOrder(old, now);
    }

    /// <summary>A renderer may make a heading's fragment from a URL in it, so a fix there can break a link that it does not touch.</summary>
    public static string? ToUntouched(Part old, Part now) =>
        old.Urls.Zip(now.Urls)
            .Where(pair => pair.First.Url == pair.Second.Url && pair.First.Url.StartsWith('#'))
            .Where(pair => old.TargetOf(pair.First).State == LinkState.Resolves && now.TargetOf(pair.Second).IsDead)
            .Select(pair => $"break the link {Quote(pair.First.Url)}")
            .FirstOrDefault();

    // The order of a curated list, or of one that is being adopted, is its author's. Both sides of a conflict have their own.
    private static string? ToOrder(Part old, Part now)
    {
        var kept =
            old.Options.Pages is not null || old.JoinsSides ? []
            : old.Options.Curated ? old.Links.FindAll(link => IsKept(old, link))
            : old.IsAdopted ? old.Links.FindAll(link => old.TargetOf(link).State == LinkState.Resolves)
            : [];
        var (keys, place) = (kept.Count == 0 ? [] : now.Links.ConvertAll(link => Key(now, link)), 0);
        var present = keys.ToHashSet();
        var moved = kept.Find(link => present.Contains(Key(old, link)) && (place = keys.IndexOf(Key(old, link), place) + 1) == 0);
        return moved is null ? null : $"move the link {Quote(moved.Url)}, which is not dead";
    }

    private static string Dead(PageLink link) => $"write the link {Quote(link.Url)}, which does not land";

    private static string Working(PageLink link) => $"change the link {Quote(link.Url)}, which is not dead";

    private static int EndOf(PageLink link) =>
        Math.Max(
            link.Position,
            link.Syntax == LinkSyntax.Reference
                ? link.Label.End.Value
                : Math.Max(link.Label.End.Value, link.UrlRange.End.Value + 1)
        );

    private static string Key(Part part, PageLink link) =>
        $"{(link.Syntax == LinkSyntax.Html ? "" : Likeness.LettersAndDigits(part.Source.Text[link.Label]))} {link.Url}";

    private static string? ToChange(Part old, PageLink was, Part now, PageLink link) =>
        !MayBeWritten(now, link, lackedPage: old.TargetOf(was).State is LinkState.NoFile or LinkState.Unmatched) ? Dead(link)
        : IsKept(old, was) && !AreDuplicates(old, was, now, link) ? Working(was)
        : null;

    // A callback's URLs are its caller's to answer for.
    private static bool MayBeWritten(Part part, PageLink link, bool lackedPage) =>
        part.Options.Link is not null
        || part.TargetOf(link).State switch
        {
            LinkState.Resolves or LinkState.NotChecked => true,
            LinkState.OnlyOnForge => part.Options.Pages is not null,
            LinkState.NoAnchor => lackedPage && link.Url[0] != '#',
            _ => false,
        };

    private static bool IsKept(Part part, PageLink link) =>
        part.TargetOf(link) is { State: LinkState.Resolves or LinkState.NotChecked or LinkState.OnlyOnForge } target && !IsOwned(part, link, target);

    // Without links, an entry is the heading's own text, with whatever links that has.
    private static bool IsOwned(Part part, PageLink link, Target target)
    {
        if (part.Toc is not { Options: var options } || (options.Curated && options is { Links: not false, Link: null }))
        {
            return false;
        }

        if (options.Pages is { } glob && part.Entries.Contains(link))
        {
            var isPage = PagePattern.Of(glob, part.Context.Path ?? "") is { } pattern && new PageGlob(pattern).IsMatch(target.Page);
            return LocalLink.IsLocal(link) && (isPage || !Path.HasExtension(target.Path));
        }

        return part.EntryRanges.Contains(link.Position);
    }

    private static bool AreDuplicates(Part old, PageLink was, Part now, PageLink link)
    {
        var (from, to) = (old.TargetOf(was), now.TargetOf(link));
        return from.Page == to.Page
            && old.HeadingOf(was, from) is var (taker, _)
            && now.HeadingOf(link, to) is var (own, _)
            && Likeness.LettersAndDigits(taker.Text) == Likeness.LettersAndDigits(own.Text);
    }
}
