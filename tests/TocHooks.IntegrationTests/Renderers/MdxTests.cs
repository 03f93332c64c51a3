using System.Text.Json;

namespace TocHooks.IntegrationTests.Renderers;

public sealed class MdxTests : SandboxTest
{
    private const string Body = """
        import Tabs from './tabs'
        export const code = `

        # in a template
        `

        <Tabs items={['a > b']}>
          <Tab
            text={`

        # in an attribute
        `}>
            ## Inside <Badge tone={{ a: 1 }} /> JSX

            ```sh
            # in a fence
            ```
          </Tab>
        </Tabs>

        <Rule />
        ---

        {/*
        ## In a comment
        */}

        <h2>JSX</h2>

        ## \{a\} \<b> `{c}` < d

        ## Own {/* #own */}

        ## Hidden {/* omit from toc */}

        """;

    private static readonly TocOptions Options = new TocOptions { IsMdx = true }.With("anchors=docusaurus");

    [Fact]
    public void Imports_and_JSX_are_no_headings() =>
        Docs.AssertFix(
            "{/* toc */}\n\n" + Body,
            "{/* toc */}\n\n- [Inside JSX](#inside--jsx)\n- [\\{a\\} \\<b> `{c}` \\< d](#a-b-c--d)\n- [Own](#own)\n\n{/* tocstop */}\n\n"
                + Body,
            Options
        );

    [Theory]
    [InlineData("")]
    [InlineData("labels=plain")]
    [InlineData("links=false labels=plain")]
    public void The_real_MDX_compiler_takes_what_we_write(string options)
    {
        var compiler = JsonSerializer.Serialize(new Uri(Programs.Npm("@mdx-js/mdx/index.js")).AbsoluteUri);
        Box.Write("a.mdx", Toc.Fix("{/* toc */}\n\n" + Body, Options.With(options)));

        var compiled = Box.Run(
                "node",
                [
                    "--input-type=module",
                    "-e",
                    $"import fs from 'fs'; import {{ compile }} from {compiler}; console.log(String(await compile(fs.readFileSync('a.mdx'))))",
                ]
            )
            .Exits(0)
            .Output;

        Assert.Equal(3, compiled.Split("_components.li,").Length - 1);
        Assert.Equal(4, compiled.Split("_components.h2,").Length - 1);
        Assert.DoesNotContain("_components.h1", compiled);
    }
}
