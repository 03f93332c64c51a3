using System.Text.RegularExpressions;
using TocHooks.Files.Data;
using TocHooks.Renderers;
using TocHooks.Routing;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Sites;

internal static partial class VitePressSite
{
    private static readonly string[] Extensions = [".js", ".ts", ".mjs", ".mts"];

    /// <summary>The names of the configuration, in the order in which VitePress tries them.</summary>
    public static string[] Names { get; } =
        [.. Extensions.SelectMany(extension => new[] { ".vitepress/config/index" + extension, ".vitepress/config" + extension })];

    /// <summary>Whether a file may be one of those that a configuration is split into.</summary>
    public static bool MayBePart(string path) =>
        $"/{path}".Contains("/.vitepress/", StringComparison.Ordinal)
        && !path.Contains(".vitepress/theme/", StringComparison.Ordinal)
        && Extensions.Contains(Path.GetExtension(path));

    public static Renderer Read(SiteConfig config)
    {
        var isSplit = IsSplit(config);
        List<Node> scripts = [config.Root];
        if (isSplit)
        {
            scripts.AddRange(PartsOf(config));
        }

        Node Setting(string key) => scripts.Select(script => script.FirstNamed(key)).FirstOrDefault(value => value.Exists) ?? new Node();

        var sourceSetting = Setting("srcDir");
        var sources = config.Folder(sourceSetting.Text);
        var rewrites = new VitePressRewrites(Setting("rewrites"));
        var excluded = Setting("srcExclude").Texts.SelectMany(pattern => Glob.WithBraces(pattern, ignoresCase: false)).ToList();
        var ignored = Setting("ignoreDeadLinks").Each.ConvertAll(IgnoredBy);

        // A sidebar's items have a base too, so only an outermost object counts.
        var baseUrl = config.Root.Items.Select(node => node["base"].Text).LastOrDefault(text => text is not null);
        return config.As("vitepress", new VitePressLinks
        {
            Mounts = [new Mount(sources)],
            Statics = [new Mount(UrlPath.Join(sources, "public"))],
            Base = SiteConfig.RouteIn(baseUrl),
            MakesPages = isSplit || sourceSetting.Computed is not null || !rewrites.AreAllKnown,
            HasUnknownSources = sourceSetting.Computed is not null,
            HasCleanUrls = Setting("cleanUrls").Text == "true",
            HasOwnSlugs = Setting("anchor")["slugify"].Exists,
            Excludes = path =>
                UrlPath.Below(sources, path) is { } rest && (SiteLinks.IsHidden(rest) || excluded.Exists(glob => glob.IsMatch(rest))),
            IgnoresDeadLink = url => ignored.Exists(covers => covers(url)),
            Rewrite = rewrites.Apply,
        });
    }

    /// <summary>Whether settings come from elsewhere: by a spread, by <c>extends</c>, or because an import is exported.</summary>
    private static bool IsSplit(SiteConfig config)
    {
        var candidates = config.Root.Items.Concat(config.Root.All.Where(node => node["themeConfig"].Exists));
        if (candidates.Any(node => node.HasSpread || node["extends"].Exists))
        {
            return true;
        }

        var imported = LocalImport().Matches(config.Text).SelectMany(import => NamesIn(import.Groups["names"].Value)).ToList();
        return imported.Contains("default") || NamesIn(Exported().Match(config.Text).Groups["start"].Value).Intersect(imported).Any();
    }

    private static IEnumerable<string> NamesIn(string script) => Name().Matches(script).Select(name => name.Value);

    private static IEnumerable<Node> PartsOf(SiteConfig config)
    {
        var folder = UrlPath.FolderOf(UrlPath.Below(config.Home, config.Path)!);
        foreach (var written in LocalImport().Matches(config.Text).Select(import => import.Groups["path"].Value))
        {
            // TypeScript imports "shared.ts" as "shared.js" or "shared".
            var stem = Extensions.Contains(Path.GetExtension(written)) ? Path.ChangeExtension(written, null) : written;
            var names = Extensions.SelectMany(extension => new[] { stem + extension, $"{stem}/index{extension}" });
            foreach (var name in names.Select(name => UrlPath.Resolve(folder, name)).OfType<string>().Where(MayBePart))
            {
                yield return config.Other(name);
            }
        }
    }

    /// <summary>The test that one value of <c>ignoreDeadLinks</c> makes. One that cannot be read, such as a function, may cover any URL.</summary>
    private static Func<string, bool> IgnoredBy(Node value)
    {
        if (value.Text is { } text)
        {
            return url => text == "true" || url == text;
        }

        return url => value.Computed is not ['/', .. var pattern, '/'] || MayMatch(url, pattern);
    }

    private static bool MayMatch(string url, string pattern)
    {
        try
        {
            // The pattern's flags are not read, so letter case may not count.
            return Regex.IsMatch(url, pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant, TimeSpan.FromSeconds(1));
        }
        catch (Exception error) when (error is ArgumentException or RegexMatchTimeoutException)
        {
            return true;
        }
    }

    [GeneratedRegex(@"\b(?:import|export)\b(?<names>[\w$\s,{}*]+?)\bfrom\s*['""](?<path>\.[^'""\n]*)['""]")]
    private static partial Regex LocalImport();

    [GeneratedRegex(@"\bexport\s+default\b(?<start>[^{;]*)")]
    private static partial Regex Exported();

    [GeneratedRegex(@"[\w$]+")]
    private static partial Regex Name();
}
