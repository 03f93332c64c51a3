using TocHooks.Findings;

namespace TocHooks.Tests.Command;

[Trait("Kind", Programs.EndToEnd)]
public sealed class ExplainTests : RepositoryTest
{
    [Fact]
    public void Every_code_is_explained_in_any_letter_case() =>
        Assert.All(Codes.All, rule => Box.Tool("explain", rule.Code.ToLowerInvariant()).Exits(0).Says(rule.Code, rule.Help));

    [Fact]
    public void A_code_says_whether_it_can_be_turned_off()
    {
        Box.Tool("explain", "TOC001").Says("stale", "dotnet_diagnostic.TOC001.severity");
        Box.Tool("explain", "TOC002").Says("cannot be turned off");
    }

    [Fact]
    public void Each_setting_of_a_file_has_its_place()
    {
        Box.Write(".editorconfig", "root = true\n[*.md]\ntoc_max_level = 3\ntoc_list = ones\ndotnet_diagnostic.TOC010.severity = warning\n");
        Box.Write("docs/.editorconfig", "[*.md]\ntoc_check_links = true\n");
        Box.Write("mkdocs.yml", "site_name: x\n");
        Box.Write("docs/a.md", Docs.With("", "", "max-level=2"));

        Assert.Equal(
            """
            docs/a.md
              The renderer is mkdocs, because the site of mkdocs.yml builds this page.
              It has 1 TOC.
              Its links are checked.
              Its settings are:
                max-level = 3 (.editorconfig:3)
                check-links = true (docs/.editorconfig:2)
                list = numbered (the flag --list)
                dotnet_diagnostic.TOC010.severity = warning (.editorconfig:5)
              The marker on line 3 sets:
                max-level = 2

            """,
            Box.Tool("explain", "docs/a.md", "--list", "numbered").Exits(0).Output
        );
    }

    [Theory]
    [InlineData(".editorconfig", "[*]\ntoc_anchors = gitlab\n", "gitlab, because anchors is set in ../.editorconfig:2")]
    [InlineData(".obsidian/app.json", "{}", "obsidian, because ../.obsidian shows that this file is in a vault")]
    [InlineData(".editorconfig", "[*]\ntoc_ignore = true\n", "Nothing is checked, because ignore is set")]
    [InlineData("mkdocs.yml", "site_name: [\n", "Warning for ../mkdocs.yml")]
    [InlineData("other.txt", "", "github, because anchors is not set")]
    public void The_reason_is_given_from_the_working_folder(string file, string text, string reason)
    {
        Box.Write(file, text);
        Box.Write("docs/a.md", "# A\n");
        Box.Folder = Box.PathOf("docs");

        Box.Tool("explain", "a.md").Exits(0).Says(reason);
    }

    [Theory]
    [InlineData("TOC099", "the codes are TOC001 to TOC010")]
    [InlineData("gone.md", "gone.md: error TOC003")]
    [InlineData("broken.md", "broken.md:3: error TOC002")]
    [InlineData(".", "is a folder")]
    public void What_cannot_be_explained_is_an_error(string subject, string message)
    {
        Box.Write("broken.md", Docs.Broken);

        Box.Tool("explain", subject).Exits(2).Says(message);
    }

    [Fact]
    public void A_folder_named_explain_is_still_checked()
    {
        Box.Write("explain/a.md", Docs.Stale);

        Box.Tool("explain").Exits(1).Says("explain/a.md:3: error TOC001");
        Box.Tool("explain", "TOC001").Exits(0).Says("stale");
    }
}
