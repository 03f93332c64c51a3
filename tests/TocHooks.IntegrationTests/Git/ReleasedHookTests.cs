namespace TocHooks.IntegrationTests.Git;

/// <summary>Every hook under <c>tests/released</c>, as that release installed it.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class ReleasedHookTests : RepositoryTest
{
    public static TheoryData<string> Hooks =>
        [
            .. from release in Directory.GetDirectories(Repo.PathOf("tests/released"))
            from mode in (string[])["check", "fix"]
            select $"{Path.GetFileName(release)}/hooks/{mode}",
        ];

    [Theory]
    [MemberData(nameof(Hooks))]
    public void It_still_runs_and_can_be_replaced_or_removed(string file)
    {
        const string Hook = ".git/hooks/pre-commit";
        var released = Repo.Read("tests/released/" + file);
        Box.WriteScript(Hook, released);
        Stage("a.md", Docs.Stale);

        Commit().Says(file.EndsWith("fix", StringComparison.Ordinal) ? "a.md: fixed" : "TOC001");
        Box.Tool("install").Exits(0);
        Assert.Equal(Repo.Read("hooks/pre-commit"), Box.Read(Hook));

        Box.WriteScript(Hook, released);
        Box.Tool("uninstall").Exits(0);
        Assert.False(File.Exists(Box.PathOf(Hook)));
    }
}
