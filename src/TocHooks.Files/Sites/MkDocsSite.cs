using TocHooks.Routing;
using TocHooks.Files.Data;
using TocHooks.Renderers;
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
        var parent = config.Root["INHERIT"].Text is { } inherited ? config.Other(inherited) : new Node();
        Node Setting(string key) => config.Root[key].Exists ? config.Root[key] : parent[key];
        List<(string Key, Node Value)> Named(string key) =>
            [
                .. parent[key]
                    .Each.Concat(config.Root[key].Each)
                    .SelectMany(item => item.Text is { } name ? [(name, new Node())] : item.Members),
            ];
        Node Extension(string name) =>
            Named("markdown_extensions").FindLast(item => item.Key == name || item.Key == "markdown.extensions." + name).Value
            ?? new Node();

        var (toc, docs) = (Extension("toc"), config.Folder(Setting("docs_dir").Text ?? "docs"));
        var isUnicode = toc["slugify"].Computed?.Contains("pymdownx.slugs", StringComparison.Ordinal) == true;
        var keepsCase =
            isUnicode
            && toc["slugify"]["kwds"]["case"].Text != "lower"
            && !toc["slugify"].Computed!.EndsWith("uslugify", StringComparison.Ordinal);
        var snippets = Extension("pymdownx.snippets")["base_path"];
        return config.As(isUnicode ? "mkdocs-unicode" : "mkdocs", new MkDocsLinks
        {
            Mounts = [new Mount(docs)],
            Statics = [.. Setting("theme")["custom_dir"].Texts.Select(folder => new Mount(config.Folder(folder)))],
            Base = SiteConfig.RouteIn(Setting("site_url").Text),
            UsesFolders = Setting("use_directory_urls").Text?.ToLowerInvariant() is not ("false" or "no"),
            HasOwnSlugs = (toc["slugify"].Exists && !isUnicode) || keepsCase || toc["separator"].Text is not (null or "-"),
            SlugsTabs = Extension("pymdownx.tabbed")["slugify"].Exists,
            SnippetFolders = [.. snippets.Texts.DefaultIfEmpty("").Select(config.Folder)],
            MakesPages =
                Setting("docs_dir").Computed is not null
                || !Named("plugins").TrueForAll(plugin => IsPlain(plugin.Key))
                || Setting("hooks").Texts.Any(hook => AddsFiles(config, hook)),
            Excludes = path => SiteLinks.IsHidden(UrlPath.Below(docs, path) ?? ""),
            Navigation = path => path == config.Path && config.Fault is null ? Navigation.OfMkDocs : null,
        });
    }

    private static bool IsPlain(string plugin) =>
        PlainPlugins.Contains(UrlPath.NameOf(plugin)) || plugin.StartsWith("git-", StringComparison.Ordinal);

    private static bool AddsFiles(SiteConfig config, string hook) =>
        config.Files.TextOf(config.Folder(hook)) is { } code
        && (code.Contains("on_files", StringComparison.Ordinal) || code.Contains("on_pre_build", StringComparison.Ordinal));
}
