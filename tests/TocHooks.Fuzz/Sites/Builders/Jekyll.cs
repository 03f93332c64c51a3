namespace TocHooks.Fuzz.Sites.Builders;

internal sealed class Jekyll : Builder
{
    // Jekyll stops at the first tag that names no file, and has no setting to go on.
    private const string LenientTags = """
        module Lenient
          def render(context)
            super
          rescue StandardError
            "/tag-not-found"
          end
        end
        Jekyll::Tags::Link.prepend(Lenient)
        Jekyll::Tags::PostUrl.prepend(Lenient)
        """;

    private readonly bool pretty;
    private readonly bool hasRelativeLinks;
    private readonly string collectionsFolder;

    public Jekyll(Dice dice)
    {
        pretty = dice.OneIn(2);
        hasRelativeLinks = dice.OneIn(2);
        collectionsFolder = dice.Pick("", "", "collections/");
        BasePath = dice.Pick("/", "/manual/");
    }

    public override string Content => "";

    public override string Includes => "_includes/";

    public override IEnumerable<(string Area, string Prefix)> Collections => [(Posts, "2020-01-02-"), (Guides, "")];

    // GitHub Pages and "jekyll serve" both do.
    public override bool ServerAddsExtension => true;

    private string Posts => collectionsFolder + "_posts/";

    private string Guides => collectionsFolder + "_guides/";

    public override Dictionary<string, string> Configuration(string navigation) =>
        new()
        {
            ["_config.yml"] = $"""
                baseurl: "{BasePath.TrimEnd('/')}"
                permalink: {(pretty ? "pretty" : "date")}
                collections_dir: "{collectionsFolder.TrimEnd('/')}"
                collections:
                  guides:
                    output: true
                {(hasRelativeLinks ? "plugins: [jekyll-relative-links]\nrelative_links:\n  collections: true" : "")}

                """,
        };

    public override void Build(string source, string output)
    {
        Paths.Write(source, [new("_plugins/lenient.rb", LenientTags)]);
        Command.Run(source, "jekyll", "build", "--quiet", "--disable-disk-cache", "--destination", output);
    }

    public override string FrontMatter(SiteFile page) =>
        $"---\ntitle: Page {page.Number}\n" + (HasPermalink(page) ? $"permalink: /{Url(page)}\n" : "") + "---\n\n";

    public override string Include(SiteFile page, SiteFile included) => $"{{% include {included.PathInArea} %}}";

    public override IEnumerable<string> MarkdownUrls(Route route)
    {
        // The plugin runs before includes are read.
        if (!hasRelativeLinks || route.Included is not null)
        {
            return HtmlUrls(route);
        }

        return [.. HtmlUrls(route), SourcePath(route), SourcePath(route), "/" + route.To.Path + route.Anchor];
    }

    public override IEnumerable<string> HtmlUrls(Route route)
    {
        var url = Url(route.To);
        var linkPath = route.To.Area == Content ? route.To.Path : route.To.Path[collectionsFolder.Length..];
        List<string> forms = ["{{ site.baseurl }}/" + url, "{{ '/" + url + "' | relative_url }}", $"{{% link {linkPath} %}}"];
        if (route.To.Area == Posts)
        {
            forms.Add($"{{% post_url {route.To.Stem} %}}");
        }

        if (url.EndsWith(".html", StringComparison.Ordinal))
        {
            forms.Add(BasePath + url[..^".html".Length]);
        }

        return [.. BuiltUrls(route), .. forms.Select(form => form + route.Anchor)];
    }

    protected override string Url(SiteFile file)
    {
        if (HasPermalink(file))
        {
            return $"own/page{file.Number}/";
        }

        if (file.Area == Posts)
        {
            return "2020/01/02/" + file.Name + (pretty ? "/" : ".html");
        }

        return (file.Area == Guides ? "guides/" : "") + UsualUrl(file, pretty);
    }

    private static bool HasPermalink(SiteFile file) => file.Kind == FileKind.Page && file.Number % 6 == 0 && !file.IsIndex;
}
