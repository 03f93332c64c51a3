using Markdig;

namespace TocHooks.Tests.Engine;

public sealed class LibraryTests
{
    private const string Text = "# Guide\n\n## The `Oak`\n\nElm\n---\n\n### Elm\n";

    [Fact]
    public void Generate_gives_the_list_the_headings_and_the_highest_level()
    {
        var toc = Toc.Generate(Text, new TocOptions { SkipFirstH1 = true });

        Assert.Equal("- [The `Oak`](#the-oak)\n- [Elm](#elm)\n  - [Elm](#elm-1)\n", toc.Markdown);
        Assert.Equal(
            [new("The Oak", "the-oak", 2, 3), new("Elm", "elm", 2, 5), new TocHeading("Elm", "elm-1", 3, 8)],
            toc.Headings
        );
        Assert.Equal(2, toc.HighestLevel);
        Assert.Equal(("", 0), (Toc.Generate("text").Markdown, Toc.Generate("text").HighestLevel));
    }

    [Fact]
    public void Callbacks_shape_the_list_and_the_check_agrees()
    {
        var options = new TocOptions
        {
            Filter = heading => heading.Level > 1,
            Label = heading => $"**{heading.Content}**",
            Slug = text => text.ToUpperInvariant(),
            Link = heading => "page.html#" + heading.Slug,
        };
        const string List = "- [**The Oak**](page.html#THE%20OAK)\n- [**Elm**](page.html#ELM)\n  - [**Elm**](page.html#ELM-1)\n";

        Assert.Equal(List, Toc.Generate(Text, options).Markdown);
        Docs.AssertFix($"<!-- toc -->\n<!-- /toc -->\n{Text}", $"<!-- toc -->\n\n{List}\n<!-- /toc -->\n{Text}", options);
    }

    [Fact]
    public void Render_nests_and_escapes_what_it_is_given()
    {
        Assert.Equal(
            "1. [a \\*b\\*](#x%20y)\n   1. [c](#c)\n",
            Toc.Render([new("a *b*", "x y", 2), new("c", "c", 5)], new TocOptions().With("list=numbered"))
        );
        Assert.Throws<ArgumentException>(() => Toc.Render([new("a", "a", 7)]));
    }

    [Fact]
    public void Bad_options_are_refused_at_once()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new TocOptions { MaxLevel = 0 });
        Assert.Contains(
            "did you mean anchors?",
            Assert.Throws<FormatException>(() => new TocOptions().With("anchor=github")).Message
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_Markdig_extension_gives_ids_that_the_links_lead_to(bool advanced)
    {
        var builder = new MarkdownPipelineBuilder().UseTocHooks();
        var pipeline = (advanced ? builder.UseAdvancedExtensions() : builder).Build();

        var document = Markdown.Parse("# 1. Café\n\n<!-- omit in toc -->\n## Elm\n\nElm\n---\n\n> ## Quoted\n", pipeline);

        Assert.Equal(["1-café", "elm", "elm-1", "quoted"], new RenderedPage(document.ToHtml(pipeline)).Ids);
        Assert.Equal("- [1. Café](#1-café)\n  - [Elm](#elm-1)\n", document.GetToc().Markdown);
        Assert.Equal([1, 6], document.GetToc().Headings.Select(heading => heading.Line));
    }

    [Fact]
    public void The_Markdig_extension_loses_no_text_to_other_extensions()
    {
        var pipeline = new MarkdownPipelineBuilder().UseAdvancedExtensions().UseSmartyPants().UseTocHooks().Build();

        var document = Markdown.Parse("*[API]: an interface\n\n# The \"API\" -- $x$ ==now==\n", pipeline);

        Assert.Equal("- [The \"API\" -- $x$ now](#the-api----x-now)\n", document.GetToc().Markdown);
    }

    [Fact]
    public void The_Markdig_extension_keeps_an_authors_id()
    {
        var pipeline = new MarkdownPipelineBuilder().UseAdvancedExtensions().UseTocHooks().Build();

        var document = Markdown.Parse("# Oak {#own}\n\nElm {#mine}\n---\n", pipeline);

        Assert.Equal(["own", "mine"], new RenderedPage(document.ToHtml(pipeline)).Ids);
        Assert.Equal("- [Oak](#own)\n  - [Elm](#mine)\n", document.GetToc().Markdown);
        Assert.Throws<InvalidOperationException>(() => Markdown.Parse("# Oak").GetToc());
    }
}
