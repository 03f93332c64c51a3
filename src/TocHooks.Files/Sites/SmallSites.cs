using System.Text.RegularExpressions;
using TocHooks.Renderers;
using TocHooks.Routing;
using TocHooks.Trees;

namespace TocHooks.Files.Sites;

/// <summary>The builders of which little more is read than where their pages are.</summary>
internal static partial class SmallSites
{
    public static Renderer Astro(SiteConfig config) =>
        config.As("astro", new AstroLinks
        {
            Mounts = Array.ConvertAll(["src/content/docs", "src/content", "src/pages"], folder => new Mount(config.Folder(folder))),
            Statics = [new Mount(config.Folder("public"))],
        });

    public static Renderer? Sphinx(SiteConfig config)
    {
        if (!Array.Exists(["myst", "recommonmark", "m2r"], word => config.Text.Contains(word, StringComparison.Ordinal)))
        {
            return null;
        }

        // A name with a dot is an object of the documented code.
        var labels = new Lazy<HashSet<string>>(() => SphinxLabels(config));
        return config.AsUnknown("sphinx", config.Home, new UnknownSiteLinks { HasLabel = id => id.Contains('.') || labels.Value.Contains(id) });
    }

    public static Renderer? Docsify(SiteConfig config)
    {
        if (!config.Text.Contains("$docsify", StringComparison.Ordinal))
        {
            return null;
        }

        return config.AsUnknown("docsify", config.Home, new UnknownSiteLinks { StartsFromHome = !RelativePaths().IsMatch(config.Text) });
    }

    private static HashSet<string> SphinxLabels(SiteConfig config) =>
        config
            .Files.Below(config.Home, folder => !config.Files.IsIgnored(folder))
            .Where(path => FileNames.IsMarkdown(path) || path.EndsWith(".rst", StringComparison.Ordinal))
            .SelectMany(path => SphinxLabel().Matches(config.Files.TextOf(path) ?? ""))
            .Select(match => match.Groups["label"].Value)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);

    [GeneratedRegex(@"^ *(?:\((?<label>[^()\s]+)\)=|\.\. _(?<label>[^:\n]+):|:(?:name|label): +(?<label>\S+)|\{#(?<label>[\w:.-]+))", RegexOptions.Multiline)]
    private static partial Regex SphinxLabel();

    [GeneratedRegex(@"relativePath['""]? *: *true")]
    private static partial Regex RelativePaths();
}
