namespace TocHooks.Tests.Sites;

/// <summary>Sites whose builder we do not read.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class UnknownSiteTests : SmallSiteTest
{
    private const string Toc = "<!-- toc -->\n\n- [Über & unter](#uber-unter)\n\n<!-- tocstop -->\n\n## Über & unter\n";

    [Theory]
    [InlineData("web/docs/.vuepress/config.ts", "")]
    [InlineData("web/rspress.config.ts", "")]
    [InlineData("web/docs/_nav.json", "")]
    [InlineData("web/next.config.mjs", "import nextra from 'nextra'")]
    [InlineData("web/source.config.ts", "")]
    [InlineData("web/docs/docs.json", "{ \"navigation\": {} }")]
    [InlineData("web/.eleventy.js", "")]
    [InlineData("web/config.toml", "base_url = '/'")]
    [InlineData("web/_quarto.yml", "")]
    [InlineData(".gitbook.yaml", "")]
    [InlineData("web/zensical.toml", "[project]")]
    [InlineData("web/gatsby-config.js", "")]
    [InlineData("web/astro.config.mjs", "")]
    [InlineData("web/mkdocs.fr.yml", "site_name: T")]
    [InlineData("web/_config.yml", "")]
    [InlineData("web/docs/conf.py", "extensions = ['myst_parser']")]
    public void A_sign_makes_links_lenient_and_leaves_a_toc_alone(string sign, string text)
    {
        var page = Toc + "\n[a](/trees/oak) [b](trees/oak.html#OAK) [c](/made/by/a/plugin) [d](#uber-unter) ![e](/leaf.png)\n";
        Box.Write(sign, text);
        Box.Write("web/docs/a.md", page);
        Box.Write("web/docs/trees/oak.md", OakPage);
        Box.Write("web/public/leaf.png", "");

        Box.Tool("--fix").Exits(0).DoesNotSay("error");

        Assert.Equal(page, Box.Read("web/docs/a.md"));
    }

    [Theory]
    [InlineData("[a](gone.md)", "TOC010")]
    [InlineData("![a](gone.png)", "TOC010")]
    [InlineData("[a](/oak#elm)", "TOC009")]
    [InlineData("[a](oak.md#elm)", "TOC009")]
    public void What_no_builder_could_make_is_dead(string link, string code)
    {
        Box.Write("docs/.vuepress/config.ts", "");
        Box.Write("docs/oak.md", OakPage);
        Box.Write("docs/a.md", link);
        Box.Tool().Exits(1).Says(code);
    }

    [Theory]
    [InlineData("/trees/oak", "/wood/quercus")]
    [InlineData("/trees/oak/#oak", "/wood/quercus/#oak")]
    [InlineData("/trees/oak.html", "/wood/quercus.html")]
    [InlineData("../trees/oak", "../wood/quercus")]
    [InlineData("./../trees/oak.md", "../wood/quercus.md")]
    [InlineData("trees/oak", "wood/quercus")]
    public void A_link_that_matched_follows_its_page_in_the_same_form(string before, string after)
    {
        Box.Write("rspress.config.ts", "");
        Box.Write("docs/trees/oak.md", LongPage("Oak"));
        Box.Write("docs/guide/a.md", $"[a]({before})\n");
        CommitAll();
        Box.Write("docs/wood/quercus.md", LongPage("Oak"));
        Box.Git("rm", "docs/trees/oak.md");

        Box.Tool("--fix").Exits(0);

        Assert.Equal($"[a]({after})\n", Box.Read("docs/guide/a.md"));
    }

    [Theory]
    [InlineData("English oak", 0, "#english-oak")]
    [InlineData("Q. robur & co", 1, "#oak")]
    public void A_renamed_heading_is_followed_only_if_every_rule_gives_it_the_same_anchor(string heading, int exit, string anchor)
    {
        Box.Write("docs/.vuepress/config.ts", "");
        Box.Write("docs/oak.md", OakPage);
        Box.Write("docs/a.md", "[a](oak.md#oak)\n");
        CommitAll();
        Box.Write("docs/oak.md", OakPage.Replace("## Oak", "## " + heading));

        Box.Tool("--fix").Exits(exit);

        Assert.Equal($"[a](oak.md{anchor})\n", Box.Read("docs/a.md"));
    }

    [Fact]
    public void Docsify_links_start_from_the_top()
    {
        Box.Write("docs/index.html", "$docsify");
        Box.Write("docs/wood/a.md", "[a](wood/oak.md)\n");
        Box.Write("docs/wood/oak.md", LongPage("Oak"));
        CommitAll();
        Box.Git("mv", "docs/wood/oak.md", "docs/wood/quercus.md");

        Box.Tool("--fix").Exits(0);

        Assert.Equal("[a](wood/quercus.md)\n", Box.Read("docs/wood/a.md"));
    }

    [Fact]
    public void A_sphinx_label_works_from_every_page()
    {
        Box.Write("docs/conf.py", "myst_parser");
        Box.Write("docs/oak.rst", ".. _acorns:\n");
        Box.Write("docs/a.md", "[a](#acorns)\n[b](#cones)\n");
        Box.Tool().Exits(1).Says("#cones").DoesNotSay("#acorns");
    }

    [Fact]
    public void A_configuration_in_a_folder_of_its_own_is_found()
    {
        Box.Write("config/mkdocs.yml", "site_name: T\ndocs_dir: ../text\n");
        Box.Write("text/a.md", Toc);
        Box.Tool("--verbose").Exits(0).Says("from config/mkdocs.yml");
    }

    [Fact]
    public void A_broken_configuration_warns_of_pages_outside_the_usual_folder()
    {
        Box.Write("mkdocs.yml", "docs_dir: text\nnav: [a\n");
        Box.Write("docs/leaf.png", "");
        Box.Write("text/a.md", Toc);

        Box.Tool("--fix").Exits(0).Says("warning TOC003");

        Assert.Equal(Toc, Box.Read("text/a.md"));
    }
}
