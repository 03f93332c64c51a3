namespace TocHooks.Tests.Command;

[Trait("Kind", Programs.EndToEnd)]
public sealed class SeverityTests : RepositoryTest
{
    private const string DeadLinks = "# A\n\n[x](gone.md) [y](#nowhere)\n";

    [Fact]
    public void A_warning_is_reported_and_fails_nothing()
    {
        Set("TOC010", "warning");
        Box.Write("a.md", "# A\n\n[x](gone.md)\n");

        Box.Tool().Exits(0).Says("a.md:3:5: warning TOC010");
        Box.Tool("--format", "json").Exits(0).Says("\"severity\": \"warning\"");
    }

    [Theory]
    [InlineData("none")]
    [InlineData("None # for now")]
    [InlineData("silent")]
    [InlineData("suggestion")]
    public void One_code_is_turned_off_and_the_others_stay(string value)
    {
        Set("toc010", value);
        Box.Write("a.md", DeadLinks);

        Box.Tool().Exits(1).Says("error TOC009").DoesNotSay("TOC010");
    }

    [Fact]
    public void A_warning_can_be_made_an_error()
    {
        Box.Write("a.md", Docs.With("\n- [B](b.md)\n\n", "Text.\n"));
        Box.Write("b.md", "# B\n");
        Box.Tool().Exits(0).Says("warning TOC007");

        Set("TOC007", "error");

        Box.Tool().Exits(1).Says("error TOC007");
    }

    [Fact]
    public void The_nearest_section_and_file_count()
    {
        Box.Write(
            ".editorconfig",
            "[*.md]\ntoc_check_links = true\ndotnet_diagnostic.TOC010.severity = none\n[new.md]\ndotnet_diagnostic.TOC010.severity = default\n"
        );
        Box.Write("docs/.editorconfig", "[*]\ndotnet_diagnostic.TOC010.severity = warning\ndotnet_diagnostic.CA1707.severity = what\n");
        Array.ForEach(["old.md", "new.md", "docs/a.md"], name => Box.Write(name, "[x](gone.md)\n"));

        Box.Tool().Exits(1).Says("new.md:1:5: error TOC010", "docs/a.md:1:5: warning TOC010").DoesNotSay("old.md");
    }

    [Theory]
    [InlineData("TOC001", "warning", true, true)]
    [InlineData("TOC001", "none", false, true)]
    [InlineData("TOC010", "warning", true, true)]
    [InlineData("TOC010", "none", true, false)]
    public void A_warning_is_fixed_and_what_is_off_is_not(string code, string value, bool fixesToc, bool fixesLink)
    {
        Set(code, value);
        Box.Write("b.md", "# B\n");
        Box.Write("a.md", Docs.Stale + "\n[b](B.md)\n");

        Box.Tool("--fix").Exits(0);

        Assert.Equal((fixesToc ? Docs.Fresh : Docs.Stale) + (fixesLink ? "\n[b](b.md)\n" : "\n[b](B.md)\n"), Box.Read("a.md"));
    }

    [Theory]
    [InlineData("none")]
    [InlineData("warning")]
    public void A_file_that_could_not_be_checked_always_fails(string value)
    {
        Set("TOC002", value);
        Box.Write("a.md", "<!-- tocstop -->\n");

        Box.Tool().Exits(2).Says("a.md:1: error TOC002", ".editorconfig:3: warning TOC004", "has no effect");
    }

    [Theory]
    [InlineData("TOC010", "eror", "bad value \"eror\"")]
    [InlineData("TOC10", "none", "a code from TOC001 to TOC010")]
    public void A_slip_is_named_with_its_line(string code, string value, string message)
    {
        Set(code, value);
        Box.Write("a.md", Docs.Stale);

        Box.Tool("--fix").Exits(2).Says(".editorconfig:3: error TOC004", message);
        Assert.Equal(Docs.Stale, Box.Read("a.md"));
    }

    [Fact]
    public void The_hook_goes_by_the_staged_severity()
    {
        Box.Tool("install").Exits(0);
        Set("TOC001", "warning");
        Stage("a.md", Docs.Stale);
        Box.Git("add", ".editorconfig");
        Commit().Exits(0).Says("warning TOC001");

        // Raising it again checks the pages that this commit does not touch.
        Set("TOC001", "error");
        Box.Git("add", ".editorconfig");
        Set("TOC001", "none");
        Commit().Exits(1).Says("a.md", "error TOC001");
    }

    private void Set(string code, string value) =>
        Box.Write(".editorconfig", $"[*.md]\ntoc_check_links = true\ndotnet_diagnostic.{code}.severity = {value}\n");
}
