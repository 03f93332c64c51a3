namespace TocHooks.IntegrationTests.Command;

/// <summary>The manual's recipe, in real Neovim.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class NeovimTests : RepositoryTest
{
    [Fact]
    public void Saving_fixes_the_TOC_with_the_files_own_settings_and_line_endings()
    {
        Box.Write("mkdocs.yml", "site_name: G\n");
        const string Page =
            "<!-- toc -->\r\n\r\n- [Q & A](#q-a)\r\n\r\n<!-- tocstop -->\r\n\r\n## Q & A\r\n\r\n## Elm\r\n\r\n#### Deep\r\n";
        Box.Write("docs/a b.md", Page);

        Edit("docs/a b.md", "write");

        Assert.Equal(Page.Replace("(#q-a)", "(#q-a)\r\n- [Elm](#elm)\r\n    - [Deep](#deep)"), Box.Read("docs/a b.md"));
    }

    [Fact]
    public void A_dropped_note_is_shown_and_stays_out_of_the_document()
    {
        Box.Write("a.md", Docs.Fresh.Replace("- [Oak]", "- [Ash](#ash) - burns well\n- [Oak]"));

        Edit("a.md", "write").Says("burns well");

        Assert.Equal(Docs.Fresh, Box.Read("a.md"));
    }

    [Fact]
    public void The_cursor_and_the_marks_stay_with_their_text()
    {
        const string Body = "## Oak\n\nBetween the two.\n\n## Elm\n\n<!-- toc -->\n<!-- tocstop -->\n\n## Ash\n\nThe last line.\n";
        Box.Write("a.md", Docs.With("", Body));
        const string Show = "call writefile([getline(\"'a\"), getline(\"'b\"), getline('.')[col('.') - 1:]], 'places')";

        Edit("a.md", "normal! ggma", "call search('Between') | normal! mb", "call search('last')", "write", Show);

        Assert.Equal("# Guide\nBetween the two.\nlast line.\n", Box.Read("places"));
        Box.Tool("a.md").Exits(0).Says("2 TOCs");
    }

    [Fact]
    public void A_NUL_character_is_not_taken_for_a_line_break()
    {
        Box.Write("a.md", "a\0b\n\n" + Docs.Stale);

        Edit("a.md", "write");

        Assert.Equal("a\0b\n\n" + Docs.Fresh, Box.Read("a.md"));
    }

    [Fact]
    public void An_error_is_shown_and_the_edit_is_saved()
    {
        Box.Write("a.md", Docs.Broken);

        Edit("a.md", "$put ='More.'", "write").Says("a.md:3: error TOC002");

        Assert.Equal(Docs.Broken + "More.\n", Box.Read("a.md"));
    }

    [Fact]
    public void A_missing_tool_is_named_and_the_edit_is_saved()
    {
        Box.Write("a.md", Docs.Stale);

        Edit("a.md", "let $PATH = 'none'", "$put ='More.'", "write").Says("tochooks is not on the PATH");

        Assert.Equal(Docs.Stale + "More.\n", Box.Read("a.md"));
    }

    private Ran Edit(string file, params string[] commands)
    {
        var editor = Programs.Require("nvim");
        Box.Write("init.lua", Repo.Read("docs/editors.md").Split("```lua")[1].Split("```")[0]);
        var script = commands.Append("quit!").SelectMany(command => new[] { "-c", command });
        return Box.Run(editor, ["--headless", "-n", "-i", "NONE", "-u", "init.lua", file, .. script]).Exits(0).DoesNotSay("Error ");
    }
}
