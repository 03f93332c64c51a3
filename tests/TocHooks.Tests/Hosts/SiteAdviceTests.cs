namespace TocHooks.Tests.Hosts;

[Trait("Kind", Programs.EndToEnd)]
public sealed class SiteAdviceTests : SandboxTest
{
    [Theory]
    [InlineData("mkdocs.yml", "", "docs/a.md", "[docs/**.{md,mdx}]", "mkdocs")]
    [InlineData(
        "site/mkdocs.yml",
        "docs_dir: text\nslugify: pymdownx.slugs.slugify",
        "site/text/a.md",
        "[site/text/**.{md,mdx}]",
        "mkdocs-unicode"
    )]
    [InlineData("docfx.json", "{}", "a.md", "[*.{md,mdx}]", "docfx")]
    [InlineData("book.toml", "", "src/a.md", "[src/**.{md,mdx}]", "mdbook")]
    [InlineData("docs/.vitepress/config.ts", "", "docs/b/a.md", "[docs/**.{md,mdx}]", "vitepress")]
    public void A_finding_gives_the_lines_that_name_the_site(string config, string text, string page, string section, string host)
    {
        Box.Write(config, text);
        Box.Write(page, Docs.Stale);

        Box.Tool().Exits(1).Says(section, $"toc_anchors = {host}\n");

        Box.Write(".editorconfig", $"{section}\ntoc_anchors = {host}\n");
        Box.Tool().Exits(1).DoesNotSay("hint");
    }

    [Fact]
    public void A_page_that_is_fresh_or_outside_the_site_gets_no_advice()
    {
        Box.Write("mkdocs.yml", "");
        Box.Write("docs/a.md", Docs.Fresh);
        Box.Write("README.md", Docs.Stale);

        Box.Tool().Exits(1).DoesNotSay("mkdocs");
    }
}
