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

        return NamesPage(url[..hash], pagePath, isWikilink) ? hash : -1;
    }

    private static bool NamesPage(string written, string pagePath, bool isWikilink)
    {
        if (isWikilink)
        {
            return $"/{pagePath}".EndsWith($"/{written}.md", StringComparison.OrdinalIgnoreCase);
        }

        return UrlPath.Resolve(UrlPath.FolderOf(pagePath), UrlPath.Decode(written)) == pagePath;
    }
}
