using TocHooks.Documents;
using TocHooks.Renderers;
using TocHooks.Resolving;
using TocHooks.Routing;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.History;

/// <summary>
/// The names that a change has taken away: of files, folders and routes that are gone, and of anchors that are gone or may
/// mean another section. A link that the change breaks has one of them in its URL.
/// </summary>
internal sealed class LostNameFinder(PageTree before, PageTree now, Func<FileChange, PageVersions> versionsOf)
{
    public IEnumerable<string> In(FileChange change)
    {
        if (change.Before is not { } old)
        {
            return [];
        }

        var names = PathNames(change, old);
        if (FileNames.IsMarkdown(old))
        {
            names = names.Concat(Anchors(change, old)).Concat(Routes(change));
        }

        return names.Where(name => name.Length > 0);
    }

    private IEnumerable<string> PathNames(FileChange change, string old)
    {
        // Where the earlier text cannot be read, any anchor of it may be gone.
        var hasLeft = old != change.After;
        if (hasLeft || (FileNames.IsMarkdown(old) && !versionsOf(change).Before.IsReadable))
        {
            yield return Path.GetFileNameWithoutExtension(old).IfEmpty(UrlPath.NameOf(old));
        }

        for (var folder = UrlPath.FolderOf(old); hasLeft && now.Files.Find(folder) == Presence.Missing; folder = UrlPath.FolderOf(folder))
        {
            yield return UrlPath.NameOf(folder);
        }
    }

    private IEnumerable<string> Anchors(FileChange change, string old)
    {
        // A link to a page that has left has the page's name. Only a README is also reached without it, through its folder.
        var stays = old == change.After;
        if (!stays && !FileNames.IsReadme(UrlPath.NameOf(old)))
        {
            return [];
        }

        var both = versionsOf(change);
        bool KeepsAnchor(Section section) => stays && both.SuccessorOf(section)?.Heading.Anchor == section.Heading.Anchor;
        bool KeepsId(string id) => stays && now.SummaryAt(old)?.Ids.Find(id) == AnchorState.Found;

        // In a vault an anchor is a path such as "Oak#Bark", and a heading's id is its place, such as "#3".
        var ofHeadings = both
            .Before.All.Where(section => !KeepsAnchor(section))
            .SelectMany(section => section.Heading.Heading.HtmlAnchors.Append(section.Heading.Anchor.Split('#')[^1]));
        var ids = before.SummaryAt(old)?.Ids.All ?? [];
        return ofHeadings.Concat(ids.Where(id => !id.StartsWith('#') && !KeepsId(id)));
    }

    // A site's links may name a page by what its front matter says, and a page's ids may come from the files that it includes.
    private IEnumerable<string> Routes(FileChange change)
    {
        var lostRoutes = RoutesOf(before, change.Before).Except(RoutesOf(now, change.After));
        var lostIncludes = IncludesOf(before, change.Before).Except(IncludesOf(now, change.After));
        return lostRoutes.Select(LastNameOf).Concat(lostIncludes.Select(_ => "#"));
    }

    private static string LastNameOf(string route) => UrlPath.NameOf(route.TrimEnd('/')).Split(':')[^1].IfEmpty("/");

    private static IEnumerable<string> RoutesOf(PageTree tree, string? path)
    {
        if (tree.SummaryAt(path) is not { Rules: SiteLinks { Config: not null } site })
        {
            return [];
        }

        return site.RoutesOf(path!, tree);
    }

    private static string[] IncludesOf(PageTree tree, string? path) => tree.SummaryAt(path)?.Ids.Includes ?? [];
}
