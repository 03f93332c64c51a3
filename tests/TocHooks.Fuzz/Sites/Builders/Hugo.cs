namespace TocHooks.Fuzz.Sites.Builders;

internal sealed class Hugo : Builder
{
    private readonly Dice dice;
    private readonly bool pretty;
    private readonly string configurationFile;

    public Hugo(Dice dice)
    {
        this.dice = dice;
        pretty = !dice.OneIn(4);
        configurationFile = dice.Pick("config.toml", "hugo.toml", "config/_default/config.toml");
        Content = dice.Pick("content/", "content/", "pages/");
        Assets = dice.Pick("static/", "static/", "downloads/");
        BasePath = dice.Pick("/", "/", "/manual/");
    }

    public override string Content { get; }

    public override string Assets { get; }

    public override string? Includes => null;

    public override string IndexName => "_index";

    public override Dictionary<string, string> Configuration(string navigation) =>
        new()
        {
            [configurationFile] = $"""
                baseURL = "http://site.invalid{BasePath}"
                contentDir = "{Content.TrimEnd('/')}"
                staticDir = "{Assets.TrimEnd('/')}"
                uglyURLs = {(pretty ? "false" : "true")}
                disableKinds = ["taxonomy", "term", "RSS", "sitemap"]

                [markup.goldmark.renderer]
                unsafe = true

                """,
            ["layouts/_default/single.html"] = "{{ .Content }}",
            ["layouts/_default/list.html"] = "{{ .Content }}",
        };

    public override void Build(string source, string output)
    {
        var file = Path.Join(source, configurationFile);
        File.WriteAllText(file, "refLinksErrorLevel = 'WARNING'\nrefLinksNotFoundURL = '/ref-not-found'\n" + File.ReadAllText(file));
        Command.Run(source, "hugo", "--destination", output);
    }

    public override string FrontMatter(SiteFile page) =>
        $"---\ntitle: Page {page.Number}\n" + (HasOwnUrl(page) ? $"url: /{Url(page)}\n" : "") + "---\n\n";

    public override IEnumerable<string> HtmlUrls(Route route)
    {
        if (route.To.Kind != FileKind.Page)
        {
            return BuiltUrls(route);
        }

        return [.. BuiltUrls(route), .. RefPaths(route).Select(path => Ref(path + route.Anchor))];
    }

    protected override string Url(SiteFile file)
    {
        if (file.Kind != FileKind.Page)
        {
            return file.PathInArea;
        }

        if (HasOwnUrl(file))
        {
            return $"own/page{file.Number}/";
        }

        var url = UsualUrl(file, pretty: true).ToLowerInvariant();
        return pretty || url.Length == 0 ? url : url.TrimEnd('/') + ".html";
    }

    private static bool HasOwnUrl(SiteFile page) => page.Number % 6 == 0 && !page.IsIndex;

    private static IEnumerable<string> RefPaths(Route route)
    {
        yield return "/" + route.To.PathInArea;
        if (route.To.Folder.Length > 0)
        {
            // What is not beside the page is looked for from the root.
            yield return route.To.PathInArea;
        }

        yield return "/" + (route.To.IndexedFolder?.TrimEnd('/') ?? route.To.Stem);
        yield return Paths.Relative(route.From.Path, route.To.Path);
        if (route.To.IndexedFolder is null)
        {
            // Hugo also finds a page by its name alone, if no other page has that name.
            yield return route.To.Name + ".md";
            yield return route.To.Name;
        }
    }

    private string Ref(string path)
    {
        // Only a plain name may go without quotes.
        var needsQuotes = path.Contains('/') || path.Contains('#');
        var argument = needsQuotes || dice.OneIn(4) ? $"\"{path}\"" : path;
        return "{{< " + dice.Pick("ref ", "relref ") + argument + " >}}";
    }
}
