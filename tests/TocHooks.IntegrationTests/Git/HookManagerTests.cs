using static TocHooks.Tests.Support.Docs;

namespace TocHooks.IntegrationTests.Git;

/// <summary>Commits under the real husky, lint-staged, lefthook and pre-commit.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class HookManagerTests : RepositoryTest
{
    private const string Body = "\nFirst.\n\nLast.\n";
    private const string EditedBody = "\nFirst.\nNot staged.\n\nLast.\n";

    public HookManagerTests()
    {
        Programs.RequireUnix();
        Box.Variables["PRE_COMMIT_HOME"] = Box.Outside("cache");
        Box.Commit("a.md", "# Guide\n");
    }

    [Theory]
    [InlineData("husky", ".husky/pre-commit")]
    [InlineData("pre-commit", ".pre-commit-config.yaml")]
    public void The_lines_that_install_gives_fix_a_commit(string manager, string file)
    {
        SetUp(manager, file, manager == "husky" ? "true\n" : "repos:\n");

        Box.Commit(file, Box.Read(file) + AdvisedLines(file));
        Stage("a.md", Stale);
        Commit().Exits(0);

        Assert.Equal((Fresh, ""), (Committed("a.md"), Box.Git("status", "--porcelain")));
    }

    [Theory]
    [InlineData("lefthook.yml", "pre-commit: { commands: { other: { run: 'true' } } }")]
    [InlineData(".lefthook.toml", "[pre-commit.commands.other]\nrun = 'true'")]
    public void Under_lefthook_the_lines_only_check_and_unstaged_edits_stay_in_place(string file, string before)
    {
        SetUp("lefthook", file, before);
        Box.Commit(file, AdvisedLines(file));
        Assert.True(file != "lefthook.yml" || Box.Read(file) == Recipes.For(file), "The manual shows other lines.");
        StagePartly();

        AssertStoppedUntilFixedOutside(Commit().DoesNotSay("hidden"));
    }

    [Theory]
    [InlineData("lefthook", "lefthook.yml", "pre-commit: { commands: { toc: { run: tochooks --staged --fix } } }")]
    [InlineData("lint-staged", ".lintstagedrc.json", null)]
    [InlineData(
        "pre-commit",
        ".pre-commit-config.yaml",
        "repos: [{ repo: local, hooks: [{ id: t, name: t, entry: tochooks --staged --fix, language: system, pass_filenames: false }] }]"
    )]
    public void A_file_is_fixed_unless_its_unstaged_edits_are_hidden(string manager, string file, string? configuration)
    {
        SetUp(manager, file, configuration ?? Recipes.For(file));
        StagePartly();

        AssertStoppedUntilFixedOutside(Commit().Says($"{manager} has hidden this file's unstaged edits"));

        // A patch left over from the stopped commit names the text that b.md has now, and must not count.
        Stage("a.md", Stale + Body + "\nMore.\n");
        Stage("b.md", Stale + Body);
        Commit().Exits(0);
        Assert.Equal((Fresh + Body + "\nMore.\n", Fresh + Body), (Committed("a.md"), Committed("b.md")));
    }

    [Fact]
    public void A_fix_of_a_named_file_leaves_hidden_edits_in_place()
    {
        SetUp("lint-staged", ".lintstagedrc.json", """{ "*.md": "tochooks --fix" }""");
        StagePartly();

        Commit().Exits(1).Says("lint-staged has hidden this file's unstaged edits");

        Assert.Equal((Stale + Body, Stale + EditedBody), (Staged("a.md"), Box.Read("a.md")));
    }

    [Fact]
    public void A_fix_of_a_named_file_lists_no_untracked_page()
    {
        Box.Write("docs/a.md", "# Alpha\n");
        Box.Write("README.md", PageList("[Alpha](docs/a.md)"));
        SetUp("lint-staged", ".lintstagedrc.json", """{ "README.md": "tochooks --fix" }""");
        Box.Write("docs/draft.md", "# Private draft\n");
        Stage("docs/b.md", "# Beta\n");
        Stage("README.md", Box.Read("README.md") + "More.\n");

        Commit().Exits(0);

        Assert.Equal(PageList("[Alpha](docs/a.md)", "[Beta](docs/b.md)") + "More.\n", Committed("README.md"));
    }

    [Fact]
    public void After_lint_staged_a_partly_staged_file_is_fixed()
    {
        SetUp("lint-staged", ".lintstagedrc.json", """{ "*.md": "true" }""");
        Box.Commit(".husky/pre-commit", Recipes.For(".husky/pre-commit"));
        StagePartly();

        Commit().Exits(0);

        Assert.Equal((Fresh + Body, Fresh + EditedBody), (Committed("a.md"), Box.Read("a.md")));
    }

    // These imitate what husky 4 and 8 install, and a worktree in which husky 9 has not run yet.
    [Theory]
    [InlineData(".git/hooks", ".git/hooks/pre-commit", "to package.json under \"husky\" and \"hooks\"")]
    [InlineData(".husky", ".husky/pre-commit", "Add this line to .husky/pre-commit:")]
    [InlineData("web/hooks", "web/hooks/_/husky.sh", "Create web/hooks/pre-commit with these lines")]
    [InlineData("web/.husky/_", "web/.husky/pre-commit", "Add this line to web/.husky/pre-commit:")]
    public void Install_names_the_users_file_in_other_layouts_of_husky(string hooksPath, string file, string advice)
    {
        Box.Write(file, "#!/bin/sh\n# husky\n");
        Box.Git("config", "core.hooksPath", hooksPath);
        var before = Fingerprint.Of(Box.Folder);

        Box.Tool("install").Exits(2).Says(advice, "tochooks --staged");

        Assert.Equal(before, Fingerprint.Of(Box.Folder));
    }

    private void SetUp(string manager, string file, string text)
    {
        Box.Write(file, text);
        var installed = manager switch
        {
            "pre-commit" => Box.Run(Programs.Require("pre-commit"), ["install"]),
            "lefthook" => Box.Run("node", [Programs.Npm("lefthook/bin/index.js"), "install"]),
            _ => Box.Run("node", [Programs.Npm("husky/bin.js")]),
        };
        installed.Exits(0);
        if (manager == "lint-staged")
        {
            Box.Variables["PATH"] += Path.PathSeparator + Path.GetDirectoryName(Programs.Npm(".bin/lint-staged"));
            Box.Write(".husky/pre-commit", "lint-staged\n");
        }

        Box.Commit(file, text);
    }

    private string AdvisedLines(string file) => Box.Tool("install", "--fix").Exits(2).Says(" to " + file).Error.Split(":\n\n")[1];

    private void StagePartly()
    {
        Stage("a.md", Stale + Body);
        Box.Write("a.md", Stale + EditedBody);
    }

    private void AssertStoppedUntilFixedOutside(Ran commit)
    {
        commit.Exits(1).Says("TOC001", "--staged --fix a.md");
        Assert.Equal((Stale + Body, Stale + EditedBody, ""), (Staged("a.md"), Box.Read("a.md"), Box.Git("stash", "list")));

        Box.Tool("--staged", "--fix", "a.md").Exits(0);
        Commit().Exits(0);
        Assert.Equal((Fresh + Body, Fresh + EditedBody), (Committed("a.md"), Box.Read("a.md")));
    }
}
