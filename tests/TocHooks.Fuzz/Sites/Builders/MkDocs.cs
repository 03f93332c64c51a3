namespace TocHooks.Fuzz.Sites.Builders;

internal sealed class MkDocs : Builder
{
    private readonly bool pretty;

    public MkDocs(Dice dice)
    {
        pretty = !dice.OneIn(3);
        Content = dice.Pick("docs/", "docs/", "pages/");
        BasePath = dice.Pick("/", "/manual/");
    }

    public override string Content { get; }

    public override Dictionary<string, string> Configuration(string navigation) =>
        new()
        {
            ["mkdocs.yml"] = $$"""
                site_name: Test
                site_url: https://example.invalid{{BasePath}}
                docs_dir: {{Content.TrimEnd('/')}}
                use_directory_urls: {{(pretty ? "true" : "false")}}
                theme: { name: null, custom_dir: theme }
                plugins: []
                markdown_extensions: [pymdownx.snippets]
                nav:
                {{navigation}}
                """,
            ["theme/main.html"] = """{% for item in nav %}<a href="{{ item.url | url }}">{{ item.title }}</a>{% endfor %}{{ page.content }}""",
        };

    public override void Build(string source, string output) => Command.Run(source, "mkdocs", "build", "--quiet", "--site-dir", output);

    public override string NavigationEntry(string label, SiteFile page) => $"  - {label}: {page.PathInArea}\n";

    public override string Include(SiteFile page, SiteFile included) => $"--8<-- \"{included.Path}\"";

    public override string Anchor(string heading) => base.Anchor(heading).Replace("--", "-");

    public override IEnumerable<string> MarkdownUrls(Route route)
    {
        string[] sourcePaths = [SourcePath(route), SourcePath(route), "./" + SourcePath(route)];
        return route.To.Kind == FileKind.Page ? [.. sourcePaths, .. BuiltUrls(route)] : [.. sourcePaths, BasePath + Url(route.To)];
    }

    protected override string Url(SiteFile file) => UsualUrl(file, pretty);
}
