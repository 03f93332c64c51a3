using TocHooks.Fuzz.Sites;

namespace TocHooks.IntegrationTests.Sites;

/// <summary>The first seeds of the fuzzer's <c>sites</c> mode, in which a real builder judges what <c>--fix</c> does after random moves.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class RandomSiteTests
{
    [Fact]
    public void DocFx()
    {
        Programs.Require("docfx");
        AssertLinksSurvive("docfx", seeds: 3);
    }

    [Fact]
    public void Hugo()
    {
        Programs.Require("hugo");
        AssertLinksSurvive("hugo", seeds: 8);
    }

    [Fact]
    public void Jekyll()
    {
        Programs.Require("jekyll");
        using var box = new Sandbox();
        var plugin = box.Run(Programs.Require("ruby"), ["-e", "print Gem::Specification.find_all_by_name('jekyll-relative-links').size"]);
        Assert.SkipWhen(plugin.Output == "0", "jekyll-relative-links is not installed; .ci/run installs it.");
        AssertLinksSurvive("jekyll", seeds: 4);
    }

    [Fact]
    public void MkDocs()
    {
        Programs.Require("mkdocs");
        AssertLinksSurvive("mkdocs", seeds: 4);
    }

    [Fact]
    public void VitePress()
    {
        Programs.Npm("vitepress/package.json");
        AssertLinksSurvive("vitepress", seeds: 3);
    }

    private static void AssertLinksSurvive(string builder, int seeds)
    {
        // The VitePress sites need symbolic links, and Jekyll is started as a script.
        Programs.RequireUnix();
        var results = Enumerable.Range(1, seeds).Select(seed => Trial.Run(Programs.Tool, seed, builder)).ToList();

        var failures = results.FindAll(result => result.BrokenPromises.Count > 0);
        Assert.True(failures.Count == 0, string.Join('\n', failures));

        // Reporting every link would keep the promise too. The share of nine in ten needs more seeds, so the fuzzer checks it.
        var brokenLinks = results.Sum(result => result.Broken);
        var fixedLinks = results.Sum(result => result.Fixed);
        Assert.True(fixedLinks * 2 > brokenLinks, $"Only {fixedLinks} of {brokenLinks} broken links were fixed.");
    }
}
