using TocHooks.Files.Data;
using TocHooks.Parsing;
using TocHooks.Renderers;
using TocHooks.Routing;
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
            return config.AsUnknown(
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
        var routes = RoutesOf(config, source);
        var relativeLinks = RelativeLinksOf(config);
        var site = config.As("jekyll", new JekyllLinks
        {
            Mounts = [new Mount(source)],
            Statics =
            [
                .. routes.Collections.Where(collection => collection.Value is { IsBuilt: true, Permalink: null })
                    .Select(collection => new Mount(UrlPath.Join(routes.CollectionsFolder, "_" + collection.Key), collection.Key)),
            ],
            Base = SiteConfig.RouteIn(root["baseurl"].Text),
            HasOwnSlugs =
                root["kramdown"]["auto_id_prefix"].Text is { Length: > 0 } || root["kramdown"]["input"].Text is "kramdown" or "Kramdown",
            Routes = routes,
            InPages = relativeLinks,
            InCollections = root["relative_links"]["collections"].Text == "true" ? relativeLinks : RelativeLinks.Off,
            Excludes = path =>
                UrlPath.Below(source, path) is { } rest
                && (SiteLinks.IsHidden(rest) || excluded.Exists(glob => glob.IsMatch(rest))),
        });
        return root["kramdown"]["parse_block_html"].Text == "true" ? site with { Reads = site.Reads & ~Dialect.RawHtml } : site;
    }

    private static JekyllRoutes RoutesOf(SiteConfig config, string source)
    {
        // The collections are a list of names, or a map with their settings.
        var root = config.Root;
        var collections = new Dictionary<string, (bool IsBuilt, string? Permalink)>();
        foreach (var name in root["collections"].Texts)
        {
            collections[name] = (false, null);
        }

        foreach (var (name, settings) in root["collections"].Members)
        {
            collections[name] = (settings["output"].Text == "true", settings["permalink"].Text);
        }

        return new JekyllRoutes
        {
            Source = source,
            CollectionsFolder = UrlPath.Resolve(source, (root["collections_dir"].Text ?? "").Trim('/')) ?? source,
            Style = root["permalink"].Text is { Length: > 0 } style ? style : "date",
            Collections = collections,
            Defaults = [.. root["defaults"].Items.OrderBy(item => item["scope"]["path"].Text?.Length ?? 0).Select(item => DefaultsOf(item, root))],
            HasTimeZone = root["timezone"].Text is not (null or "" or "UTC" or "Etc/UTC"),
        };
    }

    private static JekyllDefaults DefaultsOf(Node item, Node root)
    {
        var written = (item["scope"]["path"].Text ?? "").Trim('/');
        var path = UrlPath.Below((root["collections_dir"].Text ?? "").Trim('/'), written) ?? written;
        var globs = Glob.WithContents(path).ToList();
        var ownType = item["scope"]["type"].Text;
        bool Applies(string name, string type) => (ownType ?? type) == type && (path is "" or "." || globs.Exists(glob => glob.IsMatch(name)));

        var values = item["values"].Members.SelectMany(member => member.Value.Texts, (member, text) => (member.Key, Text: text));
        return new JekyllDefaults(Applies, values.ToLookup(value => value.Key, value => value.Text));
    }

    private static RelativeLinks RelativeLinksOf(SiteConfig config)
    {
        const string Plugin = "jekyll-relative-links";
        var root = config.Root;
        if (root["relative_links"]["enabled"].Text == "false")
        {
            return RelativeLinks.Off;
        }

        var gems = (config.Files.TextOf(config.Folder("Gemfile")) ?? "").Split('\n').Select(line => line.Split('#')[0]);
        bool HasGem(string name) => gems.Any(line => line.Contains(name, StringComparison.Ordinal));

        // A Gemfile without the plugin proves nothing, because GitHub Pages does not read it.
        var isOn = root["plugins"].Texts.Concat(root["gems"].Texts).Contains(Plugin) || HasGem(Plugin) || HasGem("github-pages");
        return isOn ? RelativeLinks.On : RelativeLinks.Maybe;
    }
}
