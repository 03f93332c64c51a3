using TocHooks.Addressing;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Links;

/// <summary>Follows a link as its page's host does: to a file by the host's rules, and then to its fragment.</summary>
internal static class LinkResolver
{
    private const int DeepestInclude = 8;

    /// <summary>Resolves a link as if it stood in <paramref name="from"/>.</summary>
    public static Target Resolve(this ParsedTree tree, LocalLink link, LinkedPage from)
    {
        if (from.Options.RootIn(link.Url) is > 0 and var root)
        {
            return tree.FromRoot(link with { Source = link.Source with { Url = "/" + link.Url[root..].TrimStart('/') } }, from);
        }

        if (!from.Rules.Judges(from.Path))
        {
            return Target.NotJudged;
        }

        var target = tree.Resolve(link, from, from.Rules);
        return
            target.IsDead
            && from.Options.HasFoundHost
            && link.Source.Syntax != LinkSyntax.Literal
            && tree.Resolve(link, from, ForgeLinks.Default) is { Reach: Reach.Lands } shown
            ? shown with
            {
                Reach = Reach.OnlyOnForge,
            }
            : target;
    }

    public static Origin OriginOf(this ParsedTree tree, LinkedPage page) => new(tree, page.Path, page.Options.VaultFolder);

    // A page that is set to another host has that host's ids, and the front page may be another README than the root's.
    private static Target FromRoot(this ParsedTree tree, LocalLink link, LinkedPage from) =>
        tree.Resolve(link, from, ForgeLinks.Default) is var target
        && target is { Page: { } page, Reach: Reach.Lands or Reach.NoFragment }
        && link.Fragment is not null
        && (
            tree.PageAt(page) is { Rules.ShowsSources: false, Options.HasFoundHost: false }
            || (link.Path == "/" && tree.Files.HasFile(".github/README.md"))
        )
            ? target with
            {
                Reach = Reach.NotJudged,
            }
            : target;

    private static Target Resolve(this ParsedTree tree, LocalLink link, LinkedPage from, LinkRules rules)
    {
        var target = link.Path.Length == 0 ? new Target(Reach.Lands, from.Path, from.Path) : rules.Locate(link, tree.OriginOf(from));

        // A text from an editor may have no file yet.
        target = target.Reach == Reach.NoFile && target.Path == from.Path ? Target.File(from.Path) : target;
        if (target is not { Reach: Reach.Lands, Page: { } path } || link.Fragment is not { } fragment || NamesNoId(link, rules, path))
        {
            return target;
        }

        var has = (path == from.Path ? from : tree.PageAt(path)) switch
        {
            null => null,
            { Options.HasFoundHost: true } page when rules.ShowsSources => page.HasOnForge(fragment),
            var page => tree.Has(page, fragment, DeepestInclude) is var own && own == false && link.Path.Length == 0
                ? tree.HasWhereIncluded(page, fragment)
                : own,
        };
        return has switch
        {
            true => target,
            false => target with { Reach = Reach.NoFragment },
            null => target with { Reach = Reach.NotJudged },
        };
    }

    // A forge's query asks for the source, whose fragments are lines. An include's fragment names a part of it.
    private static bool NamesNoId(LocalLink link, LinkRules rules, string page) =>
        (rules.ShowsSources && link.Query.Length > 1 && link.Path.Length > 0)
        || (link.Fragment == "readme" && FileNames.IsReadme(Addresses.NameOf(page)))
        || link.Source.Kind == LinkKind.Include
        || (link.Source.Kind == LinkKind.Source && link.Source.Syntax != LinkSyntax.Literal);

    /// <summary>Whether some included files have an id. Null where that cannot be known, as for a file that is null.</summary>
    public static bool? AnyHas(this ParsedTree tree, IEnumerable<string?> parts, string id, int depth = DeepestInclude) =>
        parts.Aggregate((bool?)false, (has, path) =>
            has | (path is not null && tree.PageAt(path) is { } part ? tree.Has(part, id, depth - 1) : null)
        );

    private static bool? Has(this ParsedTree tree, LinkedPage page, string id, int depth) =>
        page.Has(id) ? true : (page.MayHave(id) ? null : false) | tree.AnyHas(depth == 0 ? [] : tree.IncludedBy(page), id, depth);

    // A part's own links lead into the pages that pull it in.
    private static bool? HasWhereIncluded(this ParsedTree tree, LinkedPage part, string id) =>
        part.Rules is SiteLinks site && site.IsPartial(part.Path)
            ? tree.PagesOf(site)
                .Select(tree.PageAt)
                .Where(page => page is not null && tree.IncludedBy(page).Contains(part.Path))
                .Aggregate((bool?)false, (has, page) => has | tree.Has(page!, id, DeepestInclude))
            : false;

    private static IEnumerable<string?> IncludedBy(this ParsedTree tree, LinkedPage page) =>
        page.Includes.SelectMany(include => page.Rules.Included(include, tree.OriginOf(page)));
}
