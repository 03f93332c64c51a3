using System.Text;

namespace TocHooks.IntegrationTests.Git;

/// <summary>A page that is tracked but cannot be read here is neither gone nor fine.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class UnreadablePageTests : RepositoryTest
{
    private const string Oak = "docs/dry/oak.md";
    private const string Elm = "docs/wet/elm.md";

    private static readonly string Index = PageList($"[Oak]({Oak})", $"[Wych elm]({Elm}): likes damp ground");

    public UnreadablePageTests()
    {
        Box.Write(Oak, "# Oak\n");
        Box.Write(Elm, "# Wych elm\n\nOne.\n");
        Box.Commit("README.md", Index);
    }

    [Theory]
    [InlineData("--no-sparse-index")]
    [InlineData("--sparse-index")]
    public void A_page_outside_the_sparse_cone_keeps_its_entry(string form)
    {
        Box.Git("sparse-checkout", "set", "--cone", form, "docs/dry");
        Assert.False(File.Exists(Box.PathOf(Elm)));

        Box.Tool("--fix").Exits(0);

        Assert.Equal(Index, Box.Read("README.md"));
        Box.Tool("--check-links").Exits(0);
    }

    [Theory]
    [InlineData("--no-sparse-index")]
    [InlineData("--sparse-index")]
    public void The_hook_fixes_a_list_around_a_page_outside_the_sparse_cone(string form)
    {
        Box.Git("sparse-checkout", "set", "--cone", form, "docs/dry");
        Box.Tool("install", "--fix").Exits(0);
        Stage(Oak, "# Quercus\n");

        Commit().Exits(0);

        Assert.Equal(Index.Replace("[Oak]", "[Quercus]"), Committed("README.md"));
        Assert.Equal("", Box.Git("status", "--porcelain"));
    }

    [Fact]
    public void A_page_in_conflict_keeps_its_entry()
    {
        var index = Index + "\nMore.\n";
        Box.Git("switch", "-c", "topic");
        Box.Write("README.md", index);
        Box.Commit(Elm, "# Wych elm\n\nTwo.\n");
        Box.Git("switch", "main");
        Box.Commit(Elm, "# Wych elm\n\nThree.\n");
        Box.Run("git", ["merge", "topic"]).Exits(1);

        Box.Tool("--staged", "--fix").Exits(0);

        Assert.Equal(index, Staged("README.md"));
        Assert.Equal(index, Box.Read("README.md"));
    }

    [Theory]
    [InlineData("--fix")]
    [InlineData("--fix", "--staged")]
    public void A_page_whose_content_was_not_fetched_from_LFS_keeps_its_entry(params string[] flags)
    {
        Box.Commit(Elm, $"version https://git-lfs.github.com/spec/v1\noid sha256:{new string('a', 64)}\nsize 17\n");
        Stage(Oak, "# Quercus\n");

        Box.Tool(flags).Exits(0);

        Assert.Equal(Index.Replace("[Oak]", "[Quercus]"), Box.Read("README.md"));
    }

    [Theory]
    [InlineData("--staged")]
    [InlineData("--since", "HEAD")]
    public void A_dead_link_counts_as_new_where_the_earlier_text_cannot_be_decoded(params string[] flags)
    {
        CheckLinks();
        Box.Write("trees.md", Encoding.Latin1.GetBytes("# Trees\n\n## Oak\n\n## Café\n"));
        Box.Commit("a.md", "# Notes\n\n[x](trees.md#oak)\n");
        Stage("trees.md", "# Trees\n\n## Elm\n\n## Café\n");

        Box.Tool(flags).Exits(1).Says("a.md:3:5: error TOC009");
    }

    [Fact]
    public void A_fix_outside_the_cone_leaves_a_sparse_index_whole()
    {
        CheckLinks();
        Box.Write("far/a.md", "[oak](../near/t.md#oak)\n");
        Box.Commit("near/t.md", OakPage);
        Box.Git("sparse-checkout", "set", "--cone", "--sparse-index", "near");
        Box.Tool("install", "--fix").Exits(0);
        Box.Write("near/t.md", OakPage.Replace("## Oak", "## Red oak"));

        Commit("-a").Exits(0);

        Assert.Equal("[oak](../near/t.md#red-oak)\n", Committed("far/a.md"));
        Assert.Equal(("S far/a.md\n", ""), (Box.Git("ls-files", "-t", "far"), Box.Git("status", "--porcelain")));
    }
}
