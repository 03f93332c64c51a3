using TocHooks.Addressing;
using TocHooks.Findings;
using TocHooks.Hosts;
using TocHooks.Tocs.Lists;

namespace TocHooks.Judging;

/// <summary>Keeps a repair from rewriting links that land by a rule which only their site knows.</summary>
internal static class OwnRules
{
    public static bool MayExplain(TocBlock toc) =>
        toc.Options is { Pages: null, Links: not false }
        && (toc.Anchors.Rule.IsGuess || (toc.Options is { HasFoundHost: true, LinkRules: OpaqueLinks } && HasUnknownLink(toc)));

    public static string Describe(TocOptions options) =>
        $"the site of {Printable.Quote(((SiteLinks)options.LinkRules).Config!)} makes fragments by a rule of its own; if some host's rule is the same, name that host in anchors";

    // Such a builder mostly agrees with GitHub. A link that GitHub's rule makes from its label is only out of date.
    private static bool HasUnknownLink(TocBlock toc) =>
        toc.OtherLinks.Exists(link => !toc.Anchors.Lands(link.Landing))
        || toc.List.Entries.Exists(entry =>
            entry is { Content.IsInPageLink: true, Landing: { } landing }
            && !toc.Anchors.Lands(landing)
            && !landing.StartsWith(entry.Content.VisibleLabel.AsGitHub(), StringComparison.Ordinal)
        );
}
