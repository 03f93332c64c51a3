namespace TocHooks.Fuzz.Sites.Builders;

internal sealed class VitePress : Builder
{
    private const string Theme = """
        import { h } from 'vue'
        import { Content } from 'vitepress'
        export default { Layout: { render: () => h(Content) } }
        """;

    // A dead link or a missing picture would stop the build. The site needs no scripts and no highlighting, which are slow to build.
    private const string LenientConfiguration = """
        import site from './site.mjs'
        const missingPictures = {
          name: 'missing-pictures',
          enforce: 'post',
          resolveId: id => (id.endsWith('.png') ? '\0missing' : null),
          load: id => (id === '\0missing' ? 'export default "/picture-not-found"' : null),
        }
        export default {
          ...site,
          ignoreDeadLinks: true,
          mpa: true,
          markdown: { highlight: () => '' },
          vite: { plugins: [missingPictures], build: { assetsInlineLimit: 0 } },
        }
        """;

    private readonly bool cleanUrls;

    public VitePress(Dice dice)
    {
        cleanUrls = dice.OneIn(2);
        Content = dice.Pick("", "src/");
        BasePath = dice.Pick("/", "/manual/");
    }

    public override string Content { get; }

    public override string Assets => Content + "public/";

    public override bool ServerAddsExtension => cleanUrls;

    public override Dictionary<string, string> Configuration(string navigation) =>
        new()
        {
            [".vitepress/config.mjs"] = $$"""
                export default {
                  base: '{{BasePath}}',
                  srcDir: '{{(Content.Length == 0 ? "." : Content.TrimEnd('/'))}}',
                  srcExclude: ['parts/**'],
                  cleanUrls: {{(cleanUrls ? "true" : "false")}},
                }

                """,
        };

    public override void Build(string source, string output)
    {
        File.Move(Path.Join(source, ".vitepress/config.mjs"), Path.Join(source, ".vitepress/site.mjs"));
        Paths.Write(source, [new(".vitepress/config.mjs", LenientConfiguration), new(".vitepress/theme/index.js", Theme)]);
        Directory.CreateDirectory(Path.Join(source, "node_modules"));
        foreach (var package in new[] { "vitepress", "vue" })
        {
            Directory.CreateSymbolicLink(Path.Join(source, "node_modules", package), FindPackage(package));
        }

        Command.Run(source, "node", "node_modules/vitepress/bin/vitepress.js", "build", "--outDir", output);
    }

    public override string Include(SiteFile page, SiteFile included) => $"<!--@include: ./{Paths.Relative(page.Path, included.Path)}-->";

    public override string Anchor(string heading) => base.Anchor(heading).Replace("--", "-");

    public override IEnumerable<string> MarkdownUrls(Route route)
    {
        var rooted = "/" + route.To.PathInArea + route.Anchor;
        if (route.To.Area == Assets)
        {
            return [rooted];
        }

        string[] paths = [rooted, SourcePath(route), "./" + SourcePath(route)];
        if (route.To.Kind != FileKind.Page)
        {
            return paths;
        }

        return
        [
            .. paths,
            .. paths.Select(path => path.Replace("/index.md", "/").Replace(".md", "")),
            .. paths.Select(path => path.Replace(".md", ".html")),
        ];
    }

    // Vite reads the source of every picture, but leaves the href of a raw link alone.
    public override IEnumerable<string> HtmlUrls(Route route) =>
        route.To.Kind == FileKind.Picture ? MarkdownUrls(route).Where(url => url[0] is '.' or '/') : BuiltUrls(route);

    protected override string Url(SiteFile file)
    {
        var url = UsualUrl(file, pretty: false);
        return cleanUrls ? url.Replace(".html", "") : url;
    }

    private static string FindPackage(string name)
    {
        for (var folder = new DirectoryInfo(AppContext.BaseDirectory); folder is not null; folder = folder.Parent)
        {
            var package = Path.Join(folder.FullName, "tests/peers/node_modules", name);
            if (Directory.Exists(package))
            {
                return package;
            }
        }

        throw new InvalidOperationException($"{name} is not installed; run npm install in tests/peers.");
    }
}
