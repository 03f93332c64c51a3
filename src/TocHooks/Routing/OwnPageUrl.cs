using TocHooks.Text;

namespace TocHooks.Routing;

internal static class OwnPageUrl
{
    /// <summary>Where the <c>#</c> stands in a URL that leads to a place on its own page; -1 in any other.</summary>
    public static int HashIn(string url, string? pagePath, bool isWikilink)
    {
        var hash = url.IndexOf('#');
        if (hash <= 0 || pagePath is null)
        {
            return hash == 0 ? 0 : -1;
        }

        var path = isWikilink ? url[..hash] : UrlPath.Decode(url[..hash]);
        var isOwn = isWikilink
            ? $"/{pagePath}".EndsWith($"/{path}.md", StringComparison.OrdinalIgnoreCase)
            : UrlPath.Resolve(UrlPath.FolderOf(pagePath), path) == pagePath;
        return isOwn ? hash : -1;
    }
}
