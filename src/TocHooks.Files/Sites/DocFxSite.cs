using System.Text.RegularExpressions;
using TocHooks.Routing;
using TocHooks.Files.Data;
using TocHooks.Renderers;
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
        var content = config.Fault is null
            ? build["content"].Each.ConvertAll(group => new Group(config, group))
            : [new Group(config, new Node { Text = "**" })];
        var mounts = content.Select(group => group.Mount).Distinct().OrderByDescending(mount => mount.Folder.Length).ToList();
        return config.As("docfx", new DocFxLinks
        {
            Mounts = mounts,
            Statics = build["resource"].Each.ConvertAll(group => new Group(config, group).Mount),
            Excludes = path => !content.Exists(group => group.Has(path)),
            Generated = config
                .Root["metadata"]
                .Each.ConvertAll(api => config.Folder(api["output"].Text ?? api["dest"].Text ?? "_api")),
            Navigation = path =>
                UrlPath.NameOf(path).Equals("toc.yml", StringComparison.OrdinalIgnoreCase)
                && content.Exists(group => group.Has(path) || group.Has(path + ".md"))
                    ? Navigation.OfDocFx
                    : null,
        });
    }

    // To DocFX, "**.md" is "**/*.md".
    [GeneratedRegex(@"\*\*(?=[^/*])")]
    private static partial Regex ShortStars();

    /// <summary>An entry of <c>content</c> or <c>resource</c>.</summary>
    private sealed class Group(SiteConfig config, Node group)
    {
        private readonly Glob[] files = GlobsOf(group.Text is null ? group["files"] : group);
        private readonly Glob[] excluded = GlobsOf(group["exclude"]);

        public Mount Mount { get; } =
            new(config.Folder(group["src"].Text ?? group["cwd"].Text), SiteConfig.RouteIn(group["dest"].Text));

        public bool Has(string path) =>
            UrlPath.Below(Mount.Folder, path) is { } rest
            && !SiteLinks.IsHidden(rest)
            && Array.Exists(files, glob => glob.IsMatch(rest))
            && !Array.Exists(excluded, glob => glob.IsMatch(rest));

        private static Glob[] GlobsOf(Node patterns) =>
            [
                .. patterns
                    .Texts.Select(pattern =>
                        ShortStars().Replace(pattern.StartsWith("./", StringComparison.Ordinal) ? pattern[2..] : pattern, "**/*")
                    )
                    .SelectMany(pattern => Glob.WithBraces(pattern, ignoresCase: true)),
            ];
    }
}
