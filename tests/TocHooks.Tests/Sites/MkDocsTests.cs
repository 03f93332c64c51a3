namespace TocHooks.Tests.Sites;

/// <summary>Links and settings as MkDocs reads them.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class MkDocsTests : RepositoryTest
{
    private const string Rooted = "validation:\n  links:\n    absolute_links: relative_to_docs\n";
    private const string Redirects = "plugins:\n  - redirects:\n      redirect_maps:\n";

    public MkDocsTests() => CheckLinks();

    [Theory]
    [InlineData("docs_dir: !ENV [ONE, TWO, text]\n")]
    [InlineData("extra:\n  a: &a { docs_dir: text }\n<<: *a\n")]
    [InlineData("extra:\n  a: &a { docs_dir: text }\n  b: &b { docs_dir: other }\n<<: [*a, *b]\n")]
    [InlineData("extra:\n  a: &a { docs_dir: other }\ndocs_dir: text\n<<: *a\n")]
    [InlineData("extra:\n  a: &a text\ndocs_dir: *a\n")]
    [InlineData("INHERIT: config/middle.yml\n")]
    [InlineData("INHERIT: !ENV [PARENT, config/middle.yml]\n")]
    public void A_setting_counts_however_it_is_written(string config)
    {
        Box.Write("mkdocs.yml", config);
        Box.Write("config/middle.yml", "INHERIT: top.yml\n");
        Box.Write("config/top.yml", "docs_dir: text\n");
        Box.Write("text/a.md", "## Fir & yew\n\n[a](#fir-yew)\n");

        Box.Tool("--verbose").Exits(0).Says("mkdocs, from mkdocs.yml").DoesNotSay("warning");
    }

    [Theory]
    [InlineData("markdown_extensions:\n  toc: { permalink: true }\n", "#öl")]
    [InlineData("markdown_extensions:\n  - toc\n", "#ol")]
    public void An_inherited_map_is_merged_and_a_list_is_replaced(string own, string anchor)
    {
        Box.Write("base.yml", "markdown_extensions:\n  toc:\n    slugify: !!python/name:pymdownx.slugs.uslugify\n");
        Box.Write("mkdocs.yml", "INHERIT: base.yml\n" + own);
        Box.Write("docs/a.md", $"## Öl\n\n[a]({anchor})\n");

        Box.Tool().Exits(0).DoesNotSay("warning");
    }

    [Theory]
    [InlineData("mkdocs.yml", "leads back to")]
    [InlineData("gone.yml", "does not exist")]
    public void A_broken_chain_of_inherited_files_is_a_warning(string parent, string cause)
    {
        Box.Write("mkdocs.yml", "INHERIT: base.yml\n");
        Box.Write("base.yml", $"site_name: Woods\nINHERIT: {parent}\n");
        Box.Write("docs/a.md", OakPage);

        Box.Tool().Exits(0).Says("base.yml:2: warning TOC003", cause);
    }

    [Fact]
    public void Aliases_of_aliases_do_not_multiply()
    {
        var levels = Enumerable.Range(1, 80).Select(level => $"  l{level}: &l{level} [*l{level - 1}, *l{level - 1}]\n");
        Box.Write("mkdocs.yml", $"extra:\n  l0: &l0 [gone.md]\n{string.Concat(levels)}nav: *l80\n");
        Box.Write("docs/a.md", OakPage);

        Box.Tool().Exits(1).Says("mkdocs.yml:2:12: error TOC010");
    }

    [Fact]
    public void An_inherited_nav_is_fixed_in_its_own_file_and_an_overridden_one_is_not_read()
    {
        Box.Write("mkdocs.yml", "INHERIT: config/menu.yaml\n");
        Box.Write("config/menu.yaml", "INHERIT: top.yml\nnav:\n  - Fir: fir.md\n");
        Box.Write("config/top.yml", "nav:\n  - gone.md\n");
        Box.Commit("docs/fir.md", LongPage("Fir"));
        Box.Tool().Exits(0);
        Box.Tool("install", "--fix").Exits(0);

        Box.Git("mv", "docs/fir.md", "docs/yew.md");
        Commit().Exits(0);

        Assert.Equal("INHERIT: top.yml\nnav:\n  - Fir: yew.md\n", Committed("config/menu.yaml"));
    }

    [Theory]
    [InlineData(Rooted, "[a](/gone.md)", "error TOC010")]
    [InlineData("validation: { absolute_links: relative_to_docs }", "[a](/fir.md#gone)", "error TOC009")]
    [InlineData("", "![a](old fir.png \"A title\")", "error TOC010")]
    [InlineData("", "<img src=\"fir.png\">", "warning TOC010")]
    [InlineData("", "<a href=\"fir.md\">a</a>", "warning TOC010")]
    [InlineData("exclude_docs: |\n  plans/\n", "[a](plans/yew.md)", "warning TOC010")]
    [InlineData("exclude_docs: '*.png'", "![a](fir.png)", "warning TOC010")]
    [InlineData("draft_docs: /plans/", "[a](plans/yew.md)", "warning TOC010")]
    [InlineData("draft_docs: /plans/", "[a](../plans/yew/)", "error TOC010")]
    [InlineData(Redirects + "        old.md: fir.md\n", "[a](old.md)", "error TOC010")]
    [InlineData(Redirects + "        old.md: gone.md\n", "", "mkdocs.yml:4:17: error TOC010")]
    public void A_link_that_is_dead_on_the_site_is_reported(string config, string link, string finding)
    {
        WriteSite(config, link);

        Box.Tool().Says(finding);
    }

    [Theory]
    [InlineData(Rooted, "[a](/fir.md#fir)", 0)]
    [InlineData("", "[a](/fir.md)", 1)]
    [InlineData("", "<img src=\"../fir.png\">", 0)]
    [InlineData("use_directory_urls: !ENV [PRETTY, false]", "<img src=\"fir.png\">", 0)]
    [InlineData("", "$x[0](t - 0.5)$", 1)]
    [InlineData("exclude_docs: |\n  plans/\n  !plans/yew.md\n", "[a](plans/yew.md)", 0)]
    [InlineData("draft_docs: '*.md'\nnav: [fir.md, fir/]", "[a](plans/yew.md)", 0)]
    public void A_link_that_may_work_on_the_site_passes(string config, string link, int notChecked)
    {
        WriteSite(config, link);

        Box.Tool("--format", "json").Exits(0).Says($"\"notJudged\": {notChecked}").DoesNotSay("TOC0");
    }

    [Theory]
    [InlineData("", "fir.png", "old fir.png", "![a](fir.png)", "![a](old%20fir.png)")]
    [InlineData("", "fir (1).png", "yew (1).png", "![a](fir (1).png 'Fir')", "![a](yew %281%29.png 'Fir')")]
    [InlineData("", "fir.png", "plans/fir.png", "<img src=\"../fir.png\">", "<img src=\"../plans/fir.png\">")]
    [InlineData(Rooted, "fir.md", "plans/fir.md", "[a](/fir.md)", "[a](/plans/fir.md)")]
    [InlineData("", "fir.md", "plans/fir.md", "[a](/fir/)", "[a](/plans/fir/)")]
    public void A_link_follows_its_file_in_its_own_form(string config, string before, string after, string link, string fixedLink)
    {
        WriteSite(config, link);
        Box.Commit("docs/" + before, LongPage("Fir"));

        Box.Git("mv", "docs/" + before, "docs/" + after);
        Box.Tool("--fix");

        Assert.Equal(fixedLink + "\n", Box.Read("docs/a.md"));
        Box.Tool().Exits(0).DoesNotSay("warning");
    }

    [Fact]
    public void A_redirect_keeps_the_URL_of_a_removed_page_alive()
    {
        WriteSite("", "[a](../fir/)");
        Box.Commit("docs/fir.md", LongPage("Fir"));
        Box.Git("rm", "docs/fir.md");
        Box.Tool("--since", "HEAD").Exits(1);

        Box.Write("mkdocs.yml", Redirects + "        fir.md: plans/yew.md\n");
        Box.Tool("--since", "HEAD").Exits(0);
    }

    [Fact]
    public void A_block_of_snippets_lends_its_ids()
    {
        Box.Write("parts/bark.md", "## Bark\n");
        WriteSite("", "--8<--\nparts/bark.md\n; parts/off.md\n--8<--\n\n[a](#bark) [b](#gone)");

        Box.Tool().Exits(1).Says("\"#gone\"").DoesNotSay("link \"#bark\"");
    }

    private void WriteSite(string config, string link)
    {
        Box.Write("mkdocs.yml", config);
        Box.Write("docs/fir.md", "# Fir\n");
        Box.Write("docs/fir.png", "png");
        Box.Write("docs/plans/yew.md", "# Yew\n");
        Box.Write("docs/a.md", link + "\n");
    }
}
