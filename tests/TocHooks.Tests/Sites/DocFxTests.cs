namespace TocHooks.Tests.Sites;

/// <summary>Links as DocFX and Microsoft Learn read them.</summary>
[Trait("Kind", Programs.EndToEnd)]
public sealed class DocFxTests : RepositoryTest
{
    private const string Config = """
        {
          "metadata": [{ "dest": "api" }],
          "build": {
            "content": [{ "files": ["*.md", "toc.yml", "trees/**.{md,yml}"] }],
            "resource": ["art/**", ".attachments/**"],
            "overwrite": "notes/*.md",
            "sitemap": { "baseUrl": "https://example.invalid/manual" }
          }
        }
        """;

    public DocFxTests()
    {
        CheckLinks();
        Box.Write("docfx.json", Config);
        Box.Write("trees/fir.md", LongPage("Fir"));
        Box.Write("art/fir.png", "a fir");
        Box.Write("trees/yew.png", "a yew");
        Box.Write("notes/fir.md", "---\nuid: Woods.Fir\n---\n\nSee [the fir](~/trees/fir.md).\n");
    }

    [Theory]
    [InlineData("a.md", "![a](trees/yew.png)", "warning TOC010")]
    [InlineData("a.md", ":::image source=\"trees/yew.png\":::", "error TOC010")]
    [InlineData("a.md", "[a](notes/fir.md)", "warning TOC010")]
    [InlineData("a.md", "[a](art/gone.zip)", "error TOC010")]
    [InlineData("notes/a.md", "[a](~/trees/fir.md#gone)", "error TOC009")]
    [InlineData("toc.yml", "- href: gone/", "error TOC010")]
    [InlineData("toc.yml", "- href: trees/", "error TOC010")]
    [InlineData("toc.yml", "- href: notes/fir.md", "error TOC010")]
    public void A_link_to_what_is_not_published_is_reported(string file, string link, string finding)
    {
        Box.Write(file, link + "\n");

        Box.Tool().Says(finding, file + ":1:");
    }

    [Theory]
    [InlineData("a.md", "![a](art/fir.png)", "")]
    [InlineData("a.md", "![a](.attachments/a.png)", ".attachments/a.png")]
    [InlineData("a.md", "[!code-csharp[](code/Fir.cs)]", "code/Fir.cs")]
    [InlineData("a.md", "[a](xref:Woods.Fir#members) [b](api/Woods.Fir.yml) [c](xrefmap.yml) [d](Woods.Fir)", "")]
    [InlineData("toc.yml", "- href: trees/", "trees/toc.md")]
    [InlineData("toc.yml", "- href: trees/", "trees/index.md")]
    [InlineData("toc.yml", "- href: more/toc.yml", "more/toc.yml")]
    [InlineData("toc.yml", "- href: api/", "")]
    public void A_link_to_what_the_build_has_passes(string file, string link, string target)
    {
        Box.Write(file, link + "\n");
        if (target.Length > 0)
        {
            Box.Write(target, "# Text\n");
        }

        Box.Tool().Exits(0).DoesNotSay("warning");
    }

    [Theory]
    [InlineData(".openpublishing.redirection.json", "\"source_path_from_root\": \"/trees/fir.md\"")]
    [InlineData(".openpublishing.redirection.trees.json", "\"source_path\": \"trees/fir.md\"")]
    [InlineData("moves/trees.json", "\"source_path\": \"../trees/fir.md\"")]
    public void A_redirect_on_Learn_keeps_a_link_alive(string file, string source)
    {
        Box.Write(".openpublishing.publish.config.json", """{ "redirection_files": ["moves/trees.json"] }""");
        Box.Commit("a.md", "[a](trees/fir.md) [b](trees/fir)\n");
        Box.Git("rm", "trees/fir.md");
        Box.Tool("--since", "HEAD").Exits(1);

        Box.Write(file, $$"""{ "redirections": [{ {{source}}, "redirect_url": "/elsewhere" }] }""");
        Box.Tool("--since", "HEAD").Exits(0);
    }

    [Fact]
    public void A_picture_that_leaves_the_resources_is_reported_and_its_link_stays()
    {
        const string Page = "![a](art/fir.png)\n";
        Box.Commit("a.md", Page);

        Box.Git("mv", "art/fir.png", "trees");

        Box.Tool("--fix").Exits(1).Says("error TOC010");
        Assert.Equal(Page, Box.Read("a.md"));
    }

    [Fact]
    public void Links_follow_a_folder_in_their_own_forms()
    {
        Box.Write("trees/old/toc.yml", "- href: ash.md\n");
        Box.Write("trees/old/ash.md", LongPage("Ash"));
        Box.Write("toc.yml", "- href: trees/old/\n");
        Box.Commit("a.md", "[a](~/trees/old/ash.md) [b](/manual/trees/old/ash.html)\n");

        Box.Git("mv", "trees/old", "trees/new");
        Box.Tool("--fix");

        Assert.Equal("- href: trees/new/\n", Box.Read("toc.yml"));
        Assert.Equal("[a](~/trees/new/ash.md) [b](/manual/trees/new/ash.html)\n", Box.Read("a.md"));
    }

    [Fact]
    public void A_link_to_a_moved_section_names_the_source_file()
    {
        var section = "#" + LongPage("Cones");
        Box.Write("b.md", "# B\n");
        Box.Commit("a.md", "# A\n\n[a](#cones)\n\n" + section);

        Box.Write("a.md", "# A\n\n[a](#cones)\n");
        Box.Write("b.md", "# B\n\n" + section);
        Box.Tool("--fix");

        Assert.Equal("# A\n\n[a](b.md#cones)\n", Box.Read("a.md"));
    }
}
