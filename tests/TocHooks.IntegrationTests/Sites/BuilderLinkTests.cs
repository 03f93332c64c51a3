using System.Text.Json;
using System.Text.RegularExpressions;
using AngleSharp.Html.Parser;

namespace TocHooks.IntegrationTests.Sites;

/// <summary>A small site with every form of link, alive and dead. The real builder says which are which, by a complaint or by what it builds.</summary>
public sealed partial class BuilderLinkTests : SandboxTest
{
    private const string Matter = "---\ntitle: T\n---\n\n";
    private const string Oak = "# Oak\n\n## Salt & pepper\n\nText.\n";

    [Fact]
    public void DocFx()
    {
        Box.Write("docfx.json", """{ "build": { "content": [{ "files": ["**.md", "**/toc.yml"], "exclude": "parts/**" }], "resource": "img/**", "output": "out", "template": ["theme"] } }""");
        Repo.CopyTo(Box.PathOf("theme"), Repo.PathOf("tests/sites/docfx/theme"));
        Box.Write("trees/oak.md", "---\nuid: oak\n---\n\n" + Oak + "\n[!INCLUDE [bark](../parts/bark.md)]\n");
        Box.Write("parts/bark.md", "## Bark\n");
        Box.Write("img/oak.png", "png");
        Box.Write("Oak.cs", "class Oak;\n");
        Box.Write("toc.yml", "- name: Oak\n  href: trees/oak.md\n- name: Gone\n  href: trees/dead0.md\n");
        Agree(
            "index.md",
            ("docfx", "build"),
            "[a](trees/oak.md#salt--pepper)",
            "[a](trees/oak.md#dead1)",
            "[a](trees/dead2.md)",
            "[a](~/trees/oak.md#bark)",
            "[a](~/dead3.md)",
            "[a](xref:oak#bark)",
            "[a](xref:oak#dead4)",
            "<xref:oak>",
            "![a](img/oak.png)",
            "![a](~/img/dead5.png)",
            "[!INCLUDE [a](parts/bark.md)]",
            "[!INCLUDE [a](parts/dead6.md)]",
            "[!code-csharp[](Oak.cs)]",
            "[!code-csharp[](dead7.cs)]",
            "[a](trees/oak.html#bark)",
            "[a](trees/oak.html#dead8)",
            "# [Tab](#tab/one)\n\nText.\n\n---"
        );
    }

    [Fact]
    public void MkDocs()
    {
        Repo.CopyTo(Box.PathOf("theme"), Repo.PathOf("tests/sites/mkdocs/theme"));
        Box.Write(
            "mkdocs.yml",
            "site_name: G\nsite_dir: out\ntheme: { name: null, custom_dir: theme }\nplugins: []\nmarkdown_extensions: [md_in_html, def_list]\n"
                + "nav:\n  - index.md\n  - Oak: trees/oak.md\n  - Gone: dead0.md\n"
        );
        Box.Write("docs/trees/oak.md", Oak);
        Box.Write("docs/oak.png", "png");
        Agree(
            "docs/index.md",
            ("mkdocs", "build"),
            "[a](trees/oak.md#salt-pepper)", "[a](trees/oak.md#dead1)", "[a](dead2.md)", "![a](oak.png)", "![a](dead3.png)",
            "[a](trees/oak/#salt-pepper)", "[a](trees/oak/#dead4)", "<div markdown>\n[a](trees/oak.md) [b](dead5.md)\n</div>",
            "Term\n\n:   Text.\n\n    [a](trees/oak.md) [b](dead6.md)", "[a][twice]\n\n[twice]: trees/oak.md\n[twice]: dead7.md"
        );
    }

    [Fact]
    public void Hugo()
    {
        Box.Write("config.toml", "baseURL = '/'\ncontentDir = 'pages'\npublishDir = 'out'\nrefLinksErrorLevel = 'WARNING'\n");
        Box.Write("layouts/_default/single.html", "{{ .Content }}");
        Box.Write("layouts/index.html", "{{ .Content }}");
        Box.Write("pages/trees/Oak.md", Matter + Oak);
        Box.Write("pages/trees/elm.md", "---\nslug: ulmus\n---\n\n## Bark\n");
        Box.Write("pages/trees/ash.md", "---\nurl: /ash/\n---\n\n## Keys\n");
        Agree(
            "pages/_index.md",
            ("hugo", "--log"),
            "[a]({{< ref \"trees/Oak.md#salt--pepper\" >}})",
            "[a]({{< ref \"trees/Oak.md#dead0\" >}})",
            "[a]({{< relref \"/trees/elm\" >}})",
            "[a]({{< relref \"dead1.md\" >}})",
            "[a](/trees/oak/#salt--pepper)",
            "[a](/trees/oak/#dead2)",
            "[a](trees/ulmus/#bark)",
            "[a](trees/ulmus/#dead3)",
            "[a](/ash/#keys)",
            "[a](/ash/#dead4)"
        );
    }

    [Theory]
    [InlineData(
        "[a]({% link trees/oak.md %}#salt--pepper)",
        "[a]({% link trees/oak.md %}#dead0)",
        "[a]({% post_url 2020-01-02-elm %})",
        "[a](/trees/oak.html#dead1)",
        "<div markdown=\"1\">\n[a](trees/oak.html#dead2)\n</div>",
        "<div>\n[a](unseen.md)\n</div>"
    )]
    [InlineData("[a]({% link trees/dead0.md %})")]
    [InlineData("[a]({% post_url 2020-01-02-dead0 %})")]
    public void Jekyll(params string[] links)
    {
        Box.Write("_config.yml", "destination: out\n");
        Box.Write("trees/oak.md", Matter + Oak);
        Box.Write("_posts/2020-01-02-elm.md", Matter);
        Agree("index.md", ("jekyll", "build --disable-disk-cache"), links);
    }

    [GeneratedRegex(@"dead\d")]
    private static partial Regex Token();

    private void Agree(string page, (string Program, string Arguments) builder, params string[] links)
    {
        var program = Programs.Require(builder.Program);
        Box.Git("init");
        Box.Write(page, Matter + string.Join("\n\n", links) + "\n");
        var report = JsonDocument.Parse(Box.Tool("--check-links", "--format", "json").Exits(1).Output).RootElement;
        var ours = report.GetProperty("findings").EnumerateArray().Select(finding => finding.GetProperty("url").GetString()!);

        Box.Variables["LC_ALL"] = "C.UTF-8";
        var complaints = Token().Matches(Box.Run(program, builder.Arguments.Split(' ')).All).Select(match => match.Value);
        var theirs = complaints.Concat(File.Exists(Box.PathOf("out/index.html")) ? DeadInBuiltPage().Select(NameOf) : []);
        Assert.Equal(theirs.Distinct().Order(StringComparer.Ordinal), ours.Select(NameOf).Order(StringComparer.Ordinal));
        Assert.Equal(0, report.GetProperty("notJudged").GetInt32());
    }

    private static string NameOf(string url) => Token().Match(url) is { Success: true } token ? token.Value : url;

    private IEnumerable<string> DeadInBuiltPage()
    {
        bool Resolves(string url)
        {
            var (path, id) = (Box.PathOf("out/" + url.Split('#')[0]), url.Split('#').ElementAtOrDefault(1));
            path = Directory.Exists(path) ? Path.Join(path, "index.html") : path;
            return File.Exists(path)
                && (id is null || new HtmlParser().ParseDocument(File.ReadAllText(path)).GetElementById(id) is not null);
        }

        return new HtmlParser()
            .ParseDocument(Box.Read("out/index.html"))
            .QuerySelectorAll("a[href], img[src]")
            .Select(element => element.GetAttribute("href") ?? element.GetAttribute("src")!)
            .Where(url => !Resolves(url));
    }
}
