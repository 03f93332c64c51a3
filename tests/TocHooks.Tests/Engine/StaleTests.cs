using static TocHooks.Tests.Support.Docs;

namespace TocHooks.Tests.Engine;

/// <summary>What is fresh, what is stale, and what the finding says.</summary>
public sealed class StaleTests
{
    [Theory]
    [InlineData("* [Oak](#oak)\n    + [Bud](#bud)\n- [Elm](#elm)\n")]
    [InlineData("\n7) [Oak](#oak)\n\n\t1. [Bud](#bud)\n\n7) [Elm](#elm)\n\n")]
    [InlineData("   * [<code>Oak</code>](#%6Fak \"title\")\n      * [**Bud**](<#bud>)\n   * <a href=\"#elm\">Elm</a>\n")]
    [InlineData(
        "- **[Oak](#oak)**: the big one\n  with more\n  - 1.1. [Bud](#bud)\n- [Changes](CHANGES.md)\n- [Elm][e]\n\n[e]: #elm\n"
    )]
    [InlineData(
        "## Contents\n\n- [Oak](#oak)\n  - [Bud](#bud)\n<!-- part two -->\n- [Elm](#elm)\n\nSee also:\n\n- [Oak again](#oak)\n"
    )]
    [InlineData("- one\n- two\n\nThe list:\n\n- [Oak](#oak)\n  - [Bud](#bud)\n- [Elm](#elm)\n  ")]
    public void The_look_is_not_judged(string list) => AssertFresh(With(list, Headings("2Oak 3Bud 2Elm")));

    [Theory]
    [InlineData("- [Oak](#own)\n", "## Oak <a name=\"own\"></a>\n")]
    [InlineData("- [Oak](#own)\n", "<a id='own'></a>\n\n## Oak\n")]
    [InlineData("- [Oak](#own)\n", "<!-- TOC --><a name=\"own\"></a>\n## Oak\n")]
    [InlineData("- [Oak](#own)\n", "<h2 id=\"own\">Oak</h2>\n")]
    [InlineData("- [🚀](#go)\n", "## 🚀<a id=\"go\"></a>\n")]
    [InlineData("- [🚀 Go](#rocket-go)\n", "## :rocket: Go\n")]
    [InlineData("- [Oak\n  tree](#oak-tree)\n", "## Oak tree\n")]
    [InlineData("- [Oak](#oak)\n", "## Oak\n\n<h2>Raw</h2>\n\n> ## Quoted\n")]
    [InlineData("- [Oak](#oak)\n- [Quoted](#quoted)\n", "## Oak\n\n> ## Quoted\n\n> ## Other\n")]
    [InlineData("- [Guide](#guide)\n  - [Oak](#oak)\n", "## Oak\n")]
    [InlineData("", "No headings.\n")]
    public void Other_ways_to_be_right(string list, string body) => AssertFresh(With(list, body));

    [Theory]
    [InlineData("- [Guide](#guide)\n  - [Oak](#oak)\n")]
    [InlineData("- [Guide](#guide)\n  - [Contents](#contents)\n  - [Oak](#oak)\n")]
    [InlineData("- [Contents](#contents)\n- [Oak](#oak)\n")]
    [InlineData("- [Oak](#oak)\n")]
    public void The_heading_directly_above_is_optional(string list) =>
        AssertFresh($"# Guide\n\n## Contents\n\n<!-- toc -->\n{list}<!-- /toc -->\n\n## Oak\n");

    [Theory]
    [InlineData("- [Oak](#oak)\n", "2Oak 2Elm", "missing: \"Elm\" (heading on line 9)")]
    [InlineData("- [Oak](#oak)\n- [Elm](#elm)\n", "2Oak", "extra: \"Elm\" (entry on line 5)")]
    [InlineData("- [Oak](#oak)\n", "2Ash", "renamed: \"Oak\" is now \"Ash\" (heading on line 7)")]
    [InlineData(
        "- [Oak](#Oak)\n",
        "2Oak",
        "wrong link: \"Oak\" links to \"#Oak\" and should link to \"#oak\" (heading on line 7)"
    )]
    [InlineData("- Oak\n", "2Oak", "wrong link: \"Oak\" does not render as a link to \"#oak\" (heading on line 7)")]
    [InlineData(
        "- [Oak](#oak)\n- [Bud](#bud)\n",
        "2Oak 3Bud",
        "misplaced: \"Bud\" is at depth 1 and belongs at depth 2 (heading on line 10)"
    )]
    [InlineData(
        "- [Oak](#oak)\n      - [Bud](#bud)\n",
        "2Oak 5Bud",
        "misplaced: \"Bud\" does not render as a list item (heading on line 10)"
    )]
    [InlineData(
        "- [Ash](#ash)\n- [Oak](#oak)\n- [Elm](#elm)\n",
        "2Oak 2Elm 2Ash",
        "misplaced: \"Ash\" is out of order (heading on line 13)"
    )]
    [InlineData("- [Oak](#oak)\n", "2Oak 3Bud", "missing: \"Bud\" (heading on line 9)\nhint: it would be fresh with max-level 2")]
    [InlineData(
        "- [Oak](#oak)\n",
        "1Part 2Oak",
        "missing: \"Part\" (heading on line 7)\nmisplaced: \"Oak\" is at depth 1 and belongs at depth 2 (heading on line 9)\nhint: it would be fresh with min-level 2"
    )]
    public void One_finding_at_the_start_marker_names_each_difference(string list, string outline, string differences)
    {
        var finding = Assert.Single(Toc.Check(With(list, Headings(outline))));

        Assert.Equal(
            ("TOC001", 3, "the table of contents is stale\n" + differences),
            (finding.Code, finding.Line, finding.Message)
        );
    }

    [Theory]
    [InlineData("- [Oak](oak.md)\n- [Elm](docs/elm.md#top)\n")]
    [InlineData("<ul>\n<li><a href=\"#old\">Old</a></li>\n</ul>\n\n")]
    public void Another_generators_list_gets_a_warning_and_stays(string list)
    {
        var text = With(list, Headings("2Oak"));

        Assert.Equal(("TOC007", true), Toc.Check(text).Select(finding => (finding.Code, finding.IsWarning)).Single());
        Assert.Equal(text, Toc.Fix(text));
    }

    [Fact]
    public void Each_TOC_of_a_file_is_judged_on_its_own()
    {
        static string Text(string first, string second) =>
            $"## A\n\n<!-- toc scope=section -->\n{first}<!-- /toc -->\n\n### A1\n\n## B\n\n<!-- toc scope=section -->\n{second}<!-- /toc -->\n\n### B1\n\n### B2\n";

        Assert.Equal([11], Toc.Check(Text("- [A1](#a1)\n", "- [B1](#b1)\n")).Select(finding => finding.Line));
        AssertRepair(Text("- [Old](#old)\n", "- [B1](#b1)\n"), Text("- [A1](#a1)\n", "- [B1](#b1)\n- [B2](#b2)\n"));
    }
}
