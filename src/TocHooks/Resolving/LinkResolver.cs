using TocHooks.Documents;
using TocHooks.Pages;
using TocHooks.Routing;
using TocHooks.Trees;

namespace TocHooks.Resolving;

/// <summary>
/// Follows a link as its page's renderer does: to a file by the renderer's rules, and then to its anchor. It answers alike for
/// a TOC's entry, a link in a note, a link in the text and the guard.
/// </summary>
/// <param name="tree">Null in the library, which reads no files and so knows only a page's own anchors.</param>
internal sealed class LinkResolver(PageTree? tree)
{
    public static readonly LinkResolver WithoutTree = new(tree: null);

    /// <summary>Resolves a link of a page. In an included file, it may also start from a page that includes that file.</summary>
    public Target Resolve(LocalLink link, PageSummary from)
    {
        var target = ResolveFrom(from, link);
        var isDead = target.IsDead || target.State == LinkState.OnlyOnForge;
        return isDead ? ResolveAsIncluded(link, from) ?? target : target;
    }

    /// <summary>Where a link leads from the pages that include its file; null if it works from none.</summary>
    public Target? ResolveAsIncluded(LocalLink link, PageSummary file)
    {
        Target? mayWork = null;
        foreach (var includer in tree?.Includers.Of(file) ?? [])
        {
            var target = ResolveFrom(includer, link) with { Includer = includer.Path };
            if (target.State == LinkState.Resolves)
            {
                return target;
            }

            // For a page of the site, an includer that cannot match the link either is no excuse.
            if (target.State == LinkState.NotChecked || (target.State == LinkState.Unmatched && !file.Rendering.IsFromSite))
            {
                mayWork ??= target;
            }
        }

        return mayWork;
    }

    /// <summary>Resolves a link as if it stood in <paramref name="from"/>, whichever pages include that.</summary>
    public Target ResolveFrom(PageSummary from, LocalLink link)
    {
        if (from.Options.RootIn(link.Url) is > 0 and var root)
        {
            return ResolveFullUrl(link.WithUrl("/" + link.Url[root..].TrimStart('/')), from);
        }

        if (!from.Rules.ChecksLinksIn(from.Path))
        {
            return Target.NotChecked;
        }

        var target = ResolveBy(from.Rules, link, from);
        var mayWorkOnForge = target.IsDead && from.Rendering.IsFromSite && link.Source.Syntax != LinkSyntax.Literal;
        if (mayWorkOnForge && ResolveBy(ForgeLinks.Default, link, from) is { State: LinkState.Resolves } onForge)
        {
            return onForge with { State = LinkState.OnlyOnForge };
        }

        return target;
    }

    /// <summary>For a link that is only a fragment. In an included file, it also leads into the pages that include that file.</summary>
    public AnchorState FindOwnAnchor(PageSummary page, string fragment)
    {
        var state = FindAnchor([page], fragment);
        if (state != AnchorState.Missing || tree is null || page.Rules is not SiteLinks site || !site.IsPartial(page.Path))
        {
            return state;
        }

        var includers = tree.PagesOf(site).Select(tree.SummaryAt).OfType<PageSummary>();
        return FindAnchor(includers.Where(includer => IncludedBy(includer).Contains(page.Path)), fragment);
    }

    private Target ResolveFullUrl(LocalLink rooted, PageSummary from)
    {
        var target = ResolveBy(ForgeLinks.Default, rooted, from);
        if (target is not { Page: { } page, State: LinkState.Resolves or LinkState.NoAnchor } || rooted.Fragment is null)
        {
            return target;
        }

        // A page that is set to another renderer has that one's ids, and the front page may be another README than the root's.
        var hasOtherIds = tree!.SummaryAt(page) is { Rules.ShowsSources: false, Rendering.IsFromSite: false };
        var mayBeOtherReadme = rooted.Path == "/" && tree.Files.HasFile(".github/README.md");
        return hasOtherIds || mayBeOtherReadme ? target with { State = LinkState.NotChecked } : target;
    }

    private Target ResolveBy(LinkRules rules, LocalLink link, PageSummary from)
    {
        var target = Locate(rules, link, from);
        if (target is not { State: LinkState.Resolves, Page: { } path } || link.Fragment is null || NamesNoAnchor(link, rules))
        {
            return target;
        }

        var page = path == from.Path ? from : PageAt(path, rules);
        return (page is null ? AnchorState.Unknown : FindAnchor(page, link, rules)) switch
        {
            AnchorState.Found => target,
            AnchorState.Missing => target with { State = LinkState.NoAnchor },
            _ => target with { State = LinkState.NotChecked },
        };
    }

    private PageSummary? PageAt(string path, LinkRules rules) => rules is VaultLinks ? tree!.NoteAt(path) : tree!.SummaryAt(path);

    private Target Locate(LinkRules rules, LocalLink link, PageSummary from)
    {
        if (link.Path.Length == 0)
        {
            return new Target(LinkState.Resolves, from.Path, from.Path) { Form = LinkForm.SamePage };
        }

        if (tree is null)
        {
            return Target.NotChecked;
        }

        // A text from an editor may have no file yet.
        var target = rules.Locate(link, OriginOf(from));
        return target.State == LinkState.NoFile && target.Path == from.Path ? Target.File(from.Path) with { Form = target.Form } : target;
    }

    // A forge's query asks for the source, whose fragments are lines. An include's fragment names a part of it.
    private static bool NamesNoAnchor(LocalLink link, LinkRules rules) =>
        (rules.ShowsSources && link.Query.Length > 1 && link.Path.Length > 0)
        || link.Source.Kind == LinkKind.Include
        || (link.Source.Kind == LinkKind.Source && link.Source.Syntax != LinkSyntax.Literal);

    private AnchorState FindAnchor(PageSummary page, LocalLink link, LinkRules rules)
    {
        if (rules.ShowsSources && page.Ids.OnForge is { } onForge)
        {
            // Obsidian follows such a link too, and its readers may be the only ones.
            var worksAsNote = page.Rendering.IsFromVault && page.Ids.Find(link.Fragment!) == AnchorState.Found;
            return worksAsNote ? AnchorState.Found : onForge.Find(link.Fragment!);
        }

        return link.Path.Length == 0 ? FindOwnAnchor(page, link.Fragment!) : FindAnchor([page], link.Fragment!);
    }

    /// <summary>Looks in some pages and in all that they include, each file once.</summary>
    private AnchorState FindAnchor(IEnumerable<PageSummary> pages, string fragment)
    {
        var best = AnchorState.Missing;
        var waiting = new Queue<PageSummary?>(pages);
        var seen = new HashSet<string?>();
        while (waiting.TryDequeue(out var page))
        {
            var state = page?.Ids.Find(fragment) ?? AnchorState.Unknown;
            if (state == AnchorState.Found)
            {
                return state;
            }

            best = state > best ? state : best;
            foreach (var path in page is null ? [] : IncludedBy(page).Where(seen.Add))
            {
                waiting.Enqueue(tree?.SummaryAt(path));
            }
        }

        return best;
    }

    /// <summary>Null stands for a file that cannot be found.</summary>
    public IEnumerable<string?> IncludedBy(PageSummary page) =>
        page.Ids.Includes.SelectMany(include => tree is null ? [null] : page.Rules.Included(include, OriginOf(page)));

    public Origin OriginOf(PageSummary page) => new(tree!, OutputOf(page.Path) ?? page.Path, page.Rendering.Context.Vault ?? "");

    /// <summary>MarkdownSnippets writes <c>mdsource/oak.source.md</c> to <c>oak.md</c>, and its links start from there.</summary>
    private static string? OutputOf(string path)
    {
        const string Ending = ".source.md";
        if (!path.EndsWith(Ending, StringComparison.Ordinal))
        {
            return null;
        }

        return string.Join('/', path[..^Ending.Length].Split('/').Where(name => name != "mdsource")) + ".md";
    }
}
