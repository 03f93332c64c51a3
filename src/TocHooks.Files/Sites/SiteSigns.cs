using System.IO.Enumeration;
using TocHooks.Renderers;
using TocHooks.Trees;

namespace TocHooks.Files.Sites;

/// <summary>A file or folder that shows that some builder makes a site of the pages around it.</summary>
/// <param name="Builder">Its name, for messages.</param>
/// <param name="Pattern">The name of the file or folder, in which a star stands for any text.</param>
internal sealed record SiteSign(string Builder, string Pattern)
{
    /// <summary>Where other programs use the name too, the file must have one of these words.</summary>
    public string[] Words { get; init; } = [];

    /// <summary>The folder of the pages. Without it, they may be anywhere below the sign's folder.</summary>
    public Func<SiteConfig, string?> PagesIn { get; init; } = _ => null;

    /// <summary>The builder can take pages from other folders than those that we read it for.</summary>
    public bool ReachesFurther { get; init; }

    /// <summary>Null if the file lacks the words.</summary>
    public Renderer? Read(SiteConfig config)
    {
        if (Words.Length > 0 && !Array.Exists(Words, word => config.Text.Contains(word, StringComparison.Ordinal)))
        {
            return null;
        }

        var named = config.Folder(PagesIn(config));
        return config.AsUnknown(Builder, config.Files.Find(named) == Presence.Folder ? named : config.Home);
    }
}

/// <summary>The signs of sites that have no reader. A new builder is a row here.</summary>
internal static class SiteSigns
{
    private static readonly SiteSign[] All =
    [
        new("vuepress", ".vuepress"),
        new("vuepress", "vuepress.config.*"),
        new("rspress", "rspress.config.*"),
        new("rspress", "_nav.json"),
        new("nextra", "theme.config.*sx"),
        new("nextra", "next.config.*") { Words = ["nextra"] },
        new("fumadocs", "source.config.*"),
        new("next", "next.config.*") { Words = ["fumadocs", "mdx", "contentlayer"] },
        new("mintlify", "mint.json"),
        new("mintlify", "docs.json") { Words = ["mintlify", "\"navigation\""] },
        new("eleventy", ".eleventy.*"),
        new("eleventy", "eleventy.config.*"),
        new("zola", "zola.toml") { PagesIn = _ => "content" },
        new("zola", "config.toml") { Words = ["base_url"], PagesIn = _ => "content" },
        new("quarto", "_quarto.y*ml"),
        new("gitbook", ".gitbook*"),
        new("gitbook", "book.json"),
        new("zensical", "zensical.toml") { PagesIn = DocsDir },
        new("gatsby", "gatsby-config.*"),
        new("astro", "astro.config.*") { ReachesFurther = true },
        new("mkdocs", "*mkdocs*.y*ml") { Words = ["site_name", "docs_dir", "INHERIT"], PagesIn = DocsDir },
        new("docfx", "*docfx*.json") { Words = ["\"build\""] },
        new("docusaurus", "docusaurus*.config.*"),
        new("vitepress", ".vitepress"),
        new("hugo", "hugo*.toml") { PagesIn = _ => "content" },
        new("jekyll", "_config*"),
    ];

    public static IEnumerable<SiteSign> For(string name) =>
        MayBeSign(name) ? All.Where(sign => FileSystemName.MatchesSimpleExpression(sign.Pattern, name, ignoreCase: false)) : [];

    // Most names in a folder are those of pages, pictures and code.
    private static bool MayBeSign(string name) =>
        name[0] == '.'
        || Path.GetExtension(name.AsSpan()) is ".js" or ".cjs" or ".mjs" or ".jsx" or ".ts" or ".mts" or ".tsx" or ".json" or ".toml" or ".yml" or ".yaml";

    private static string DocsDir(SiteConfig config) => config.Root["docs_dir"].Text ?? config.Root["project"]["docs_dir"].Text ?? "docs";
}
