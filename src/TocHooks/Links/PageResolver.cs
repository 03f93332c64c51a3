using TocHooks.Documents;
using TocHooks.Pages;
using TocHooks.Renderers;
using TocHooks.Resolving;
using TocHooks.Routing;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Links;

/// <summary>Where a link to another file leads, or led.</summary>
/// <param name="Path">The file or folder that it names.</param>
/// <param name="Fragment">Decoded; null without a <c>#</c>.</param>
internal sealed record LinkEnd(string Path, string? Fragment)
{
    public bool LacksFile { get; init; }

    public bool IsDead { get; init; }

    /// <summary>Where the file that it lacks has gone, if that is known.</summary>
    public string? MovedTo { get; init; }

    /// <summary>The URL that a dead link should have, if that is certain.</summary>
    public string? Fixed { get; init; }
}

/// <summary>Asks the <see cref="LinkResolver"/> on behalf of one TOC, or of the text outside the markers.</summary>
/// <param name="anchors">The page's headings, with its text.</param>
/// <param name="rendering">How the page is shown.</param>
/// <param name="tree">Null in the library, which reads no files.</param>
internal sealed class PageResolver(PageAnchors anchors, Rendering rendering, TreeContext? tree)
{
    public PageAnchors Anchors => anchors;

    public TreeContext? Tree => tree;

    private LinkResolver Resolver => tree?.Pages.Resolver ?? LinkResolver.WithoutTree;

    private PageSummary Page => field ??= PageSummary.AsOrigin(anchors, rendering);

    /// <summary>Whether a link into the page gets somewhere. Takes a value from <see cref="PageAnchors.TargetId"/>.</summary>
    public bool Resolves(string? targetId) => StateOf(targetId) >= AnchorState.Plausible;

    public AnchorState StateOf(string? targetId)
    {
        if (targetId is null)
        {
            return AnchorState.Missing;
        }

        // Most entries lead to a heading, and that needs no look at the running text.
        var isHeading = anchors.HeadingAt(targetId) is not null || (anchors.IsObsidian && targetId.StartsWith('#'));
        if (isHeading)
        {
            return AnchorState.Found;
        }

        // A TOC's fix would write GitHub's anchor, so on an unknown site every other anchor is left in doubt.
        if (rendering is { IsFromSite: true, LinkRules: UnknownSiteLinks })
        {
            return Page.Ids.OnForge!.Find(targetId) == AnchorState.Found ? AnchorState.Found : AnchorState.Unknown;
        }

        return Resolver.FindOwnAnchor(Page, targetId);
    }

    public Target Resolve(PageLink link)
    {
        if (tree is null || !rendering.LeadsIntoTree(link))
        {
            return Target.NotChecked;
        }

        // A check can leave a route unmatched, but one that a fix has written into an included file must be found.
        var local = new LocalLink(link);
        var target = Resolver.Resolve(local, Page);
        return target.State == LinkState.Unmatched ? Resolver.ResolveAsIncluded(local, Page) ?? target : target;
    }

    /// <summary>Null for a link that does not lead to another file of the tree.</summary>
    /// <param name="link">The link.</param>
    /// <param name="written">Its URL as it is written; empty if no fix is wanted.</param>
    public LinkEnd? Follow(PageLink link, string written)
    {
        var local = new LocalLink(link);
        if (tree is null || !rendering.LinkRules.IsLocal(link) || OwnPageUrl.HashIn(link.Url, rendering.Context.Path, local.IsWikilink) >= 0)
        {
            return null;
        }

        var target = Resolve(link);
        if (target.IsDead)
        {
            return EndOfDeadLink(local, written, target, tree);
        }

        var path = target.Path.Length > 0 ? target.Page ?? target.Path : UrlPath.Resolve(UrlPath.FolderOf(Page.Path), local.Path);
        return path is null ? null : new LinkEnd(path, local.Fragment);
    }

    /// <summary>The anchor that a heading has now, if a base revision shows that it was renamed.</summary>
    public string? Renamed(string fragment) => tree?.Fixer.Renamed(rendering.Path, fragment)?.Anchor;

    private LinkEnd EndOfDeadLink(LocalLink link, string written, Target target, TreeContext context)
    {
        var lacksFile = target.State == LinkState.NoFile;
        var mayBeFixed = link.Source.HasUrlRange && written.Length > 0 && Page.Rules is not SiteLinks { Fault: not null };
        var fix = mayBeFixed ? context.Fixer.FixFor(link, Page, target) : null;
        return new LinkEnd(target.Page ?? target.Path, link.Fragment)
        {
            IsDead = true,
            LacksFile = lacksFile,
            MovedTo = lacksFile ? context.Fixer.FixFor(link.WithUrl(link.Url.Split('#')[0]), Page, target)?.Path : null,
            Fixed = fix is null ? null : new LinkEditor(link, Page, context.Pages).Write(written, fix),
        };
    }
}
