using TocHooks.Files.Repositories;
using TocHooks.Git;

namespace TocHooks.Tests.Git;

public sealed class BackEndChoiceTests : SandboxTest
{
    [Theory]
    [InlineData("status", true, true)]
    [InlineData("update-index --force-untracked-cache", true, false)]
    [InlineData("update-index --assume-unchanged a.md", true, false)]
    [InlineData("update-index --index-version 4", true, false)]
    [InlineData("config core.sharedRepository group", true, false)]
    [InlineData("update-index --split-index", false, false)]
    public void Libgit2_is_chosen_only_where_it_loses_nothing(string command, bool toRead, bool toWrite)
    {
        Box.Git("init");
        Box.Commit("a.md", "text");
        Box.Git(command.Split(' '));

        Assert.Equal((toRead, toWrite), (ChoosesLibrary(writes: false), ChoosesLibrary(writes: true)));
    }

    [Theory]
    [InlineData("--split-index")]
    [InlineData("--no-split-index")]
    public void A_linked_editorconfig_counts_with_either_back_end(string form)
    {
        Programs.RequireUnix();
        Box.Git("init");
        Box.Write("build/settings", "[*.md]\ntoc_max_level = 2\n");
        File.CreateSymbolicLink(Box.PathOf(".editorconfig"), "build/settings");
        Box.Commit("a.md", "# T\n");
        Box.Write("a.md", Docs.With("\n- [A](#a)\n\n", "## A\n\n### B\n"));
        Box.Git("add", "a.md");
        Box.Git("update-index", form);

        Box.Tool("--staged", "--verbose").Exits(0).Says("1 TOC in 1 file");
    }

    private bool ChoosesLibrary(bool writes)
    {
        using var backEnds = new BackEnds(namesRevision: false, writes);
        return backEnds.For(GitFolder.At(Box.Folder)!) is LibraryBackEnd;
    }
}
