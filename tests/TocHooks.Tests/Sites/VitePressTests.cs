namespace TocHooks.Tests.Sites;

[Trait("Kind", Programs.EndToEnd)]
public sealed class VitePressTests : SmallSiteTest
{
    [Theory]
    [InlineData("public/map.pdf", "public/maps/map.pdf", "[a](/map.pdf)", "[a](/maps/map.pdf)")]
    [InlineData("public/map.png", "public/maps/map.png", "![a](/map.png)", "![a](/maps/map.png)")]
    [InlineData("map.png", "public/maps/map.png", "![a](/map.png)", "![a](/maps/map.png)")]
    [InlineData("map.png", "guide/map.png", "<img src=\"../map.png\">", "<img src=\"./map.png\">")]
    [InlineData("oak.md", "oak/index.md", "[a](/oak) [b](../oak.md)", "[a](/oak/) [b](../oak/index.md)")]
    [InlineData("oak/index.md", "elm.md", "<a href=\"/site/oak/\">a</a>", "<a href=\"/site/elm.html\">a</a>")]
    [InlineData("oak.md", "elm.md", "[a](/site/oak.html){target=\"_self\"}", "[a](/site/elm.html){target=\"_self\"}")]
    public void A_fix_writes_what_the_site_serves(string from, string to, string before, string after)
    {
        Configure("base: '/site/'");
        WritePages("docs/" + from);
        Box.Write("docs/guide/a.md", before + "\n");
        CommitAndMove("docs/" + from, "docs/" + to);

        Box.Tool("--fix");

        Assert.Equal(after + "\n", Box.Read("docs/guide/a.md"));
    }

    [Theory]
    [InlineData("", "[a](/game/)", 0)]
    [InlineData("", "[a](/shop/){target=\"_blank\"}", 0)]
    [InlineData("", "[a](/shop/)", 1)]
    [InlineData("", "[a](/trees)", 1)]
    [InlineData("ignoreDeadLinks: ['/shop']", "[a](/shop.html#cart)", 0)]
    [InlineData("ignoreDeadLinks: ['/shop']", "[a](/shops)", 1)]
    [InlineData(@"ignoreDeadLinks: [/^\/sh/]", "[a](/shop)", 0)]
    [InlineData(@"ignoreDeadLinks: [/^\/sh/]", "[a](/barn)", 1)]
    [InlineData("ignoreDeadLinks: [url => url.length > 3]", "[a](/barn)", 0)]
    [InlineData("...theirs", "[a](/barn)", 0)]
    [InlineData("extends: theirs", "[a](/barn)", 0)]
    public void A_link_is_dead_where_VitePress_fails_on_it(string settings, string link, int exit)
    {
        Configure(settings);
        WritePages("docs/trees/index.md", "docs/public/game/index.html");
        Box.Write("docs/a.md", link + "\n");

        Box.Tool().Exits(exit);
    }

    [Theory]
    [InlineData("NOTES.md", "../NOTES.md")]
    [InlineData("docs/drafts/b.md", "drafts/b.md")]
    [InlineData("docs/map.pdf", "map.pdf")]
    public void A_link_to_a_file_that_is_not_published_is_a_warning(string file, string url)
    {
        Configure("srcExclude: ['drafts/**']");
        WritePages(file);
        Box.Write("docs/a.md", $"[a]({url})\n");

        Box.Tool().Exits(0).Says("warning TOC010");
    }

    [Theory]
    [InlineData("index.mjs", "import { common } from './common.js'\nexport default { ...common }")]
    [InlineData("index.js", "import common from './common'\nexport default defineConfig(common)")]
    [InlineData("index.mts", "export { default } from './common'")]
    public void A_split_configuration_is_read_with_its_parts(string name, string text)
    {
        Box.Write(".vitepress/config/" + name, text);
        Box.Write(".vitepress/config/common.ts", "export const common = { srcDir: 'text', rewrites: { 'de/:all*': ':all*' } }");
        WritePages("text/de/oak.md");
        Box.Write("text/de/a.md", "[a](/oak#bark) [b](/barn) [c](/oak#root)\n");

        Box.Tool().Exits(1).Says("/oak#root").DoesNotSay("/barn");
    }

    private void Configure(string settings) => Box.Write("docs/.vitepress/config.js", $"export default {{ {settings} }}\n");
}
