namespace TocHooks.Tests.Support;

/// <summary>A test class whose every test starts in an empty repository, with the tool on the PATH of its hooks.</summary>
public abstract class RepositoryTest : SandboxTest
{
    private protected const string OakPage = "# Trees\n\n## Oak\n\nA big tree with acorns and lobed leaves.\n";

    private protected RepositoryTest()
    {
        Box.Git("init");
        Box.PutToolOnPath();
    }

    /// <summary>A README with a list of the pages below <c>docs</c>. Its start marker is on line 3.</summary>
    private protected static string PageList(params string[] entries) =>
        Docs.With($"\n{string.Concat(entries.Select(entry => $"- {entry}\n"))}\n", "Text.\n", "pages=\"docs/**\"");

    /// <summary>A page with enough text of its own for git to know it under another name.</summary>
    private protected static string LongPage(string title) =>
        $"# {title}\n\n{string.Concat(Enumerable.Range(1, 20).Select(line => $"{title}, line {line}.\n"))}";

    private protected void CheckLinks() => Box.Write(".editorconfig", "[*.md]\ntoc_check_links = true\n");

    private protected void Stage(string name, string text)
    {
        Box.Write(name, text);
        Box.Git("add", name);
    }

    /// <summary>Commits through whatever hook is installed.</summary>
    private protected Ran Commit(params string[] arguments) => Box.Run("git", ["commit", "-m", "change", .. arguments]);

    private protected string Staged(string name) => Box.Git("show", ":" + name);

    private protected string Committed(string name) => Box.Git("show", "HEAD:" + name);
}
