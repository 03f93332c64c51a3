namespace TocHooks.IntegrationTests.Git;

[Trait("Kind", Programs.EndToEnd)]
public sealed class MergeTests : SandboxTest
{
    private const string Gap = "\n\nOne.\n\nTwo.\n\nThree.\n\n";

    [Theory]
    [InlineData("merge")]
    [InlineData("diff3")]
    [InlineData("zdiff3")]
    public void Two_new_sections_conflict_in_the_TOC_and_the_hook_stops_or_resolves_that(string style)
    {
        Merge(style, Page("- [Ash](#ash) - ours\n", "## Ash\n\n", ""), Page("- [Yew](#yew) - theirs\n", "", "## Yew\n\n"));

        Box.Tool("install").Exits(0);
        Box.Run("git", ["commit", "-am", "merge"]).Exits(1).Says("a.md:1: error TOC001", "merge conflict: lines 3 to");
        Box.Tool("install", "--fix").Exits(0);
        Box.Git("commit", "-am", "merge");

        Assert.Equal(
            (Page("- [Ash](#ash) - ours\n- [Yew](#yew) - theirs\n", "## Ash\n\n", "## Yew\n\n"), ""),
            (Box.Git("show", "HEAD:a.md"), Box.Git("status", "--porcelain"))
        );
    }

    [Fact]
    public void A_conflict_in_the_body_stops_the_commit_and_the_fix()
    {
        Merge("merge", Page("- [Ash](#ash)\n", "## Ash\n\n", ""), Page("- [Yew](#yew)\n", "## Yew\n\n", ""));
        var conflicted = Box.Read("a.md");
        Box.Tool("install", "--fix").Exits(0);

        Box.Run("git", ["commit", "-am", "merge"]).Exits(1).Says("error TOC008");

        Assert.Equal(conflicted, Box.Read("a.md"));
    }

    [Fact]
    public void A_fix_in_a_clean_merge_stops_it_and_is_in_the_commit_that_finishes_it()
    {
        Box.Git("init");
        Box.Commit("a.md", Page("", "", ""));
        Box.Git("switch", "-c", "topic");
        Box.Commit("a.md", Page("", "## Ash\n\n", ""));
        Box.Git("switch", "main");
        Box.Commit("b.md", "Text.\n");
        Box.PutToolOnPath();
        Box.WriteScript(".git/hooks/pre-merge-commit", "#!/bin/sh\nexec tochooks --staged --fix\n");

        Box.Run("git", ["merge", "topic"]).Exits(1).Says("a.md: fixed", "run: git commit");
        Box.Git("commit", "--no-edit");

        Assert.Equal(
            (Page("- [Ash](#ash)\n", "## Ash\n\n", ""), ""),
            (Box.Git("show", "HEAD:a.md"), Box.Git("status", "--porcelain"))
        );
        Box.Git("rev-parse", "--verify", "HEAD^2");
    }

    private static string Page(string entries, string first, string second) =>
        $"<!-- toc -->\n- [Oak](#oak)\n{entries}- [Elm](#elm)\n<!-- tocstop -->\n\n## Oak{Gap}{first}Text.{Gap}{second}## Elm\n";

    private void Merge(string style, string ours, string theirs)
    {
        Box.Git("init");
        Box.Commit("a.md", Page("", "", ""));
        Box.Git("switch", "-c", "topic");
        Box.Commit("a.md", theirs);
        Box.Git("switch", "main");
        Box.Commit("a.md", ours);
        Box.Run("git", ["-c", "merge.conflictStyle=" + style, "merge", "topic"]).Exits(1);
        Box.PutToolOnPath();
    }
}
