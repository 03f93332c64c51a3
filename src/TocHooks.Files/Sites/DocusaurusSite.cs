using TocHooks.Files.Data;
using TocHooks.Renderers;
using TocHooks.Routing;

namespace TocHooks.Files.Sites;

internal static class DocusaurusSite
{
    private const string Current = "current";
    private const string VersionPrefix = "version-";

    public static Renderer Read(SiteConfig config)
    {
        var root = config.Root;
        var blogs = Instances(root, "blog")
            .SelectMany(options => Translated(config, options, "blog", "", Own(config, options, "blog", "blog")))
            .ToList();
        var pages = Instances(root, "pages")
            .SelectMany(options => Translated(config, options, "pages", "", Own(config, options, "src/pages", "")));
        var docs = Instances(root, "docs").SelectMany(options => Docs(config, options));
        var statics = root.FirstNamed("staticDirectories").Texts.DefaultIfEmpty("static");
        return config.As("docusaurus", new DocusaurusLinks
        {
            Mounts = [.. blogs.Concat(pages).Concat(docs).DistinctBy(mount => mount.Folder).OrderByDescending(mount => mount.Folder.Length)],
            Blogs = blogs.ConvertAll(mount => mount.Folder),
            Statics = [.. statics.Select(folder => new Mount(config.Folder(folder)))],
            HasOwnSlugs = root.FirstNamed("anchors")["maintainCase"].Text == "true",
            Base = SiteConfig.RouteIn(root.FirstNamed("baseUrl").Text),
            TrailingSlash = bool.TryParse(root.FirstNamed("trailingSlash").Text, out var hasSlash) ? hasSlash : null,
            Redirects = RedirectedRoutes(root).ToHashSet(StringComparer.Ordinal),
        });
    }

    /// <summary>The options of each instance of a plugin, with the preset's last.</summary>
    private static IEnumerable<Node> Instances(Node root, string kind) =>
        root.All.Where(node => node.Items is [{ Text: { } name }, _] && name.EndsWith("content-" + kind, StringComparison.Ordinal))
            .Select(node => node.Items[1])
            .Append(root.FirstNamed("presets").FirstNamed(kind))
            .Where(options => options.Text != "false");

    // The list of redirects is often kept in a variable, so its items are known by their shape.
    private static IEnumerable<string> RedirectedRoutes(Node root) =>
        root.All.Where(node => node["to"].Exists).SelectMany(node => node["from"].Texts).Select(route => route.Trim('/'));

    private static Mount Own(SiteConfig config, Node options, string folder, string route) =>
        new(config.Folder(options["path"].Text ?? folder), SiteConfig.RouteIn(options["routeBasePath"].Text ?? route));

    /// <summary>The id of a plugin's instance; null for the default one.</summary>
    private static string? IdOf(Node options) => options["id"].Text is { } id and not "default" ? id : null;

    private static IEnumerable<Mount> Docs(SiteConfig config, Node options)
    {
        var own = Own(config, options, "docs", "docs");
        var prefix = IdOf(options) is { } id ? id + "_" : "";
        var last = options["lastVersion"].Text ?? config.Other(prefix + "versions.json").Texts.FirstOrDefault() ?? Current;

        IEnumerable<Mount> Version(string version, string name, string folder)
        {
            var route = options["versions"][version]["path"].Text ?? DefaultRoute(version, last);
            return Translated(config, options, "docs", name, new Mount(folder, $"{own.Route}/{route.Trim('/')}".Trim('/')));
        }

        return config
            .FoldersIn(config.Folder(prefix + "versioned_docs"))
            .Where(name => name.StartsWith(VersionPrefix, StringComparison.Ordinal))
            .SelectMany(name => Version(name[VersionPrefix.Length..], name, config.Folder($"{prefix}versioned_docs/{name}")))
            .Concat(Version(Current, Current, own.Folder));
    }

    // The last version has the plain route, and each other one its name after that.
    private static string DefaultRoute(string version, string last)
    {
        if (version == last)
        {
            return "";
        }

        return version == Current ? "next" : version;
    }

    private static IEnumerable<Mount> Translated(SiteConfig config, Node options, string kind, string version, Mount mount)
    {
        var suffix = IdOf(options) is { } id ? "-" + id : "";
        var folder = $"docusaurus-plugin-content-{kind}{suffix}/{version}";
        return config
            .FoldersIn(config.Folder("i18n"))
            .Select(language => new Mount(config.Folder($"i18n/{language}/{folder}"), mount.Route, language))
            .Prepend(mount);
    }
}
