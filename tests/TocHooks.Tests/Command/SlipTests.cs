namespace TocHooks.Tests.Command;

[Trait("Kind", Programs.EndToEnd)]
public sealed class SlipTests : SandboxTest
{
    public SlipTests()
    {
        Box.Write("a.md", Docs.Fresh + "\n[x](gone.md)\n");
        Box.Write("docs/b.md", Docs.Stale);
    }

    [Theory]
    [InlineData("insrt a.md", "tochooks insert")]
    [InlineData("insrt --pages docs a.md", "tochooks insert")]
    [InlineData("instal --fix", "tochooks install")]
    [InlineData("uninstal", "tochooks uninstall")]
    [InlineData("Print a.md", "tochooks print")]
    [InlineData("explian TOC001", "tochooks explain")]
    [InlineData("chek", "tochooks --check")]
    [InlineData("fix", "tochooks --fix")]
    [InlineData("--fix insrt docs", "tochooks insert")]
    public void A_mistyped_command_names_the_right_one_and_does_nothing(string line, string meant)
    {
        Box.Tool(line.Split(' ')).Exits(2).Says("did you mean: " + meant + "\n");

        Assert.Equal(Docs.Stale, Box.Read("docs/b.md"));
    }

    [Theory]
    [InlineData("insrt.md")]
    [InlineData("guides")]
    public void A_missing_path_is_not_taken_for_a_command(string path) =>
        Box.Tool(path).Exits(2).Says("error TOC003").DoesNotSay("did you mean");

    [Theory]
    [InlineData("--ignore docs", "--exclude docs")]
    [InlineData("--fix --ignore CHANGELOG.md .", "--exclude CHANGELOG.md")]
    public void Ignore_with_a_path_points_to_exclude(string line, string meant) => Box.Tool(line.Split(' ')).Exits(2).Says(meant);

    [Fact]
    public void Ignore_still_takes_true_and_false()
    {
        Box.Tool("--ignore", "false", "docs").Exits(1);
        Box.Tool("--ignore=true", "docs").Exits(0);
    }

    [Fact]
    public void A_bare_links_points_to_check_links()
    {
        Box.Tool("--links", "a.md").Exits(0).Says("--check-links");
        Box.Tool("--links", "true", "a.md").Exits(0).DoesNotSay("--check-links");
        Box.Tool("--links", "--check-links", "a.md").Exits(1).DoesNotSay("warning");
    }
}
