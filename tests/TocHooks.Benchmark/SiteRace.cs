using static TocHooks.Benchmark.Tables;

namespace TocHooks.Benchmark;

/// <summary>The link check of a real DocFX site, beside its builder's own.</summary>
internal static class SiteRace
{
    /// <summary>Takes a repository that has <c>docs/docfx.json</c>, and works on a copy.</summary>
    public static void Measure(string site, string folder, string native, string docfx)
    {
        Inputs.CopyWithoutGit(site, folder);
        Inputs.CommitAll(folder);
        var page = new DirectoryInfo(Path.Join(folder, "docs"))
            .GetFiles("*.md", SearchOption.AllDirectories)
            .MinBy(file => Math.Abs(file.Length - 12_000))!;
        File.WriteAllText(page.FullName, File.ReadAllText(page.FullName).Replace("\n## ", "\n## On ", StringComparison.Ordinal));
        Contender.Prepare(folder, "git", "add", page.FullName);
        Table(
            "A DocFX site, one page's headings renamed",
            3,
            (time, times) => $"{time / times[0]:0.000}",
            "Of the builder",
            new("docfx build", folder, docfx, "build", "docs/docfx.json", "--dryRun", "--logLevel", "error"),
            new("a full link check", folder, native, "--check-links"),
            new("--staged with links", folder, native, "--staged", "--check-links")
        );
    }
}
