using TocHooks.Files.Versions;

namespace TocHooks.IntegrationTests.Peers;

/// <summary>Our reading of <c>.editorconfig</c> against the reference core's.</summary>
public sealed class EditorConfigTests : SandboxTest
{
    private static readonly string[] Names =
        "a.md b.md A.MD 1.md 12.md 07.md -3.md a.mdx docs/a.md docs/C#/a.md docs/a;b.md docs/deep/er/a.md x/docs/a.md #a.md !a.md [a].md {a}.md a,b.md a+b.md (a).md @(a).md .hidden/a.md é1.md a-b.md".Split(
            ' '
        );

    [Theory]
    [MemberData(nameof(Sections))]
    public void A_section_takes_the_same_files(string section)
    {
        var core = Programs.Require("editorconfig");
        Box.Write(".editorconfig", $"root = true\n[*]\ntoc_max_level = 2\n{section}\ntoc_max_level = 3\n");
        var settings = new Workspace([], Box.Folder).Holding(Box.Folder).Settings;

        var theirs = Box.Run(core, [.. Names.Select(Box.PathOf)])
            .Exits(0)
            .Output.Split('\n')
            .Where(line => line.StartsWith("toc_max_level", StringComparison.Ordinal))
            .ToList();

        Assert.Equal(Names.Length, theirs.Count);
        Assert.Equal(
            string.Join(' ', Names.Where((_, i) => theirs[i].EndsWith('3'))),
            string.Join(' ', Names.Where(name => settings.For(name).MaxLevel == 3))
        );
    }

    public static TheoryData<string> Sections =>
        [
            .. (
                @"[*.md] [**.md] [/*.md] [docs/*.md] [docs/**] [docs/**.md] [docs/**/a.md] [**/docs/a.md] [**/a.md] [d**a.md] [docs] [docs/] [?.md] [docs?a.md] "
                + @"[docs/C#/*.md] [docs/C\#/*.md] [a;b.md] [#a.md] [!a.md] [[ab].md] [[!a].md] [[a-c].md] [[^a].md] [\[a\].md] [[a.md] [docs[/]a.md] "
                + @"[*.{md,mdx}] [{a,docs/a}.md] [{a,{b,1}}.md] [{a}.md] [a{,-b}.md] [{a\,b,b}.md] [{1..12}.md] [{-5..1}.md] [{a..c}.md] [{a,b.md] [a+b.md] [(a).md] [@(a).md] [é1.md] [*.MD]"
            ).Split(' '),
            "[a.md] # a remark",
            "[a.md];a remark",
            "[a.md] ; see [b.md]",
            "  [a.md]  ",
            "[ a.md ]",
            "# [a.md]",
        ];
}
