namespace TocHooks.Tests.Links;

/// <summary>git's renames are a hint for dead links. They never change a link that resolves, or lead one to what is no page.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class WorkingLinkTests : RepositoryTest
{
    private const string Link = "# Notes\n\n[guide](guide.md)\n";

    public WorkingLinkTests() => CheckLinks();

    [Fact]
    public void The_copy_of_a_page_keeps_its_own_link_when_the_original_is_translated()
    {
        const string German =
            "# Bäume\n\n## Boden\n\nLehm hält das Wasser lange fest, siehe auch [Quercus](#quercus).\n\n"
            + "## Quercus\n\nDie Eiche wächst langsam und wird sehr alt.\n";
        Box.Commit("README.md", German);
        Stage("README.de.md", German);
        Stage(
            "README.md",
            "# Trees\n\n## Soil\n\nLoam holds its water for long.\n\n## Quercus\n\nThe oak grows slowly and gets very old.\n"
        );

        AssertTheCommitPassesAsItIs();
    }

    [Fact]
    public void Folders_with_identical_pages_keep_their_own_links_when_they_move()
    {
        foreach (var folder in (string[])["alpha", "beta"])
        {
            Box.Write(folder + "/settings.md", LongPage("Settings of " + folder));
            Box.Commit(folder + "/README.md", "# Plug-in\n\nSee [the settings](settings.md).\n");
        }

        // The new names sort the other way round, so git pairs each README with the other's.
        Box.Git("mv", "alpha", "zeta");
        Box.Git("mv", "beta", "gamma");

        AssertTheCommitPassesAsItIs();
    }

    [Theory]
    [InlineData("guide.md.bak", "")]
    [InlineData("guide.md.bak", "*.bak\n")]
    [InlineData("attic/guide.md", "attic/\n")]
    public void A_deleted_page_is_not_followed_to_a_backup_or_an_ignored_file(string copy, string ignored)
    {
        Box.Write(".gitignore", ignored);
        Box.Write("guide.md", LongPage("Guide"));
        Box.Commit("a.md", Link);
        Box.Write(copy, LongPage("Guide"));
        Box.Git("rm", "guide.md");

        Box.Tool("--fix").Exits(1).Says("a.md:3:9: error TOC010");

        Assert.Equal(Link, Box.Read("a.md"));
    }

    [Fact]
    public void A_vault_above_the_repository_hides_no_dead_link()
    {
        Box.Write("docs/trees.md", OakPage);
        Box.Commit("a.md", "[x](gone.md)\n[y](docs/trees.md#elm)\n[z](docs/trees.md)\n");
        Box.Write(Box.Outside(".obsidian/app.json"), "{}");

        Box.Tool().Exits(1).Says("a.md:1:5: error TOC010", "a.md:2:5: error TOC009").DoesNotSay("a.md:3");
    }

    private void AssertTheCommitPassesAsItIs()
    {
        var tree = Box.Git("write-tree");
        Box.Tool().Exits(0);

        Assert.Equal("", Box.Tool("--staged").Exits(0).All);
        Box.Tool("--staged", "--fix").Exits(0);
        Box.Tool("--fix").Exits(0);

        Assert.Equal((tree, ""), (Box.Git("write-tree"), Box.Git("diff")));
    }

    [Fact]
    public void A_fix_in_a_heading_is_refused_where_it_would_break_a_link_to_that_heading()
    {
        const string Note = "See [[#Of Oak]].\n\n## Of [[Oak]]\n";
        CheckLinks();
        Box.Write(".obsidian/app.json", "{}");
        Box.Write("Oak.md", LongPage("Oak"));
        Box.Commit("Index.md", Note);
        Box.Git("mv", "Oak.md", "Elm.md");

        Box.Tool("--fix").Exits(2).Says("TOC010", "break the link \"#Of Oak\"");

        Assert.Equal(Note, Box.Read("Index.md"));
    }
}
