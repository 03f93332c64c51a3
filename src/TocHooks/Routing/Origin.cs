using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>What a renderer's rules may ask of one version of a tree.</summary>
internal interface IPageTree
{
    Snapshot Files { get; }

    PathSearch Search { get; }

    /// <summary>False for a plain folder, which may be only a part of the tree that links start from.</summary>
    bool HasKnownRoot { get; }

    /// <summary>Whether a vault that holds the whole tree has a note or file of some name.</summary>
    bool IsInOuterVault(string name);

    /// <summary>The values that a page's front matter has under a key.</summary>
    IEnumerable<string> FrontMatterOf(string page, string key);

    /// <summary>A site's pages by each of their routes.</summary>
    ILookup<string, string> RoutesOf(SiteLinks site);
}

/// <summary>The page that a link stands in, and the top of its vault.</summary>
internal sealed record Origin(IPageTree Tree, string Page, string Vault = "")
{
    public Snapshot Files => Tree.Files;

    public string Folder { get; } = UrlPath.FolderOf(Page);

    /// <summary>The path that a relative or rooted one leads to; null if it climbs out of the tree.</summary>
    public string? Beside(string path) => UrlPath.Resolve(Folder, path);
}
