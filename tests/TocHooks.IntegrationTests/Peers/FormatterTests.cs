using TocHooks.Fuzz;

namespace TocHooks.IntegrationTests.Peers;

public sealed class FormatterTests : SandboxTest
{
    private static readonly string Body =
        "## The `List<T>` type\n\n### A _tall_ **tree**\n\n##### cut(a[, b]) 2 \\* 3\n\n## Q&A: snake_case, \\_\\_init\\_\\_\n\n## See [Oak](oak.md) ⚠️\n\n"
        + string.Concat(Enumerable.Range(1, 10).Select(step => $"## Step {step}\n\n### Part {step}\n\n"));

    [Theory]
    [InlineData("")]
    [InlineData("labels=plain")]
    [InlineData("links=false")]
    [InlineData("list=numbered")]
    [InlineData("list=ones title=**Contents** append=_End._")]
    public void What_we_write_is_left_alone_by_Prettier(string options)
    {
        Box.Write("a.md", Docs.With("", Body, options));
        Prettier();
        var ours = Toc.Fix(Box.Read("a.md"));

        Box.Write("a.md", ours);
        Prettier();

        Assert.Equal(ours, Box.Read("a.md"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("list=numbered")]
    [InlineData("list=ones")]
    public void What_we_write_is_clean_under_markdownlint(string options)
    {
        Box.Write("a.md", Toc.Fix(Docs.With("", Body.Replace("#####", "####").TrimEnd() + "\n", options)));

        Assert.Equal("", Box.Run("node", [Programs.Npm("markdownlint-cli/markdownlint.js"), "a.md"]).Exits(0).All);
    }

    [Theory]
    [InlineData]
    [InlineData("--prose-wrap", "always", "--print-width", "20")]
    [InlineData("--tab-width", "4")]
    public void What_Prettier_reformats_is_still_fresh(params string[] flags)
    {
        var files = DocumentGenerator
            .Styles.Distinct()
            .Select(
                (style, i) =>
                    Box.Write($"{i}.md", Toc.Fix(Docs.With("", Body.Replace("_tall_", "*tall*")), new TocOptions().With(style)))
            )
            .ToList();
        files.Add(
            Box.Write(
                "tight.md",
                Docs.With("* [Oak](#oak): a long note that will be wrapped\n    * [Bud](#bud)\n", "## Oak\n### Bud\n")
            )
        );

        Prettier(flags);

        Assert.All(files, file => Docs.AssertFresh(Box.Read(file)));
    }

    private void Prettier(params string[] flags) =>
        Box.Run("node", [Programs.Npm("prettier/bin/prettier.cjs"), "--write", .. flags, "."]).Exits(0);
}
