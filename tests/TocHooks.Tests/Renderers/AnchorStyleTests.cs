using TocHooks.Renderers;

namespace TocHooks.Tests.Renderers;

public sealed class AnchorStyleTests
{
    [Theory]
    [InlineData("cmark", "A - b", "a---b")]
    [InlineData("gitlab", "a ![b c](i.png) d", "a-b-c-d")]
    [InlineData("gitlab", "A - x²", "a---x²")]
    [InlineData("gitlab", "ΟΔΟΣ ΣΑ a\u200db", "οδος-σα-ab")]
    [InlineData("gitlab-legacy", "This - and that", "this-and-that")]
    [InlineData("gitlab-legacy", "2024", "anchor-2024")]
    [InlineData("gitlab-legacy", "Epics **(PREMIUM SELF)**", "epics")]
    [InlineData("azure-devops", "Version 1.0", "version-1.0")]
    [InlineData("azure-devops", "Q & A", "q-%26-a")]
    [InlineData("azure-devops", "1 A", "%31%2D%61")]
    [InlineData("bitbucket", "A - B", "markdown-header-a-b")]
    [InlineData("gitea", "A - v2.0", "a---v20")]
    [InlineData("gitea", "[t](u) x", "t-x")]
    [InlineData("gitea", "T {#own}", "own")]
    [InlineData("docfx", "⚠\ufe0f Warn", "-warn")]
    [InlineData("docfx", ":smile: hi", "-hi")]
    [InlineData("docfx", "!!!", "section")]
    [InlineData("docfx", "<a id=\"own\"></a>T", "own")]
    [InlineData("mkdocs", "1. Café v2.0", "1-cafe-v20")]
    [InlineData("mkdocs", "A - B & C", "a-b-c")]
    [InlineData("mkdocs", "日本語", "_1")]
    [InlineData("mkdocs", "T {: #own .wide }", "own")]
    [InlineData("hugo", "⚠\ufe0f Warn", "-warn")]
    [InlineData("goldmark", "[t](http://u.v/w) x", "t-x")]
    [InlineData("hugo", "T {.wide}", "t")]
    [InlineData("hugo", "!!!", "heading")]
    [InlineData("docusaurus", "A - B & C", "a---b--c")]
    [InlineData("docusaurus", "T <!-- #x -->", "x")]
    [InlineData("astro", "Own {#own}", "own-own")]
    [InlineData("hugo", "The --force flag", "the-force-flag")]
    [InlineData("hugo", "Use [the `run` command](x)", "use-the")]
    [InlineData("forgejo", "It's v2.0 (new) - [t](u)", "it-s-v2-0-new-t-u")]
    [InlineData("mdbook", "`--all`: Über 🐙 हिन्दी", "--all-über--हिनदी")]
    [InlineData("docusaurus", "T {#my_own_id}", "my_own_id")]
    [InlineData("jekyll", "It's \"q\" -- a", "its-q--a")]
    [InlineData("jekyll", "T {#1x}", "t-1x")]
    [InlineData("redcarpet", "1. Café v2.0", "1-caf-v2-0")]
    [InlineData("redcarpet", "日本語", "part-3786da3b5f37c85")]
    [InlineData("obsidian", "C#: basics", "C basics")]
    [InlineData("obsidian", "**Bold** title", "**Bold** title")]
    [InlineData("plain", " Ærø: Crème brûlée, Straße & 日本語_2! ", "aero-creme-brulee-strasse-日本語-2")]
    public void Each_renderer_has_its_rule(string style, string heading, string fragment) =>
        Assert.Equal(fragment, Toc.Slugify(heading, Options(style)));

    [Theory]
    [InlineData("github", "a a-1 a-1-1")]
    [InlineData("gitlab", "a a-1 a-1-1")]
    [InlineData("gitlab-legacy", "a a-1 a-1")]
    [InlineData("azure-devops", "a a a-1")]
    [InlineData("bitbucket", "markdown-header-a markdown-header-a_1 markdown-header-a-1")]
    [InlineData("gitea", "a a a-1")]
    [InlineData("mkdocs", "a a_1 a-1")]
    [InlineData("jekyll", "a a-1 a-1")]
    [InlineData("redcarpet", "a a a-1")]
    [InlineData("plain", "a a-1 a-1-1")]
    public void Each_renderer_numbers_duplicates_its_way(string style, string fragments) =>
        Assert.Equal(fragments, Fragments(style, "# a\n# a\n# a-1\n"));

    [Fact]
    public void Every_style_passes_its_own_check_and_is_in_the_manual() => Assert.All(RendererTable.All, style =>
        {
            Docs.AssertFresh(
                Toc.Fix(Docs.With("", "## 1 (a) & b%\n## 1 (a) & b%\n### Ü {#x}\n## 日本語\n"), Options(style.Name)),
                Options(style.Name)
            );
            Assert.All(style.Aliases.Append(style.Name), name => Assert.Contains($"`{name}`", Repo.Read("docs/anchors.md")));
        });

    private static TocOptions Options(string style) => new TocOptions().With("anchors=" + style);

    private static string Fragments(string style, string markdown) =>
        string.Join(' ', Toc.Generate(markdown, Options(style)).Headings.Select(heading => heading.Slug));
}
