using TocHooks.Routing;
using TocHooks.Files.Data;
using TocHooks.Renderers;

namespace TocHooks.Files.Sites;

internal static class DocusaurusSite
{
    public static Renderer Read(SiteConfig config)
    {
        var all = config.Root.All.ToList();
        Node Setting(string key) => all.Select(node => node[key]).FirstOrDefault(value => value.Exists) ?? new Node();

        // The preset's instance of a plugin, and each further one.
        IEnumerable<Node> Instances(string kind) =>
            all.Where(node => node.Items is [{ Text: { } name }, _] && name.EndsWith("content-" + kind, StringComparison.Ordinal))
                .Select(node => node.Items[1])
                .Append(Setting("presets").All.Select(node => node[kind]).FirstOrDefault(value => value.Exists) ?? new Node())
                .Where(options => options.Text != "false");

        var blogs = Instances("blog")
            .SelectMany(options => Translated(config, options, "blog", "", Own(config, options, "blog", "blog")))
            .ToList();
        var pages = Instances("pages")
            .SelectMany(options => Translated(config, options, "pages", "", Own(config, options, "src/pages", "")));
        return config.As("docusaurus", new DocusaurusLinks
        {
            Mounts =
            [
                .. blogs
                    .Concat(pages)
                    .Concat(Instances("docs").SelectMany(options => Docs(config, options)))
                    .DistinctBy(mount => mount.Folder)
                    .OrderByDescending(mount => mount.Folder.Length),
            ],
            Blogs = blogs.ConvertAll(mount => mount.Folder),
            Statics =
            [
                .. Setting("staticDirectories")
                    .Texts.DefaultIfEmpty("static")
                    .Select(folder => new Mount(config.Folder(folder))),
            ],
            HasOwnSlugs = Setting("anchors")["maintainCase"].Text == "true",
            Base = SiteConfig.RouteIn(Setting("baseUrl").Text),
        });
    }

    private static Mount Own(SiteConfig config, Node options, string folder, string route) =>
        new(config.Folder(options["path"].Text ?? folder), SiteConfig.RouteIn(options["routeBasePath"].Text ?? route));

    // The last version has the plain route, and each other one its name after that.
    private static IEnumerable<Mount> Docs(SiteConfig config, Node options)
    {
        var (own, lead) = (Own(config, options, "docs", "docs"), options["id"].Text is { } id and not "default" ? id + "_" : "");
        var versions = config.Other(lead + "versions.json").Texts.ToList();
        var last = options["lastVersion"].Text ?? versions.FirstOrDefault() ?? "current";
        var folders = config
            .FoldersIn(config.Folder(lead + "versioned_docs"))
            .Where(name => name.StartsWith("version-", StringComparison.Ordinal));
        return folders.Append("current").SelectMany(folder =>
        {
            var version = folder == "current" ? folder : folder["version-".Length..];
            var route = options["versions"][version]["path"].Text ?? (version == last ? "" : version == "current" ? "next" : version);
            var mount = new Mount(
                version == "current" ? own.Folder : config.Folder($"{lead}versioned_docs/{folder}"),
                $"{own.Route}/{route.Trim('/')}".Trim('/')
            );
            return Translated(config, options, "docs", folder, mount);
        });
    }

    private static IEnumerable<Mount> Translated(SiteConfig config, Node options, string kind, string version, Mount mount)
    {
        var plugin = $"docusaurus-plugin-content-{kind}{(options["id"].Text is { } id and not "default" ? "-" + id : "")}";
        return config
            .FoldersIn(config.Folder("i18n"))
            .Select(language => new Mount(config.Folder($"i18n/{language}/{plugin}/{version}"), mount.Route, language))
            .Prepend(mount);
    }
}
