namespace TocHooks.Tests.Sites;

/// <summary>A test class whose every test has a small site with its links checked.</summary>
public abstract class SmallSiteTest : RepositoryTest
{
    private protected SmallSiteTest() => CheckLinks();

    private protected void WritePages(params string[] names)
    {
        foreach (var name in names)
        {
            Box.Write(name, LongPage(name) + "\n## Bark\n");
        }
    }

    private protected void CommitAll()
    {
        Box.Git("add", "--all");
        Commit().Exits(0);
    }

    private protected void CommitAndMove(string from, string to)
    {
        CommitAll();
        Directory.CreateDirectory(Path.GetDirectoryName(Box.PathOf(to))!);
        Box.Git("mv", from, to);
    }
}
