using System.Text.RegularExpressions;
using TocHooks.Files.Data;
using TocHooks.Renderers;
using TocHooks.Routing;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Sites;

internal static partial class DocFxSite
{
    public static Renderer? Read(SiteConfig config)
    {
        if (!config.Text.Contains('{'))
        {
            return null;
        }

        var build = config.Root["build"];
        List<Group> GroupsIn(string key) => build[key].Each.ConvertAll(group => new Group(config, group));

        var content = config.Fault is null ? GroupsIn("content") : [new Group(config, new Node { Text = "**" })];
        var resources = GroupsIn("resource");
        List<Group> pages = [.. content, .. GroupsIn("overwrite")];
        List<Group> published = [.. content, .. resources];
        IEnumerable<string> PlacesOf(string path) => published.Where(group => group.Has(path)).Select(group => group.PlaceOf(path));

        return config.As("docfx", new DocFxLinks
        {
            Mounts = MountsOf(pages),
            Statics = MountsOf(resources),
            Base = SiteConfig.RouteIn(build["sitemap"]["baseUrl"].Text),
            Excludes = path => !pages.Exists(group => group.Has(path)),
            PlacesOf = PlacesOf,
            Generated = config.Root["metadata"].Each.ConvertAll(api => config.Folder(api["output"].Text ?? api["dest"].Text ?? "_api")),
            Learn = new(() => LearnFiles.Read(config.Files, config.Home, PlacesOf)),
            Navigation = path => IsNavigation(path, content) ? Navigation.OfDocFx : null,
        });
    }

    private static List<Mount> MountsOf(List<Group> groups) =>
        [.. groups.Select(group => group.Mount).Distinct().OrderByDescending(mount => mount.Folder.Length)];

    // A TOC that stands among the pages need not be content, since another TOC can pull it in.
    private static bool IsNavigation(string path, List<Group> content) =>
        UrlPath.NameOf(path).Equals("toc.yml", StringComparison.OrdinalIgnoreCase)
        && content.Exists(group => group.Has(path) || group.Has(path + ".md"));

    // To DocFX, "**.md" is "**/*.md".
    [GeneratedRegex(@"\*\*(?=[^/*])")]
    private static partial Regex ShortStars();

    /// <summary>An entry of <c>content</c>, <c>resource</c> or <c>overwrite</c>.</summary>
    private sealed class Group
    {
        private readonly Glob[] files;
        private readonly Glob[] hiddenFiles;
        private readonly Glob[] excluded;

        public Group(SiteConfig config, Node group)
        {
            var patterns = PatternsOf(group.Text is null ? group["files"] : group);
            files = GlobsOf(patterns);
            excluded = GlobsOf(PatternsOf(group["exclude"]));

            // A star passes over a name that starts with a dot, so only a pattern such as ".attachments/**" finds one.
            hiddenFiles = GlobsOf(patterns.FindAll(SiteLinks.IsHidden));

            var version = config.Root["build"]["groups"][group["group"].Text ?? ""];
            var route = UrlPath.Resolve("", $"{version["dest"].Text}/{group["dest"].Text}".Replace('\\', '/'));
            Mount = new Mount(config.Folder(group["src"].Text ?? group["cwd"].Text), route ?? "");
        }

        public Mount Mount { get; }

        public bool Has(string path)
        {
            if (UrlPath.Below(Mount.Folder, path) is not { } rest)
            {
                return false;
            }

            var included = SiteLinks.IsHidden(rest) ? hiddenFiles : files;
            return Array.Exists(included, glob => glob.IsMatch(rest)) && !Array.Exists(excluded, glob => glob.IsMatch(rest));
        }

        /// <summary>Where a file of this group goes, from the top of the site.</summary>
        public string PlaceOf(string path) => UrlPath.Join(Mount.Route, UrlPath.Below(Mount.Folder, path)!);

        private static List<string> PatternsOf(Node patterns) =>
            [.. patterns.Texts.Select(pattern => pattern.StartsWith("./", StringComparison.Ordinal) ? pattern[2..] : pattern)];

        private static Glob[] GlobsOf(List<string> patterns) =>
            [.. patterns.SelectMany(pattern => Glob.WithBraces(ShortStars().Replace(pattern, "**/*"), ignoresCase: true))];
    }
}
