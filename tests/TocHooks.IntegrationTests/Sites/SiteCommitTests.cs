namespace TocHooks.IntegrationTests.Sites;

/// <summary>Commits to a site that has no setting but the link check, through the fixing hook.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class SiteCommitTests : RepositoryTest
{
    private const string DocFx = """{ "build": { "content": [{ "files": ["**.md", "**/toc.yml"] }] } }""";

    /// <summary>Each moves <c>oak.md</c> into <c>trees</c>. The link is in the last file named.</summary>
    [Theory]
    [InlineData("docfx.json", DocFx, "", "a/b.md", "[a](~/oak.md#bark)", "[a](~/trees/oak.md#bark)")]
    [InlineData("docfx.json", DocFx, "", "b.md", "[!INCLUDE [a](oak.md)]", "[!INCLUDE [a](trees/oak.md)]")]
    [InlineData("docfx.json", DocFx, "", "b.md", ":::code source=\"oak.md\":::", ":::code source=\"trees/oak.md\":::")]
    [InlineData(
        "docfx.json",
        DocFx,
        "",
        "toc.yml",
        "\uFEFF- name: \U0001F333\r\n  href: 'oak.md' # first",
        "\uFEFF- name: \U0001F333\r\n  href: 'trees/oak.md' # first"
    )]
    [InlineData("mkdocs.yml", "", "docs/", "mkdocs.yml", "nav:\n  - Oak: oak.md # first", "nav:\n  - Oak: trees/oak.md # first")]
    [InlineData("mkdocs.yml", "docs_dir: src", "src/", "src/b.md", "[a](../oak/#bark)", "[a](../trees/oak/#bark)")]
    [InlineData(
        ".vitepress/config.ts",
        "export default { srcDir: 'src' }",
        "src/",
        "src/b.md",
        "[a](./oak#bark) [b](/oak.html)",
        "[a](./trees/oak#bark) [b](/trees/oak.html)"
    )]
    [InlineData(
        ".vitepress/config.ts",
        "export default { rewrites: { 'en/:rest*': ':rest*' } }",
        "en/",
        "en/b.md",
        "[a](/oak)",
        "[a](/trees/oak)"
    )]
    [InlineData(
        "website/docusaurus.config.js",
        "export default { presets: [['classic', { docs: { path: '../docs' } }]] }",
        "docs/",
        "docs/b.md",
        "[a](/oak.md) [b](/docs/oak#bark)",
        "[a](/trees/oak.md) [b](/docs/trees/oak#bark)"
    )]
    [InlineData(
        "hugo.toml",
        "title = 'G'",
        "content/",
        "content/b.md",
        "[a]({{< ref \"./oak#bark\" >}}) [b](/oak/)",
        "[a]({{< ref \"./trees/oak#bark\" >}}) [b](/trees/oak/)"
    )]
    [InlineData(
        "_config.yml",
        "title: G",
        "",
        "b.md",
        "---\n---\n[a]({% link oak.md %}#bark)",
        "---\n---\n[a]({% link trees/oak.md %}#bark)"
    )]
    [InlineData("book.toml", "[book]", "src/", "src/b.md", "{{#include oak.md:2:3}}", "{{#include trees/oak.md:2:3}}")]
    public void A_link_follows_its_page_in_its_own_style(
        string config,
        string settings,
        string folder,
        string file,
        string before,
        string after
    )
    {
        Box.Write(config, settings + "\n");
        Box.Write(file, before + "\n");
        Start(folder + "oak.md", $"---\ntitle: Oak\n---\n\n{LongPage("Oak")}\n## Bark\n");

        Directory.CreateDirectory(Box.PathOf(folder + "trees"));
        Box.Git("mv", folder + "oak.md", folder + "trees");
        Commit().Exits(0);

        Assert.Equal((after + "\n", ""), (Committed(file), Box.Git("status", "--porcelain")));
    }

    [Fact]
    public void A_moved_page_keeps_its_pictures()
    {
        Box.Write("mkdocs.yml", "site_name: G\n");
        Box.Write("docs/oak.png", "png");
        Start("docs/oak.md", LongPage("Oak") + "\n![Oak](oak.png)\n");

        Directory.CreateDirectory(Box.PathOf("docs/trees"));
        Box.Git("mv", "docs/oak.md", "docs/trees");
        Commit().Exits(0);

        Assert.Contains("(../oak.png)", Committed("docs/trees/oak.md"));
    }

    [Fact]
    public void An_xref_follows_a_heading_and_is_dead_once_its_page_is_gone()
    {
        Box.Write("docfx.json", DocFx);
        Box.Write("b.md", "[a](xref:trees#oak) and <xref:System.String>\n");
        Start("a.md", "---\nuid: trees\n---\n\n" + OakPage);

        Stage("a.md", Box.Read("a.md").Replace("## Oak", "## Old oak"));
        Commit().Exits(0);
        Assert.Equal("[a](xref:trees#old-oak) and <xref:System.String>\n", Committed("b.md"));

        Box.Git("rm", "a.md");
        Commit().Exits(1).Says("b.md:1:5: error TOC010").DoesNotSay("System.String");
    }

    [Fact]
    public void The_configuration_is_the_staged_one()
    {
        Box.Write("docs/a.md", "## Salt & pepper\n\n[a](#salt-pepper)\n");
        Start("mkdocs.yml", "site_name: G\n");

        Box.Write("mkdocs.yml", "docs_dir: elsewhere\n");
        Stage("docs/b.md", "[a](a.md#salt-pepper)\n");
        Commit().Exits(0);
        Assert.Equal("[a](a.md#salt-pepper)\n", Committed("docs/b.md"));
    }

    private void Start(string name, string text)
    {
        CheckLinks();
        Box.Commit(name, text);
        Box.Tool().Exits(0);
        Box.Tool("install", "--fix").Exits(0);
    }
}
