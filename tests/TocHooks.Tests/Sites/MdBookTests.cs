namespace TocHooks.Tests.Sites;

[Trait("Kind", Programs.EndToEnd)]
public sealed class MdBookTests : SmallSiteTest
{
    public MdBookTests()
    {
        Box.Write("book.toml", "[output.html.redirect]\n\"/ash.html\" = \"oak.html\"\n");
        Box.Write("src/SUMMARY.md", "- [A](a.md)\n- [Oak](oak.md)\n- [Elm](elm/README.md)\n- [Draft]()\n");
        WritePages("src/oak.md", "src/elm/README.md", "src/unlisted.md", "NOTES.md");
    }

    [Fact]
    public void Only_the_summary_is_fixed_to_name_a_README()
    {
        Box.Write("src/a.md", "[a](oak.md#bark)\n");
        CommitAndMove("src/oak.md", "src/oak/README.md");

        Box.Tool("--fix");

        Assert.Equal("[a](oak/index.md#bark)\n", Box.Read("src/a.md"));
        Assert.Contains("(oak/README.md)", Box.Read("src/SUMMARY.md"));
        Box.Tool().Exits(0).DoesNotSay("warning");
    }

    [Theory]
    [InlineData("elm/README.md")]
    [InlineData("unlisted.md")]
    [InlineData("../NOTES.md")]
    public void A_link_that_works_only_on_the_forge_is_a_warning(string url)
    {
        Box.Write("src/a.md", $"[a]({url})\n");

        Box.Tool().Exits(0).Says("warning TOC010");
    }

    [Theory]
    [InlineData("../other-book/start.md", 0)]
    [InlineData("ash.md", 0)]
    [InlineData("index.md", 0)]
    [InlineData("elm/index.md#bark", 0)]
    [InlineData("elm/index.md#root", 1)]
    [InlineData("yew.md", 1)]
    public void A_link_is_dead_only_where_the_book_shows_it(string url, int exit)
    {
        Box.Write("src/a.md", $"[a]({url})\n");

        Box.Tool().Exits(exit).DoesNotSay("warning");
    }
}
