namespace TocHooks.IntegrationTests.Git;

/// <summary>The real pre-commit framework with the <c>-system</c> hooks, which agree with each other and keep to their stages.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class PreCommitAgreementTests : RepositoryTest
{
    [Theory]
    [InlineData("toc-fix-system")]
    [InlineData("toc-fix-system", "toc-check-system", "toc-links-system")]
    public void An_untracked_page_gets_no_entry_in_a_commit(params string[] hooks)
    {
        var index = PageList("[Oak](docs/a.md)");
        Box.Write("docs/a.md", "# Oak\n");
        Box.Write("README.md", index);
        Configure(hooks);
        PreCommit("install").Exits(0);
        Box.Write("docs/draft.md", "# Draft\n");
        Stage("README.md", index + "\nMore.\n");

        Commit().Exits(0);

        Assert.Equal(index + "\nMore.\n", Committed("README.md"));
        Assert.Equal("?? docs/draft.md\n", Box.Git("status", "--porcelain"));
    }

    [Fact]
    public void A_run_on_all_files_reports_an_old_dead_link_when_something_is_staged()
    {
        Box.Write("a.md", "[old](gone.md)\n");
        Configure("toc-links-system");
        Stage("notes.txt", "Text.\n");

        PreCommit("run", "--all-files").Exits(1).Says("gone.md");
    }

    [Fact]
    public void An_old_dead_link_does_not_stop_a_push()
    {
        Box.Write("a.md", "[old](gone.md)\n");
        Configure("toc-links-system");
        Box.Git("init", "--bare", Box.Outside("origin"));
        Box.Git("remote", "add", "origin", Box.Outside("origin"));
        Box.Git("push", "origin", "main");
        PreCommit("install", "-t", "pre-commit", "-t", "pre-push").Exits(0);
        Stage("notes.txt", "Text.\n");
        Commit().Exits(0).Says("Passed");

        Box.Git("push", "origin", "main");

        Assert.Equal(Box.Git("rev-parse", "main"), Box.Git("rev-parse", "origin/main"));
    }

    [Fact]
    public void The_manuals_recipe_fixes_the_links_to_a_moved_page()
    {
        Box.Write("a.md", "[Oak](oak.md)\n");
        Box.Write("oak.md", OakPage);
        var recipe = Recipes.For(".pre-commit-config.yaml");
        Configure(recipe[recipe.IndexOf("toc-links", StringComparison.Ordinal)..].Replace("toc-links", "toc-links-system").Replace("\n    ", "\n"));
        PreCommit("install").Exits(0);
        Box.Git("mv", "oak.md", "tree.md");

        Commit().Exits(0);

        Assert.Equal(("[Oak](tree.md)\n", ""), (Committed("a.md"), Box.Git("status", "--porcelain")));
    }

    [Theory]
    [InlineData("commit", 3)]
    [InlineData("merge-commit", 3)]
    [InlineData("manual", 3)]
    [InlineData("push", 0)]
    [InlineData("post-commit", 0)]
    [InlineData("post-checkout", 0)]
    public void The_hooks_run_before_a_commit_or_merge_and_when_asked(string stage, int hooksRun)
    {
        Box.Write("a.md", Docs.Fresh);
        Configure("toc-fix-system", "toc-check-system", "toc-links-system");

        var lines = PreCommit("run", "--all-files", "--hook-stage", stage).Exits(0).Output.Split('\n');

        Assert.Equal(hooksRun, lines.Count(line => line.Contains(" Markdown ", StringComparison.Ordinal)));
    }

    private Ran PreCommit(params string[] arguments) => Box.Run(Programs.Require("pre-commit"), arguments);

    /// <summary>Commits all that there is, with a configuration that takes the hooks from this project's own manifest.</summary>
    private void Configure(params string[] hooks)
    {
        var (project, source) = (Box.Folder, Directory.CreateDirectory(Box.Outside("source")).FullName);
        Box.Variables["PRE_COMMIT_HOME"] = Box.Outside("cache");
        Box.Folder = source;
        Box.Git("init");
        Box.Commit(".pre-commit-hooks.yaml", Repo.Read(".pre-commit-hooks.yaml"));
        var revision = Box.Git("rev-parse", "HEAD").Trim();

        Box.Folder = project;
        Box.Commit(
            ".pre-commit-config.yaml",
            $"repos:\n- repo: {new Uri(source).AbsoluteUri}\n  rev: {revision}\n  hooks:\n"
                + string.Concat(hooks.Select(hook => $"  - id: {hook}\n"))
        );
    }
}
