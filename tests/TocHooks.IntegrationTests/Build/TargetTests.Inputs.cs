using Microsoft.Build.Framework;

namespace TocHooks.IntegrationTests.Build;

// A build is skipped only while nothing that the last check read has changed.
public sealed partial class TargetTests
{
    [Fact]
    public void The_build_notices_that_a_tracked_folder_named_bin_is_gone()
    {
        Box.Git("init");
        Box.Write(".editorconfig", "[*.md]\ntoc_check_links = true\n");
        Box.Write("bin/run.sh", "");
        Box.Commit("project/README.md", "[the scripts](../bin)\n");
        Box.Folder = Box.PathOf("project");
        Assert.True(Build("Build").Succeeded);

        Box.Git("rm", "-r", "../bin");

        var error = Assert.Single(Build("Build").Events.OfType<BuildErrorEventArgs>());
        Assert.Equal(("TOC010", Box.PathOf("README.md"), 1), (error.Code, error.File, error.LineNumber));
    }

    [Fact]
    public void The_build_notices_a_page_that_git_no_longer_ignores()
    {
        Box.Git("init");
        Box.Write(".gitignore", "obj/\ndocs/b.md\n");
        Box.Write("docs/a.md", "# Oak\n");
        Box.Write("docs/b.md", "# Elm\n");
        Box.Commit("project/README.md", "<!-- toc pages=\"../docs/*.md\" -->\n- [Oak](../docs/a.md)\n<!-- tocstop -->\n");
        Box.Folder = Box.PathOf("project");
        Assert.True(Build("Build").Succeeded);

        Box.Write("../.gitignore", "obj/\n");

        Assert.Contains("missing: \"Elm\"", Assert.Single(Build("Build").Events.OfType<BuildErrorEventArgs>()).Message);
    }
}
