namespace TocHooks.Tests.Sites;

/// <summary>What works on one of a page's renderers is not rewritten for the other's sake.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class TwoRenderersTests : RepositoryTest
{
    private const string Entries = "- [A & B](#a--b)\n- [C & D](#c-d)\n- [E & F](#e-f)\n";
    private const string Headings = "\n## A & B\n\n## C & D\n\n## E & F\n\n## G & H\n";

    [Theory]
    [InlineData("--fix", "<!-- toc -->\n\n" + Entries + "\n<!-- tocstop -->\n", "- [G & H](#g-h)\n")]
    [InlineData("insert", "# T\n\nContents:\n\n" + Entries, "")]
    public void An_entry_for_the_forge_stays_among_those_for_the_site(string command, string toc, string added)
    {
        Box.Write("mkdocs.yml", "site_name: T\n");
        Box.Write("docs/a.md", toc + Headings);

        Box.Tool(command, "docs/a.md").Exits(0);

        Assert.Contains(Entries + added, Box.Read("docs/a.md"));
    }

    [Fact]
    public void Anchors_makes_one_renderer_the_only_one()
    {
        Box.Write("mkdocs.yml", "site_name: T\n");
        Box.Write("docs/a.md", $"<!-- toc anchors=mkdocs -->\n\n{Entries}\n<!-- tocstop -->\n{Headings}");

        Box.Tool("--fix").Exits(0);

        Assert.Contains("(#a-b)", Box.Read("docs/a.md"));
    }

    [Fact]
    public void A_list_of_pages_that_was_written_for_the_forge_grows_in_that_form()
    {
        const string List = "- wood\n  - [Oak](wood/oak.md)\n    - [A & B](wood/oak.md#a--b)\n";
        Box.Write("mkdocs.yml", "site_name: T\n");
        Box.Write("docs/wood/oak.md", "# Oak\n\n## A & B\n");
        Box.Write("docs/a.md", $"<!-- toc pages=\"**\" max-level=2 -->\n\n{List}\n<!-- tocstop -->\n");
        Box.Tool().Exits(0);

        Box.Write("docs/wood/oak.md", "# Oak\n\n## A & B\n\n## C & D\n");
        Box.Tool("--fix").Exits(0);

        Assert.Contains(List + "    - [C & D](wood/oak.md#c--d)\n", Box.Read("docs/a.md"));
    }

    [Fact]
    public void The_readme_of_a_vault_belongs_to_the_forge_and_notes_see_it_as_a_note()
    {
        const string Readme = "[a](#old-trees)\n\n## Old Trees\n";
        CheckLinks();
        Box.Write(".obsidian/app.json", "{}");
        Box.Write("README.md", Readme);
        Box.Write("Note.md", "[[README#Old Trees]]\n");

        Box.Tool("--fix").Exits(0);

        Assert.Equal((Readme, "[[README#Old Trees]]\n"), (Box.Read("README.md"), Box.Read("Note.md")));
    }

    [Fact]
    public void That_readme_links_to_a_note_as_the_forge_shows_it()
    {
        CheckLinks();
        Box.Write(".obsidian/app.json", "{}");
        Box.Write("README.md", "[a](Note.md#old-oak)\n");
        Box.Write("Note.md", OakPage.Replace("## Oak", "## Old Oak"));
        Box.Git("add", "--all");
        Commit().Exits(0);
        Box.Tool().Exits(0);

        Box.Write("Note.md", OakPage.Replace("## Oak", "## Great Oak"));
        Box.Tool("--fix").Exits(0);

        Assert.Equal("[a](Note.md#great-oak)\n", Box.Read("README.md"));
    }

    [Fact]
    public void A_toc_of_wikilinks_in_that_readme_stays_one()
    {
        Box.Write(".obsidian/app.json", "{}");
        Box.Write("README.md", "<!-- toc -->\n\n- [[#Old Trees]]\n\n<!-- tocstop -->\n\n## Old Trees\n\n## New Trees\n");

        Box.Tool("--fix").Exits(0);

        Assert.Contains("- [[#Old Trees]]\n- [[#New Trees]]\n", Box.Read("README.md"));
    }
}
