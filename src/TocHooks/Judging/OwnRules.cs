using TocHooks.Addressing;
using TocHooks.Findings;
using TocHooks.Hosts;
using TocHooks.Tocs.Lists;

namespace TocHooks.Judging;

/// <summary>Keeps a repair from rewriting links that may land by a rule, or in a file, that only their site knows.</summary>
internal static class OwnRules
{
    /// <summary>Why a TOC cannot be judged; null if it can.</summary>
    public static string? DoubtOf(TocBlock toc)
    {
        if (toc.Options is not { Pages: null, Links: not false, LinkRules: SiteLinks })
        {
            return null;
        }

        var isOpaque = toc.Options is { HasFoundHost: true, LinkRules: OpaqueLinks };
        if (toc.Anchors.Rule.IsGuess || (isOpaque && Unexplained(toc, _ => true).Any()))
        {
            return Describe(toc.Options);
        }

        return Unexplained(toc, id => toc.Anchors.HasFurtherId!(id) is null).FirstOrDefault() is { } hidden
            ? $"{Printable.Quote("#" + hidden)} may lead into something that the page includes; if it is dead, change or remove that link"
            : null;
    }

    public static string Describe(TocOptions options) =>
        $"the site of {Printable.Quote(((SiteLinks)options.LinkRules).Config!)} makes fragments by a rule of its own; if some host's rule is the same, name that host in anchors";

    // A link that was made from its label, by another host's rule, or for a heading since renamed, is only out of date.
    private static IEnumerable<string> Unexplained(TocBlock toc, Predicate<string> mayExist)
    {
        var (anchors, search) = (toc.Anchors, new HeadingSearch(toc.Anchors));
        bool IsExplained(EntryContent entry, string id) =>
            (
                toc.Options.LinkRules is OpaqueLinks
                    ? id.StartsWith(entry.VisibleLabel.AsGitHub(), StringComparison.Ordinal)
                    : !entry.HasOwnLabel || search.WithFragmentElsewhere(id).Count > 0
            )
            || toc.Options.PageSource?.Renamed(id, toc.Options) is not null;

        bool IsInDoubt(string? id) => id is not null && !anchors.Lands(id) && mayExist(id);

        return toc
            .List.Entries.Where(entry => IsInDoubt(entry.Landing) && !IsExplained(entry.Content, entry.Landing!))
            .Select(entry => entry.Landing)
            .Concat(toc.OtherLinks.Select(link => link.Landing).Where(IsInDoubt))
            .OfType<string>();
    }
}
