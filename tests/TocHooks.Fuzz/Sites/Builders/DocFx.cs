namespace TocHooks.Fuzz.Sites.Builders;

internal sealed class DocFx : Builder
{
    private readonly string destination;

    public DocFx(Dice dice)
    {
        Content = dice.Pick("", "articles/");
        Assets = dice.Pick(Content, "media/");
        destination = Content.Length == 0 ? "" : dice.Pick("", "articles/", "guide/");
        BasePath = dice.Pick("/", "/", "/manual/");
    }

    public override string Content { get; }

    public override string Assets { get; }

    public override Dictionary<string, string> Configuration(string navigation)
    {
        var mapping = Content.Length == 0 ? "" : $", \"src\": \"{Content}\", \"dest\": \"{(destination.Length == 0 ? "." : destination)}\"";
        var media = Assets == Content ? "" : $", {{ \"files\": [\"{Assets}**\"] }}";
        return new()
        {
            ["docfx.json"] = $$"""
                {
                  "build": {
                    "content": [{ "files": ["**.md", "**/toc.yml"], "exclude": ["parts/**"]{{mapping}} }],
                    "resource": [{ "files": ["**.png", "**.pdf"]{{mapping}} }{{media}}],
                    "sitemap": { "baseUrl": "https://example.invalid{{BasePath}}" },
                    "template": ["theme"],
                    "disableGitFeatures": true
                  }
                }

                """,
            [Content + "toc.yml"] = navigation,
            ["theme/conceptual.html.primary.tmpl"] = "{{{rawTitle}}}{{{conceptual}}}",
            ["theme/toc.html.primary.tmpl"] = """{{#items}}<a href="{{href}}">{{name}}</a>{{/items}}""",
        };
    }

    public override void Build(string source, string output) => Command.Run(source, "docfx", "build", "--output", output);

    public override string FrontMatter(SiteFile page) => $"---\nuid: page{page.Number}\n---\n\n";

    public override string NavigationEntry(string label, SiteFile page) => $"- name: {label}\n  href: {page.PathInArea}\n";

    public override string Include(SiteFile page, SiteFile included) => $"[!INCLUDE [part]({Paths.Relative(page.Path, included.Path)})]";

    public override IEnumerable<string> MarkdownUrls(Route route)
    {
        var forms = HtmlUrls(route);
        return route.To.Kind == FileKind.Page ? forms.Append($"xref:page{route.To.Number}{route.Anchor}") : forms;
    }

    public override IEnumerable<string> HtmlUrls(Route route)
    {
        // DocFX reads the links of an included file from that file's own folder.
        var sourcePath = SourcePath(route with { From = route.Included ?? route.From });
        return [sourcePath, sourcePath, "~/" + route.To.Path + route.Anchor, .. BuiltUrls(route)];
    }

    protected override string Url(SiteFile file) => file.Area == Content ? destination + UsualUrl(file, pretty: false) : file.Path;
}
