using TocHooks.Text;

namespace TocHooks.Addressing;

internal static class OwnAddress
{
    /// <summary>Where the <c>#</c> stands in an address that leads to a place on its own page; -1 in any other.</summary>
    public static int HashIn(string address, string? pagePath, bool isWikilink)
    {
        var hash = address.IndexOf('#');
        if (hash <= 0 || pagePath is null)
        {
            return hash == 0 ? 0 : -1;
        }

        var path = isWikilink ? address[..hash] : Addresses.Decode(address[..hash]);
        var isOwn = isWikilink
            ? $"/{pagePath}".EndsWith($"/{path}.md", StringComparison.OrdinalIgnoreCase)
            : Addresses.Resolve(Addresses.FolderOf(pagePath), path) == pagePath;
        return isOwn ? hash : -1;
    }
}
