namespace TocHooks.IntegrationTests.Peers;

/// <summary>Documents that the real other tools wrote pass untouched, and our fix is the one that they would make.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class PeerTests : SandboxTest
{
    private const string Body =
        "## Install\n\nText.\n\n### From `source`\n\n#### On *Linux*\n\n## Use it\n\n### Options\n\n## Questions, answers\n\n### Options\n";
    private const string Added = "\n### Last words\n";

    [Theory]
    [InlineData("", "")]
    [InlineData("--bullets=*", "--bullets *")]
    [InlineData("--bullets=* --bullets=-", "--bullets * --bullets -")]
    [InlineData("--maxdepth 3", "--maxdepth 3")]
    [InlineData("--indent=\t", "--indent \t")]
    [InlineData("--append=\n\n_Generated_", "--append \n\n_Generated_")]
    [InlineData("--no-stripHeadingTags", "--no-stripHeadingTags")]
    public void Markdown_toc(string theirs, string ours) =>
        TakeOver(
            "# Guide\n\n<!-- toc -->\n\n",
            ours,
            "node",
            [Programs.Npm("markdown-toc/cli.js"), "-i", "a.md", .. Words(theirs)]
        );

    [Fact]
    public void Markdown_toc_without_the_first_H1() =>
        TakeOver(
            "<!-- toc -->\n\n# Guide\n\n",
            "--no-firsth1",
            "node",
            [Programs.Npm("markdown-toc/cli.js"), "-i", "a.md", "--no-firsth1"]
        );

    [Theory]
    [InlineData("", "")]
    [InlineData("--notitle", "")]
    [InlineData("--title **Contents**", "--title **Contents**")]
    [InlineData("--maxlevel 3 --minlevel 2", "--maxlevel 3 --minlevel 2")]
    [InlineData("--entryprefix *,-", "--bullets *,-")]
    [InlineData("--toc-items-indentation-width 4 --toc-pragma-style compact", "--indent 4")]
    [InlineData("--gitlab", "--anchors gitlab")]
    [InlineData("--bitbucket --maxlevel 3", "--anchors bitbucket --maxlevel 3")]
    public void Doctoc(string theirs, string ours) =>
        TakeOver("# Guide\n\n", ours, "node", [Programs.Npm("doctoc/doctoc.js"), "a.md", .. Words(theirs)]);

    [Fact]
    public void Doctoc_with_all_headings() =>
        TakeOver(
            "# Guide\n\n<!-- START doctoc -->\n<!-- END doctoc -->\n\n",
            "",
            "node",
            [Programs.Npm("doctoc/doctoc.js"), "a.md", "--all", "--toc-pragma-style", "compact"]
        );

    [Theory]
    [InlineData("github", "--header-levels 3")]
    [InlineData("github -l 6", "")]
    [InlineData("github -u * -l 4", "--bullets * --header-levels 4")]
    [InlineData("github -o ) -l 6", "--list numbered --number-suffix )")]
    [InlineData("github -o . -l 6", "")]
    [InlineData("github -c -o . -l 6", "--list ones")]
    [InlineData("--no-links github -l 6", "--no-links")]
    [InlineData("--no-indentation github -l 6", "--no-indentation")]
    [InlineData("--skip-lines 1 github -l 6", "--skip-lines 1")]
    [InlineData("gitlab -l 6", "--anchors gitlab")]
    public void Md_toc(string theirs, string ours) =>
        TakeOver("# Guide\n\n<!--TOC-->\n\n", ours, Programs.Require("md_toc"), ["-p", .. Words(theirs), "--", "a.md"]);

    [Fact]
    public void Md_toc_with_its_own_marker() =>
        TakeOver(
            "# Guide\n\n[](TOC)\n\n",
            "--toc-marker [](TOC)",
            Programs.Require("md_toc"),
            ["-p", "--toc-marker", "[](TOC)", "github", "-l", "6", "--", "a.md"]
        );

    private static string[] Words(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private void TakeOver(string head, string ourFlags, string program, string[] arguments)
    {
        Box.Write("a.md", head + Body);
        Box.Run(program, arguments).Exits(0);
        var written = Box.Read("a.md");
        Box.Tool([.. Words(ourFlags), "--fix", "a.md"]).Exits(0).Says("1 TOC in 1 file: all fresh");
        Assert.Equal(written, Box.Read("a.md"));

        Box.Write("a.md", written + Added);
        Box.Tool([.. Words(ourFlags), "a.md"]).Exits(1);
        Box.Tool([.. Words(ourFlags), "--fix", "a.md"]).Exits(0);
        var ours = Box.Read("a.md");
        Assert.Equal((written + Added).Split('\n').Length + 1, ours.Split('\n').Length);

        Box.Run(program, arguments).Exits(0);
        Assert.Equal(Box.Read("a.md"), ours);
    }
}
