using TocHooks.Routing;
using TocHooks.Renderers;

namespace TocHooks.Files.Sites;

/// <summary>The builders of which little more is read than where their pages are.</summary>
internal static class SmallSites
{
    public static Renderer Astro(SiteConfig config) =>
        config.As("astro", new AstroLinks
        {
            Mounts = Array.ConvertAll(["src/content/docs", "src/content", "src/pages"], folder => new Mount(config.Folder(folder))),
            Statics = [new Mount(config.Folder("public"))],
        });

    public static Renderer? Sphinx(SiteConfig config) =>
        Array.Exists(["myst", "recommonmark", "m2r"], word => config.Text.Contains(word, StringComparison.Ordinal))
            ? Opaque(config, "sphinx", config.Home)
            : null;

    public static Renderer? Docsify(SiteConfig config) =>
        config.Text.Contains("$docsify", StringComparison.Ordinal) ? Opaque(config, "docsify", config.Home) : null;

    /// <summary>A site whose TOCs are written as GitHub's.</summary>
    public static Renderer Opaque(SiteConfig config, string name, string folder) =>
        config.As("github", new OpaqueLinks { Mounts = [new Mount(folder)] }) with { Name = name };
}
