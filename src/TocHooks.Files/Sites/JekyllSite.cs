using TocHooks.Routing;
using TocHooks.Renderers;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Sites;

internal static class JekyllSite
{
    public static Renderer Read(SiteConfig config)
    {
        // Hexo and Jupyter Book give their configuration the same name.
        var root = config.Root;
        if (root["source_dir"].Text is not null || config.Files.HasFile(config.Folder("_toc.yml")))
        {
            return SmallSites.Opaque(
                config,
                root["source_dir"].Exists ? "hexo" : "jupyter-book",
                config.Folder(root["source_dir"].Text)
            );
        }

        var source = config.Folder(root["source"].Text);
        var excluded = root["exclude"]
            .Texts.Append("vendor")
            .Select(pattern => pattern.Trim('/'))
            .Where(pattern => pattern.Length > 0)
            .SelectMany(Glob.WithContents)
            .ToList();
        var site = config.As("jekyll", new JekyllLinks
        {
            Mounts = [new Mount(source)],
            Base = SiteConfig.RouteIn(root["baseurl"].Text),
            HasOwnSlugs =
                root["kramdown"]["auto_id_prefix"].Text is { Length: > 0 } || root["kramdown"]["input"].Text is "kramdown" or "Kramdown",
            IsPretty = root["permalink"].Text is "pretty" or [.., '/'],
            Excludes = path =>
                UrlPath.Below(source, path) is { } rest
                && (SiteLinks.IsHidden(rest) || excluded.Exists(glob => glob.IsMatch(rest))),
        });
        return root["kramdown"]["parse_block_html"].Text == "true" ? site with { Reads = site.Reads & ~Dialect.RawHtml } : site;
    }
}
