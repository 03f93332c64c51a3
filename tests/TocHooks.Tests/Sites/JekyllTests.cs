namespace TocHooks.Tests.Sites;

[Trait("Kind", Programs.EndToEnd)]
public sealed class JekyllTests : RepositoryTest
{
    private const string Matter = "---\n---\n\n";

    public JekyllTests() => CheckLinks();

    [Theory]
    [InlineData("{% link _trees/elm.md %}", 0)]
    [InlineData("{% link all/_trees/elm.md %}", 1)]
    [InlineData("{% post_url 2021-03-04-storm %}", 0)]
    [InlineData("/trees/elm.html#nowhere", 1)]
    public void Collections_are_named_from_their_own_folder(string url, int exit)
    {
        Box.Write("_config.yml", "collections_dir: all\ncollections:\n  trees:\n    output: true\n");
        Box.Write("all/_trees/elm.md", Matter);
        Box.Write("all/_posts/2021-03-04-storm.md", Matter);
        Box.Write("index.md", $"{Matter}[x]({url})\n");

        Box.Tool().Exits(exit);
    }

    [Theory]
    [InlineData("title: G", "", "/2021/03/04/storm.html")]
    [InlineData("permalink: pretty", "categories: Wind rain", "/wind/rain/2021/03/04/storm/")]
    [InlineData("permalink: /:year/:slug/", "date: 2022-01-01\nslug: Gale", "/2022/gale/")]
    [InlineData("defaults: [{scope: {type: posts}, values: {permalink: '/news/:title/'}}]", "", "/news/storm/")]
    [InlineData("title: G", "redirect_from: [/gale/]", "/gale/")]
    public void A_post_is_found_by_its_route(string config, string matter, string url)
    {
        Box.Write("_config.yml", config + "\n");
        Box.Write("_posts/2021-03-04-storm.md", $"---\n{matter}\n---\n\n## Damage\n");
        Box.Write("index.md", $"{Matter}[x]({url}#damage) [y]({url}#nowhere)\n");

        Box.Tool().Exits(1).Says($"{url}#nowhere", "_posts/2021-03-04-storm.md").DoesNotSay("index.md:4:5");
    }

    [Theory]
    [InlineData("false", true)]
    [InlineData("true", false)]
    public void A_source_link_in_a_post_works_only_if_the_plugin_reads_collections(string collections, bool warns)
    {
        Box.Write("_config.yml", $"plugins: [jekyll-relative-links]\nrelative_links:\n  collections: {collections}\n");
        Box.Write("elm.md", Matter);
        Box.Write("_posts/2021-03-04-storm.md", Matter + "[x](../elm.md)\n");

        Assert.Equal(warns, Box.Tool().Exits(0).All.Contains("warning TOC010", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("* TOC\n{:toc}", "#markdown-toc", 0)]
    [InlineData("* TOC\n{:toc}", "#markdown-toc-bark", 0)]
    [InlineData("Text.", "#markdown-toc", 1)]
    public void The_TOC_of_kramdown_has_ids(string body, string anchor, int exit)
    {
        Box.Write("_config.yml", "title: G\n");
        Box.Write("elm.md", $"{Matter}{body}\n\n## Bark\n\n[x]({anchor})\n");

        Box.Tool().Exits(exit);
    }

    [Theory]
    [InlineData("", "[x](../elm/)", "[x](../wood/elm/)")]
    [InlineData("", "[x](/site/elm/)", "[x](/site/wood/elm/)")]
    [InlineData("", "[x](elm.md)", "[x](wood/elm.md)")]
    [InlineData("", "[x]({{ site.baseurl }}/elm/)", "[x]({{ site.baseurl }}/wood/elm/)")]
    [InlineData("", "<a href=\"{{ '/elm/' | relative_url }}\">x</a>", "<a href=\"{{ '/wood/elm/' | relative_url }}\">x</a>")]
    [InlineData("redirect_from: /elm/\n", "[x](/site/elm/)", "[x](/site/elm/)")]
    public void A_link_follows_its_page_in_its_own_form(string newMatter, string link, string expected)
    {
        Box.Write("_config.yml", "baseurl: /site\npermalink: pretty\n");
        Box.Write("ash.md", $"{Matter}{link}\n");
        Box.Write("elm.md", Matter + LongPage("Elm"));
        Box.Git("add", ".");
        Commit().Exits(0);
        Box.Git("rm", "elm.md");
        Stage("wood/elm.md", $"---\n{newMatter}---\n\n{LongPage("Elm")}");

        Box.Tool("--fix", "--since", "HEAD");

        Assert.Equal($"{Matter}{expected}\n", Box.Read("ash.md"));
        Box.Tool("--since", "HEAD").Exits(0);
    }
}
