namespace TocHooks.Tests.Git;

/// <summary>A check leaves git's files as they are, and the user's git settings have no say in it.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class ReadOnlyCheckTests : RepositoryTest
{
    private const string Links = "[a](oak.md)\n[b](elm.md)\n[c](ash.md)\n";

    private static readonly (string From, string To)[] Moves = [("oak", "quercus"), ("elm", "ulmus"), ("ash", "fraxinus")];

    public ReadOnlyCheckTests()
    {
        CheckLinks();
        Array.ForEach(Moves, move => Box.Write(move.From + ".md", Prose(move.From)));
        Box.Commit("a.md", Links);
    }

    public static TheoryData<string> Checks => ["--check", "--diff", "--since HEAD", "--staged"];

    [Theory]
    [MemberData(nameof(Checks))]
    public void A_check_does_not_refresh_the_index(string flags)
    {
        Touch("elm.md");

        AssertWritesNothing(flags, exit: 0);
    }

    [Theory]
    [MemberData(nameof(Checks))]
    public void A_check_writes_nothing_to_find_where_files_went(string flags)
    {
        Box.Git("mv", "ash.md", "fraxinus.md");
        File.Move(Box.PathOf("oak.md"), Box.PathOf("quercus.md"));
        Box.Write("draft.md", "# Draft\n");
        Touch("elm.md");

        AssertWritesNothing(flags, exit: 1);
    }

    [Fact]
    public void A_check_leaves_a_split_index_whole_while_a_commit_holds_its_lock()
    {
        Box.Git("config", "core.splitIndex", "true");
        Box.Git("config", "splitIndex.sharedIndexExpire", "now");
        Box.Git("update-index", "--split-index");
        var tracked = Box.Git("ls-files");
        File.Move(Box.PathOf("oak.md"), Box.PathOf("quercus.md"));
        Touch("elm.md");
        Box.Write(".git/index.lock", "");
        var before = Fingerprint.Of(Box.Folder);

        Box.Tool().Exits(1).Says("a.md:1:5: error TOC010");

        Assert.Equal(tracked, Box.Git("ls-files"));
        Assert.Equal(before, Fingerprint.Of(Box.Folder));
    }

    [Theory]
    [InlineData("diff.renameLimit", "1", false)]
    [InlineData("diff.renameLimit", "1", true)]
    [InlineData("diff.renames", "false", false)]
    [InlineData("diff.renames", "false", true)]
    [InlineData("diff.renames", "copies", true)]
    [InlineData("core.excludesFile", "~/ignore", false)]
    public void Moved_pages_are_followed_whatever_git_is_set_to(string key, string value, bool isStaged)
    {
        Box.Write(Box.Outside("ignore"), "ulmus.md\n");
        foreach (var (from, to) in Moves)
        {
            File.Delete(Box.PathOf(from + ".md"));
            Box.Write(to + ".md", Prose(from) + "One more line.\n");
        }

        if (isStaged)
        {
            Box.Git("add", "--all");
        }

        string[] flags = isStaged ? ["--staged"] : ["--since", "HEAD"];
        var result = Box.Tool(flags).Exits(1).All;
        Box.Git("config", "--global", key, value.Replace("~/ignore", Box.Outside("ignore")));

        Assert.Equal(result, Box.Tool(flags).Exits(1).All);
        Box.Tool([.. flags, "--fix"]).Exits(0);
        Assert.Equal("[a](quercus.md)\n[b](ulmus.md)\n[c](fraxinus.md)\n", Box.Read("a.md"));
    }

    [Theory]
    [InlineData("--since", "HEAD")]
    [InlineData("--staged")]
    public void A_link_into_a_removed_submodule_is_dead_though_diffs_ignore_submodules(params string[] flags)
    {
        Box.Git("clone", ".", Box.Outside("library"));
        Box.Git("submodule", "add", Box.Outside("library"), "vendor/library");
        Box.Write("vendor/notes.txt", "");
        Box.Commit("b.md", "[x](vendor/library/oak.md)\n");
        Box.Git("rm", "vendor/library");
        var result = Box.Tool(flags).Exits(1).Says("b.md:1:5: error TOC010").All;

        Box.Git("config", "diff.ignoreSubmodules", "all");

        Assert.Equal(result, Box.Tool(flags).Exits(1).All);
    }

    // With no heading to know it by, only git can tell where a page went.
    private static string Prose(string name) => LongPage(name).Replace("# ", "");

    // The same content under another time is what makes git want to write its index.
    private void Touch(string name) => File.SetLastWriteTimeUtc(Box.PathOf(name), DateTime.UtcNow.AddHours(-1));

    private void AssertWritesNothing(string flags, int exit)
    {
        var before = Fingerprint.Of(Box.Folder);

        Box.Tool(flags.Split(' ')).Exits(exit);

        Assert.Equal(before, Fingerprint.Of(Box.Folder));
    }
}
