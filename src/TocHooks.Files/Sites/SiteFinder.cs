using System.Collections.Concurrent;
using TocHooks.Routing;
using TocHooks.Renderers;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Sites;

/// <summary>Finds the site that builds a page, in one version of a tree. It is thread-safe.</summary>
internal sealed class SiteFinder(Snapshot files)
{
    // A site in one of these may take its pages from elsewhere in the tree.
    private static readonly string[] UsualHomes = ["website", "docs", "site", "docfx"];

    private static readonly (string[] Names, Func<SiteConfig, Renderer?> Read)[] Builders =
    [
        (["docfx.json"], DocFxSite.Read),
        (["mkdocs.yml", "mkdocs.yaml"], MkDocsSite.Read),
        (VitePressSite.Names, VitePressSite.Read),
        (["docusaurus.config.js", "docusaurus.config.ts", "docusaurus.config.mjs", "docusaurus.config.mts", "docusaurus.config.cjs"], DocusaurusSite.Read),
        (["hugo.toml", "hugo.yaml", "hugo.yml", "hugo.json", "config.toml", "config.yaml", .. HugoSite.InFolder], HugoSite.Read),
        (["book.toml"], MdBookSite.Read),
        (["astro.config.mjs", "astro.config.ts"], SmallSites.Astro),
        (["conf.py"], SmallSites.Sphinx),
        (["index.html"], SmallSites.Docsify),
        (["_config.yml"], JekyllSite.Read),
    ];

    private readonly ConcurrentDictionary<string, Lazy<List<Renderer>>> atFolder = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, List<Renderer>> inReach = new(StringComparer.Ordinal);

    public static bool MayBeConfig(string path) =>
        path.EndsWith("versions.json", StringComparison.Ordinal)
        || UrlPath.NameOf(path) == MdBookLinks.Summary
        || VitePressSite.MayBePart(path)
        || Array.Exists(Builders, builder =>
            Array.Exists(builder.Names, name => $"/{path}".EndsWith("/" + name, StringComparison.Ordinal))
        );

    /// <summary>The nearest site that has the file as a page or as its navigation.</summary>
    public Renderer? Of(string path) =>
        InReachOf(UrlPath.FolderOf(path))
            .Find(renderer => renderer.Links is SiteLinks site && (site.Navigation(path) is not null || site.Builds(path)));

    private List<Renderer> InReachOf(string folder) => inReach.GetOrAdd(folder, _ => [.. At(folder), .. Around(folder)]);

    private IEnumerable<Renderer> Around(string folder) =>
        folder.Length > 0 ? InReachOf(UrlPath.FolderOf(folder)) : UsualHomes.Where(home => files.MayHave("", home)).SelectMany(At);

    private List<Renderer> At(string folder) => atFolder.GetOrAdd(folder, _ => new(() => ReadSitesAt(folder))).Value;

    // Each builder makes one site at most, from the first of its files that it can read.
    private List<Renderer> ReadSitesAt(string folder)
    {
        var sites = new List<Renderer>();
        foreach (var (names, read) in Builders)
        {
            foreach (var name in names)
            {
                if (ConfigAt(folder, name) is { } config && read(config) is { } site)
                {
                    sites.Add(site);
                    break;
                }
            }
        }

        return sites;
    }

    private SiteConfig? ConfigAt(string folder, string name)
    {
        var slash = name.IndexOf('/');
        var firstSegment = slash < 0 ? name : name.AsSpan(0, slash);
        if (!files.MayHave(folder, firstSegment))
        {
            return null;
        }

        var path = UrlPath.Join(folder, name);
        return files.TextOf(path) is { } text ? new SiteConfig(files, path, folder, text) : null;
    }
}
