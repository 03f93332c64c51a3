using TocHooks.Files.Data;
using TocHooks.Pages;
using TocHooks.Renderers;
using TocHooks.Routing;
using TocHooks.Text;

namespace TocHooks.Files.Sites;

internal static class MkDocsSite
{
    // Any other plugin may add pages, or look links up in a way of its own.
    private static readonly string[] PlainPlugins =
    [
        "search",
        "tags",
        "blog",
        "social",
        "meta",
        "minify",
        "optimize",
        "privacy",
        "offline",
        "typeset",
        "info",
        "rss",
        "mike",
        "redirects",
        "autorefs",
        "mkdocstrings",
        "macros",
        "glightbox",
        "section-index",
        "literate-nav",
        "awesome-pages",
        "awesome-nav",
        "include-markdown",
        "mermaid2",
        "exclude",
        "exclude-search",
        "markdown-exec",
        "table-reader",
        "llmstxt",
        "htmlproofer",
        "print-site",
        "with-pdf",
    ];

    public static Renderer Read(SiteConfig config)
    {
        var settings = new MkDocsConfig(config);
        var docs = config.Folder(settings.Get("docs_dir").Text ?? "docs");
        var slugify = Option(settings, "toc", "slugify");
        var isUnicode = slugify.Computed?.Contains("pymdownx.slugs", StringComparison.Ordinal) == true;
        var hasOwnRule = isUnicode ? KeepsCase(slugify) : slugify.Exists;
        var exclusions = new MkDocsExclusions(settings.Get("exclude_docs").Text, settings.Get("draft_docs").Text);
        var navigation = NavigationFiles(config, settings);
        return config.As(isUnicode ? "mkdocs-unicode" : "mkdocs", new MkDocsLinks
        {
            Mounts = [new Mount(docs)],
            Statics = [.. settings.Get("theme", "custom_dir").Texts.Select(folder => new Mount(config.Folder(folder)))],
            Base = SiteConfig.RouteIn(settings.Get("site_url").Text),
            UsesFolders = settings.Get("use_directory_urls").Text?.ToLowerInvariant() is not ("false" or "no" or "off"),
            HasOwnSlugs = hasOwnRule || Option(settings, "toc", "separator").Text is not (null or "-"),
            SlugsTabs = Option(settings, "pymdownx.tabbed", "slugify").Exists,
            SnippetFolders = [.. Option(settings, "pymdownx.snippets", "base_path").Texts.DefaultIfEmpty("").Select(config.Folder)],
            LooksUpRootedLinks = LooksUpRooted(settings, "links"),
            LooksUpRootedEntries = LooksUpRooted(settings, "nav"),
            Redirected = [.. settings.NamesIn("plugins", "redirects", "redirect_maps")],
            MakesPages = MayMakePages(config, settings),
            Excludes = path => UrlPath.Below(docs, path) is { } rest && SiteLinks.IsHidden(rest) && exclusions.Has(rest),
            LeavesOut = exclusions.Has,
            Navigation = navigation.GetValueOrDefault,
        });
    }

    private static Node Option(MkDocsConfig settings, string extension, string key)
    {
        var option = settings.Get("markdown_extensions", extension, key);
        return option.Exists ? option : settings.Get("markdown_extensions", "markdown.extensions." + extension, key);
    }

    private static bool KeepsCase(Node slugify) =>
        slugify["kwds"]["case"].Text != "lower" && !slugify.Computed!.EndsWith("uslugify", StringComparison.Ordinal);

    // A value right below "validation" stands for both "links" and "nav".
    private static bool LooksUpRooted(MkDocsConfig settings, string section)
    {
        var value = settings.Get("validation", section, "absolute_links").Text ?? settings.Get("validation", "absolute_links").Text;
        return value == "relative_to_docs";
    }

    private static bool MayMakePages(SiteConfig config, MkDocsConfig settings) =>
        !settings.IsComplete
        || settings.Get("docs_dir").Computed is not null
        || !settings.NamesIn("plugins").All(IsPlain)
        || settings.Get("hooks").Texts.Any(hook => AddsFiles(config, hook));

    /// <summary>The reader of each file that names pages. A value that another file overrides is not read.</summary>
    private static Dictionary<string, Func<string, List<PageLink>>> NavigationFiles(SiteConfig config, MkDocsConfig settings)
    {
        var readers = new Dictionary<string, Func<string, List<PageLink>>>();
        if (config.Fault is not null)
        {
            return readers;
        }

        var withNav = settings.FilesWith("nav").Append(config.Path).ToList();
        var withRedirects = settings.FilesWith("plugins", "redirects", "redirect_maps").Append(config.Path).ToList();
        foreach (var file in withNav.Union(withRedirects))
        {
            readers[file] = text => Navigation.OfMkDocs(text, withNav.Contains(file), withRedirects.Contains(file));
        }

        return readers;
    }

    private static bool IsPlain(string plugin) =>
        PlainPlugins.Contains(UrlPath.NameOf(plugin)) || plugin.StartsWith("git-", StringComparison.Ordinal);

    private static bool AddsFiles(SiteConfig config, string hook) =>
        config.Files.TextOf(config.Folder(hook)) is { } code
        && (code.Contains("on_files", StringComparison.Ordinal) || code.Contains("on_pre_build", StringComparison.Ordinal));
}
