using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Resolving;

/// <summary>A glob, split into the folder that it starts from and what is matched below that.</summary>
internal sealed record PagePattern(string Folder, string Glob)
{
    /// <summary>Null if it climbs out of the tree.</summary>
    public static PagePattern? Of(string glob, string pagePath)
    {
        var wildcard = glob.AsSpan().IndexOfAny("*?[{\\");
        if (wildcard < 0 && !FileNames.IsMarkdown(glob))
        {
            return Below(glob, "**", pagePath);
        }

        var split = glob.LastIndexOf('/', wildcard < 0 ? glob.Length - 1 : wildcard) + 1;
        return Below(glob[..split], glob[split..], pagePath);
    }

    private static PagePattern? Below(string folder, string glob, string pagePath) =>
        UrlPath.Resolve(UrlPath.FolderOf(pagePath), folder) is { } path ? new PagePattern(path, glob) : null;
}
