using static TocHooks.Tests.Support.Docs;

namespace TocHooks.Tests.Engine;

/// <summary>A repair changes the wrong entries, in the list's own look, and no other byte.</summary>
public sealed class RepairTests
{
    [Theory]
    [InlineData("", "2Oak 3Bud", "\n- [Oak](#oak)\n  - [Bud](#bud)\n\n")]
    [InlineData("\n\n", "2Oak", "\n- [Oak](#oak)\n\n")]
    [InlineData("**Contents**\n", "2Oak", "**Contents**\n\n- [Oak](#oak)\n\n")]
    [InlineData(
        "<details>\n<summary>TOC</summary>\n</details>\n",
        "2Oak",
        "<details>\n<summary>TOC</summary>\n\n- [Oak](#oak)\n\n</details>\n"
    )]
    [InlineData("To do:\n\n- write\n", "2Oak", "To do:\n\n- write\n\n<!-- -->\n\n- [Oak](#oak)\n\n")]
    [InlineData("* Oak\n* Old\n", "2Oak", "* [Oak](#oak)\n")]
    public void A_new_list_goes_among_what_is_there(string before, string outline, string after) =>
        AssertRepair(With(before, Headings(outline)), With(after, Headings(outline)));

    [Theory]
    [InlineData(
        "* [Oak](#oak)\n    + [Bud](#bud)\n",
        "2Oak 3Bud 2Elm 3Twig",
        "* [Oak](#oak)\n    + [Bud](#bud)\n* [Elm](#elm)\n    + [Twig](#twig)\n"
    )]
    [InlineData("- [Oak](#oak)\n  * [Bud](#bud)\n", "2Oak 3Bud 4Tip", "- [Oak](#oak)\n  * [Bud](#bud)\n    + [Tip](#tip)\n")]
    [InlineData("-   [Oak](#oak)\n", "2Ash 2Oak 3Bud", "-   [Ash](#ash)\n-   [Oak](#oak)\n    -   [Bud](#bud)\n")]
    [InlineData(
        "   * [Oak](#oak)\n      * [Bud](#bud)\n",
        "2Oak 3Bud 4Tip",
        "   * [Oak](#oak)\n      * [Bud](#bud)\n         * [Tip](#tip)\n"
    )]
    [InlineData("- [Oak](#oak)\n\t- [Bud](#bud)\n", "2Oak 3Bud 4Tip", "- [Oak](#oak)\n\t- [Bud](#bud)\n\t\t- [Tip](#tip)\n")]
    [InlineData(
        "1) [Oak](#oak)\n2) [Elm](#elm)\n",
        "2Oak 2Ash 3Bud 2Elm",
        "1) [Oak](#oak)\n2) [Ash](#ash)\n   1) [Bud](#bud)\n3) [Elm](#elm)\n"
    )]
    [InlineData("1. [Oak](#oak)\n1. [Elm](#elm)\n", "2Oak 2Ash 2Elm", "1. [Oak](#oak)\n1. [Ash](#ash)\n1. [Elm](#elm)\n")]
    [InlineData("1. [Oak](#oak)\n   1. [A](#a)\n   2. [B](#b)\n", "2Oak 3B", "1. [Oak](#oak)\n   1. [B](#b)\n")]
    [InlineData("9. [Oak](#oak)\n   1. [Bud](#bud)\n", "2Ash 2Oak 3Bud", "9. [Ash](#ash)\n10. [Oak](#oak)\n    1. [Bud](#bud)\n")]
    [InlineData("- [Oak](#oak)\n\n- [Elm](#elm)\n", "2Ash 2Oak 2Elm", "- [Ash](#ash)\n\n- [Oak](#oak)\n\n- [Elm](#elm)\n")]
    [InlineData("- [a](#a)\n", "2`a` 2`b`", "- [a](#a)\n- [b](#b)\n")]
    public void New_entries_copy_their_neighbours(string before, string outline, string after) =>
        AssertRepair(With(before, Headings(outline)), With(after, Headings(outline)));

    [Theory]
    [InlineData("- [*Oak*](#old \"t\") (note)\n", "2Oak", "- [*Oak*](#oak \"t\") (note)\n")]
    [InlineData("- 🌲 [Old](#%6Fak): note\n", "2Oak", "- 🌲 [Oak](#%6Fak): note\n")]
    [InlineData(
        "- [A](#a)\n- [Old](#old): note\n  goes on\n- [B](#b)\n",
        "2A 2Oak 2B",
        "- [A](#a)\n- [Oak](#oak): note\n  goes on\n- [B](#b)\n"
    )]
    [InlineData(
        "- [C](#c) note\n  goes on\n- [A](#a)\n- [B](#b)\n",
        "2A 2B 3C",
        "- [A](#a)\n- [B](#b)\n  - [C](#c) note\n    goes on\n"
    )]
    [InlineData("- [A](#a)\n- [Old](#old) note\n", "2A 3New", "- [A](#a)\n  - [New](#new) note\n")]
    [InlineData("- [A](#a)\n- [B](#b)\n_footer_\n", "2A", "- [A](#a)\n_footer_\n")]
    [InlineData("- [A](#a)\n<!-- keep -->\n- [B](#b)\n- [C](#c)\n", "2A 2C", "- [A](#a)\n<!-- keep -->\n- [C](#c)\n")]
    [InlineData(
        "- [A](#a)\n\n  A paragraph.\n\n- [C](#c)\n",
        "2A 2B 2C",
        "- [A](#a)\n\n  A paragraph.\n\n- [B](#b)\n- [C](#c)\n"
    )]
    [InlineData(
        "- [A](#a)\n  - [More](more.md)\n- [Home](https://a.example)\n",
        "2A 2B",
        "- [A](#a)\n  - [More](more.md)\n- [B](#b)\n- [Home](https://a.example)\n"
    )]
    [InlineData("- [A](#a)\n\n<!-- -->\n\n- [Top](#guide)\n", "2A 2B", "- [A](#a)\n- [B](#b)\n\n<!-- -->\n\n- [Top](#guide)\n")]
    [InlineData(
        "- [A](#a)\n- [X](#x) one\n- [B](#b)\n- [X](#x-1) two\n",
        "2X 2A 2X 2B 2X",
        "- [X](#x)\n- [A](#a)\n- [X](#x-1) one\n- [B](#b)\n- [X](#x-2) two\n"
    )]
    [InlineData("\n- [A](#a)\n\n", "", "\n\n")]
    public void What_the_author_wrote_stays(string before, string outline, string after) =>
        AssertRepair(With(before, Headings(outline)), With(after, Headings(outline)));

    [Theory]
    [InlineData("    * [Bud](#bud)\n- [Oak](#oak)\n", "#### Bud\n\n## Oak\n", "- [Bud](#bud)\n- [Oak](#oak)\n")]
    [InlineData("<summary>TOC</summary>\n- [Oak](#oak)\n\n", "## Oak\n", "<summary>TOC</summary>\n\n- [Oak](#oak)\n\n")]
    [InlineData("- [a]b](#ab) note\n", "## a]b\n", "- [a\\]b](#ab) note\n")]
    [InlineData("- [See [x](u)](#see-xu)\n", "## See [x](u)\n", "- [See x](#see-x)\n")]
    [InlineData("- [Oak](#oak)\n", "> ## Oak\n\n## Oak\n", "- [Oak](#oak-1)\n")]
    [InlineData("- [A](#a)\n", "<h2>A</h2>\n\n<h2>B</h2>\n", "- [A](#a)\n- [B](#b)\n")]
    [InlineData("- [Guide](#guide)\n- [Oak](#oak)\n", "## Guide\n\n## Oak\n", "- [Guide](#guide-1)\n- [Oak](#oak)\n")]
    [InlineData("- [Old title](#old-title)\n  - [Oak](#oak)\n", "## Oak\n", "- [Guide](#guide)\n  - [Oak](#oak)\n")]
    [InlineData("- [Gone](#gone)\n  - [Bud](#bud)\n", "### Bud\n", "- [Bud](#bud)\n")]
    public void What_does_not_render_or_land_is_mended(string before, string body, string after) =>
        AssertRepair(With(before, body), With(after, body));

    [Theory]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void Line_ends_are_the_files(string ending) =>
        AssertRepair(Stale.ReplaceLineEndings(ending), Fresh.ReplaceLineEndings(ending));

    [Fact]
    public void Mixed_line_ends_and_a_missing_last_one_stay() =>
        AssertRepair(
            "<!-- toc -->\n- [A](#a)\r\n- [C](#c)\n- [D](#d)\r\n<!-- /toc -->\r## A\n## B\r\n## C",
            "<!-- toc -->\n- [A](#a)\r\n- [B](#b)\r\n- [C](#c)\n<!-- /toc -->\r## A\n## B\r\n## C"
        );

    [Fact]
    public void A_repair_that_would_cost_the_authors_list_is_refused()
    {
        // With the TOC gone, the second list would be taken for it and emptied in turn.
        var text = With("- [Gone](#gone)\n\nSee also:\n\n- [Mine](#mine)\n", "No headings.\n");

        Assert.Contains("TOC003", Assert.Throws<FormatException>(() => Toc.Fix(text)).Message);
    }

    [Fact]
    public void A_repair_that_would_swallow_a_stray_line_is_refused()
    {
        // Once the entry above it is rewritten, the stray line reads as part of that entry's label.
        var text = With("- [Oak](#oak\n\n    1.\n  1.oak)\n", "## Oak\n", "links=false");

        Assert.Contains("TOC003", Assert.Throws<FormatException>(() => Toc.Fix(text)).Message);
    }

    [Fact]
    public void A_repair_that_would_turn_the_end_marker_into_code_is_refused() =>
        Assert.Contains(
            "TOC003",
            Assert.Throws<FormatException>(() => Toc.Fix(With("- [Gone](#gone)\n    ", "No headings.\n"))).Message
        );

    [Fact]
    public void Skip_lines_settles_though_the_list_moves_headings() =>
        Assert.Equal(
            ["A", "B", "C"],
            Toc.Generate(Toc.Fix(With("", Headings("2A 2B 2C"), "skip-lines=7"))).Headings.Select(heading => heading.Content)
        );
}
