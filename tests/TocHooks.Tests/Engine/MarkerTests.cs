using static TocHooks.Tests.Support.Docs;

namespace TocHooks.Tests.Engine;

public sealed class MarkerTests
{
    [Theory]
    [InlineData("<!-- toc -->", "<!-- tocstop -->")]
    [InlineData("<!-- toc -->", "<!-- toc stop -->")]
    [InlineData("<!-- TOC -->", "<!-- /TOC -->")]
    [InlineData("  <!--  Toc-->\t", "<!--/ toc --> ")]
    [InlineData("<!--- toc --->", "<!--\u00a0endToc\u00a0-->")]
    [InlineData("<!--TOC-->", "<!--TOC-->")]
    [InlineData("<!--ts-->", "<!--te-->")]
    [InlineData(
        "<!-- START doctoc generated TOC please keep comment here to allow auto update -->\n<!-- DON'T EDIT -->",
        "<!-- END doctoc generated TOC -->"
    )]
    [InlineData("<!-- mdformat-toc start --slug=github --no-anchors -->", "<!-- mdformat-toc end -->")]
    [InlineData("<!-- vim-markdown-toc GFM -->", "<!-- vim-markdown-toc -->")]
    [InlineData("<!-- MarkdownTOC autolink=\"true\" bracket=\"round\" -->", "<!-- /MarkdownTOC -->")]
    [InlineData("<!--toc:start-->", "<!--toc:end-->")]
    [InlineData("<!-- mtoc-start -->", "<!-- mtoc-end -->")]
    [InlineData("<!--ts-->\n<!-- toc -->", "<!-- /toc -->\n<!--te-->")]
    [InlineData("<!-- toc -->", "<!-- /toc -->\n<!-- /toc -->")]
    [InlineData("<!-- a comment that lost its end >\n<!-- toc -->", "<!-- /toc -->")]
    [InlineData("<details>\n<!-- toc -->\n", "\n</details>\n<!-- /toc -->")]
    public void Every_style_is_kept(string start, string end) =>
        AssertRepair(
            $"{start}\n- [Oak](#oak)\n{end}\n\n## Oak\n## Elm\n",
            $"{start}\n- [Oak](#oak)\n- [Elm](#elm)\n{end}\n\n## Oak\n## Elm\n"
        );

    [Theory]
    [InlineData("<!-- TOC depthFrom:2 depthTo:2 orderedList:1 withLinks:0 updateOnSave:1 -->", "<!-- /TOC -->", "1. A - b\n")]
    [InlineData("<!-- TOC depthfrom:3 orderedlist:false bulletCharacter:* -->", "<!-- /TOC -->", "* [C](#c)\n")]
    [InlineData(
        "<!-- mdformat-toc start --slug=gitlab --minlevel=2 --maxlevel=2 -->",
        "<!-- mdformat-toc end -->",
        "- [A - b](#a---b)\n"
    )]
    [InlineData(
        "<!-- vim-markdown-toc Redcarpet -->",
        "<!-- vim-markdown-toc -->",
        "- [Part](#part)\n  - [A - b](#a-b)\n    - [C](#c)\n"
    )]
    [InlineData(
        "<!-- MarkdownTOC levels=\"2,3\" autolink=false style=\"ordered\" -->",
        "<!-- /MarkdownTOC -->",
        "1. A - b\n   1. C\n"
    )]
    [InlineData("<!-- toc Max_Level = “1” title='My **TOC**' -->", "<!-- /toc -->", "My **TOC**\n\n- [Part](#part)\n")]
    public void Options_in_a_marker_count(string start, string end, string list) =>
        AssertRepair($"{start}\n{end}\n\n# Part\n## A - b\n### C\n", $"{start}\n\n{list}\n{end}\n\n# Part\n## A - b\n### C\n");

    [Fact]
    public void Sublimes_plain_list_stays_plain() =>
        AssertRepair(
            "<!-- MarkdownTOC -->\n- A\n<!-- /MarkdownTOC -->\n# A\n# B\n",
            "<!-- MarkdownTOC -->\n- A\n- B\n<!-- /MarkdownTOC -->\n# A\n# B\n"
        );

    [Fact]
    public void A_trailing_end_marker_follows_the_last_entry() =>
        AssertRepair(
            "<!-- toc -->\n## Contents\n\n  * [A](#a)<!-- endToc -->\n\n## A\n### B\n",
            "<!-- toc -->\n## Contents\n\n  * [A](#a)\n    * [B](#b)<!-- endToc -->\n\n## A\n### B\n"
        );

    [Theory]
    [InlineData("<!--ts-->", "<!--te-->")]
    [InlineData("<!--TOC-->", "<!--TOC-->")]
    public void Some_styles_start_with_all_headings(string start, string end) =>
        AssertRepair($"# T\n\n{start}\n{end}\n\n## A\n", $"# T\n\n{start}\n\n- [T](#t)\n  - [A](#a)\n\n{end}\n\n## A\n");

    [Theory]
    [InlineData(
        "<!-- toc -->\nText.\n\n- mine\n\n## A\n",
        "<!-- toc -->\n\n- [A](#a)\n\n<!-- tocstop -->\nText.\n\n- mine\n\n## A\n"
    )]
    [InlineData(
        "<!-- toc -->\n\n## A\n\n- [See](#a)\n",
        "<!-- toc -->\n\n- [A](#a)\n\n<!-- tocstop -->\n\n## A\n\n- [See](#a)\n"
    )]
    [InlineData(
        "<!-- toc -->\nSee:\n- [A](#a)\n## A\n",
        "<!-- toc -->\n\n- [A](#a)\n\n<!-- tocstop -->\nSee:\n- [A](#a)\n## A\n"
    )]
    [InlineData("# T\r\n<!-- toc -->", "# T\r\n<!-- toc -->\r\n<!-- tocstop -->")]
    [InlineData(
        "- Contents\n  <!-- toc -->\n\n## A\n",
        "- Contents\n  <!-- toc -->\n\n  - [A](#a)\n\n  <!-- tocstop -->\n\n## A\n"
    )]
    public void A_lone_marker_gets_a_list_and_an_end(string before, string after) => AssertRepair(before, after);

    [Theory]
    [InlineData("# T\n\n<!-- /toc -->\n", 3, "has no start marker")]
    [InlineData("# T\n<!-- toc -->\n\n- [A](#a)\n\n## A\n", 2, "add <!-- tocstop --> below the list")]
    [InlineData("<!-- toc -->\n## Contents\n\n- [A](#a)\n\n## A\n", 1, "has no end marker")]
    [InlineData("<!--ts-->\n\n## A\n", 1, "add <!-- te -->")]
    [InlineData("<!-- toc -->\n## A\n## B\n<!-- /toc -->\n", 1, "around 2 headings")]
    [InlineData("<!--ts-->\n<!-- toc -->\n<!--te-->\n<!-- /toc -->\n", 2, "does not end inside")]
    public void Markers_that_do_not_pair_up_stop_the_repair(string text, int line, string cause)
    {
        var finding = Assert.Single(Toc.Check(text));

        Assert.Equal(("TOC002", line), (finding.Code, finding.Line));
        Assert.Contains(cause, finding.Message);
        Assert.Throws<FormatException>(() => Toc.Fix(text));
    }

    [Theory]
    [InlineData("<!-- TOC is below -->")]
    [InlineData("<!-- toc todo: later -->")]
    [InlineData("<!-- TOC --><a name=\"x\"></a>")]
    [InlineData("Text <!-- toc -->")]
    [InlineData("> <!-- toc -->")]
    [InlineData("    <!-- toc -->")]
    [InlineData("- a\n\n  ```\n  <!-- toc nonsense=1 -->\n  ```")]
    [InlineData("<pre>\n<!-- toc -->\n</pre>")]
    [InlineData("<div><code>\n<!-- toc -->\n</code></div>")]
    [InlineData("---\na: |\n  <!-- toc -->\n---")]
    [InlineData("{/* toc */}")]
    [InlineData("<!-- DOCTOC SKIP -->\n<!-- toc -->")]
    [InlineData("<!-- toc ignore=true -->\n<!-- /toc -->")]
    public void These_call_for_nothing(string text) => Assert.Empty(Toc.Check(text + "\n\n## A\n"));

    [Theory]
    [InlineData("max-levl=3", "unknown option \"max-levl\"; did you mean max-level?")]
    [InlineData("max-level=7", "bad value \"7\" for max-level; valid values: 1 to 6")]
    [InlineData("anchors=gitlub", "did you mean github? Valid values: github, gitlab,")]
    [InlineData("max-level", "needs a value")]
    [InlineData("title=\"open", "quote that is not closed")]
    [InlineData("omit=(", "it must be a regular expression")]
    [InlineData("min-level=4 max-level=2", "min-level 4 is above max-level 2")]
    public void A_bad_option_is_named_with_its_line(string options, string message)
    {
        var finding = Assert.Single(Toc.Check(With("", "## A\n", options)));

        Assert.Equal(("TOC004", 3), (finding.Code, finding.Line));
        Assert.Contains(message, finding.Message);
    }

    [Fact]
    public void A_pattern_that_backtracks_without_end_is_answered_or_refused()
    {
        var body = $"## {new string('a', 60)}!\n\n## aa\n";

        Assert.Equal([61], Toc.Generate(With("", body, "omit=^(a|aa)+$")).Headings.Select(heading => heading.Content.Length));
        Assert.Contains("takes too long", Assert.Single(Toc.Check(With("", body, "omit=^(?=a)(a|aa)+$"))).Message);
    }
}
