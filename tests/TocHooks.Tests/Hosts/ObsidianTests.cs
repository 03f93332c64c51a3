using static TocHooks.Tests.Support.Docs;

namespace TocHooks.Tests.Hosts;

public sealed class ObsidianTests
{
    private static readonly TocOptions InVault = new() { IsInVault = true };

    [Theory]
    [InlineData("# T\n## C#: a|b ^c [d]\n", "- [[#T]]\n  - [[#C a b c d]]\n")]
    [InlineData(
        "## A\n### Notes\n## B\n### Notes\n#### Notes\n",
        "- [[#A]]\n  - [[#Notes]]\n- [[#B]]\n  - [[#B#Notes]]\n    - [[#Notes#Notes]]\n"
    )]
    [InlineData("## A\n### X\n### X\n", "- [[#A]]\n  - [[#X]]\n  - [[#X]]\n")]
    [InlineData("%%\n## Hidden\n\n<!--ts-->\n%%\n\n`%%`\n\n## A\n\n100%% sure\n\n<h2>Raw</h2>\n\n## B\n", "- [[#A]]\n- [[#B]]\n")]
    public void In_a_vault_entries_are_wikilinks(string body, string list) =>
        AssertRepair(Note("", body), Note($"\n{list}\n", body), InVault);

    [Theory]
    [InlineData("* [[#Title]]\n    - [[#Bold and code]]\n", "# Title\n## **Bold** and `code`\n")]
    [InlineData("* [[#Title]]\n            - [[#Deep]]\n    - [[#sub|An alias]]\n", "# Title\n#### Deep\n## Sub\n")]
    [InlineData("    - [[#A]]\n        - [[#B]]\n    - [[#C: d]]\n", "## A\n### B\n## C: d\n")]
    public void A_scripts_block_is_fresh_when_its_links_land(string list, string body)
    {
        AssertFresh(Note("## Table of contents\n" + list, body), InVault);
        AssertFresh(Note("## Table of contents\n" + list, body));
    }

    [Theory]
    [InlineData("* [[#T]]\n", "# T\n## A\n### B\n# U\n", "* [[#T]]\n    - [[#A]]\n        - [[#B]]\n* [[#U]]\n")]
    [InlineData("    - [[#A]]\n", "## A\n## B\n", "    - [[#A]]\n    - [[#B]]\n")]
    [InlineData("* [[#T]]\n    - [[#abc]] note\n", "# T\n## a*b*c\n", "* [[#T]]\n    - [[#a*b*c]] note\n")]
    [InlineData("* [[#a]]\n", "# `a`\n# **b** c\n# d*e*\n", "* [[#a]]\n* [[#b c]]\n* [[#d*e*]]\n")]
    [InlineData(
        "* [[#A]]\n    - [[#X]]\n* [[#B]]\n    - [[#X]]\n",
        "# A\n## X\n# B\n## X\n",
        "* [[#A]]\n    - [[#X]]\n* [[#B]]\n    - [[#B#X]]\n"
    )]
    [InlineData("* [My text](#my-text)\n", "# My text\n", "* [[#My text]]\n")]
    [InlineData("* [My text](#My%20text)\n", "# My text\n# Next one\n", "* [My text](#My%20text)\n* [Next one](#Next%20one)\n")]
    public void A_repair_keeps_the_blocks_look(string before, string body, string after) =>
        AssertRepair(Note("## Table of contents\n" + before, body), Note("## Table of contents\n" + after, body), InVault);

    private static string Note(string between, string body) => $"---\ntags: [x]\n---\n<!--ts-->\n{between}<!--te-->\n\n{body}";
}
