namespace TocHooks.Benchmark;

/// <summary>The commit in docs/architecture.md: a heading of oak.md is renamed and staged, and README.md links to it.</summary>
internal sealed class RenameCommit
{
    private const string Readme = "# Trees\n\nSee [the leaves](oak.md#leaves).\n";

    private static readonly string Oak = Toc.Fix(
        "# Oak\n\n<!-- toc -->\n<!-- /toc -->\n\n## Leaves\n\nThey are lobed, and fall late.\n\n## Acorns\n\nThey ripen in autumn.\n"
    );

    private readonly string folder;

    public RenameCommit(string folder)
    {
        this.folder = folder;
        Inputs.Write(Path.Join(folder, ".editorconfig"), "root = true\n\n[*.md]\ntoc_check_links = true\n");
        Inputs.Write(Path.Join(folder, "README.md"), Readme);
        Inputs.Write(Path.Join(folder, "oak.md"), Oak);
        Inputs.CommitAll(folder);
    }

    public Contender FixedBy(string binary) => new(binary, folder, binary, "--staged", "--fix") { Reset = Stage, Verify = EnsureFixed };

    private void Stage()
    {
        Inputs.Write(Path.Join(folder, "README.md"), Readme);
        Inputs.Write(Path.Join(folder, "oak.md"), Oak.Replace("## Leaves", "## Foliage", StringComparison.Ordinal));
        Contender.Prepare(folder, "git", "add", ".");
    }

    // git grep fails if the staged file does not have the text, and git diff fails if a working file differs from it.
    private void EnsureFixed()
    {
        Contender.Prepare(folder, "git", "grep", "--cached", "--quiet", "#foliage", "README.md");
        Contender.Prepare(folder, "git", "grep", "--cached", "--quiet", "#foliage", "oak.md");
        Contender.Prepare(folder, "git", "diff", "--quiet");
    }
}
