using System.Globalization;
using System.Text.Json;
using TocHooks.Documents;
using TocHooks.Fuzz;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.IntegrationTests.Peers;

/// <summary>The engine against the real cmark-gfm, which GitHub renders with.</summary>
public sealed class CmarkTests : SandboxTest
{
    // cmark-gfm knows no front matter; GitHub takes it off first.
    private const string FrontMatter = "---\ntitle: x\n---\n";

    /// <summary>Set TOCHOOKS_SEEDS for a longer search.</summary>
    private static readonly int Seeds = int.Parse(
        Environment.GetEnvironmentVariable("TOCHOOKS_SEEDS") ?? "400",
        CultureInfo.InvariantCulture
    );

    internal static List<string> OurHeadings(string markdown) =>
        new Document(markdown, new TocOptions()).Anchors.Headings.ConvertAll(heading => $"{heading.Heading.Level} {heading.Anchor} {heading.Heading.IsNested}");

    internal static List<string> TheirHeadings(Sandbox box, string markdown, bool rawHtml = true) =>
        RenderedPage
            .ByCmark(box, markdown, rawHtml)
            .Headings.ConvertAll(heading => $"{heading.Level} {heading.Fragment} {heading.IsNested}");

    /// <summary>The URLs without a scheme, which are the ones that TocHooks checks.</summary>
    internal static (string Markdown, List<string> Theirs, List<string> Ours) Links(Sandbox box, string markdown)
    {
        static List<string> Local(IEnumerable<string> urls) =>
            [
                .. urls.Where(url => !UrlPath.HasScheme(url) && !url.StartsWith("#fn", StringComparison.Ordinal))
                    .Order(StringComparer.Ordinal),
            ];

        var page = new ParsedText(new SourceText(markdown), Dialect.GitHub, Detail.Links);
        return (
            markdown,
            Local(RenderedPage.ByCmark(box, markdown).UrlPath),
            Local(page.Body.Links.Select(link => UrlPath.Decode(link.Url)))
        );
    }

    [Fact]
    public void Every_fixed_entry_renders_with_the_right_depth_label_and_target() =>
        ForEachSeed(generator =>
        {
            // Whether a raw or nested heading is wanted depends on the old list, which the page cannot tell.
            string[] optional =
            [
                "<h2 align=\"center\">Oak</h2>",
                "<h3>",
                "</h3>",
                "> ## Oak",
                "- ## Elm",
                "name=\"here\"",
                FrontMatter,
            ];
            var document = optional.Aggregate(generator.Next(), (text, markup) => text.Replace(markup, ""));
            var afterFix = Toc.Fix(document, new TocOptions().With("scope=after " + generator.Pick(DocumentGenerator.Styles)));
            var page = RenderedPage.ByCmark(Box, afterFix);
            var (levels, expected, unlisted) = (new List<int>(), new List<PageEntry>(), int.MaxValue);
            foreach (var heading in page.Headings.Where(heading => heading is { IsBelowToc: true, IsNested: false }))
            {
                if (heading.Fragment.Length == 0 || heading.Text.Length == 0)
                {
                    unlisted = Math.Min(unlisted, heading.Level);
                    continue;
                }

                // Below a parent that cannot be listed, a heading stays under an earlier one only where the old list had it so.
                levels.RemoveAll(level => level >= heading.Level);
                var isKeptThere = page.Entries.ElementAtOrDefault(expected.Count)?.Depth == levels.Count;
                levels.RemoveAll(level => level >= unlisted && !isKeptThere);
                expected.Add(new PageEntry(levels.Count, heading.Text, heading.Fragment));
                levels.Add(heading.Level);
                unlisted = int.MaxValue;
            }

            return (
                afterFix,
                [.. expected.Select(entry => entry.ToString())],
                page.Entries.ConvertAll(entry => entry.ToString())
            );
        });

    [Fact]
    public void Generated_documents_have_the_same_headings() =>
        ForEachSeed(generator => Headings(generator.Next().Replace(FrontMatter, "")));

    // Without raw HTML, since a comment that is never closed would swallow the rest of the page.
    [Fact]
    public void Jumbled_block_syntax_gives_the_same_headings() =>
        ForEachSeed(generator => Headings("\n" + generator.NextJumble(), rawHtml: false));

    [Fact]
    public void Generated_text_has_the_same_links() =>
        AssertAlike(Enumerable.Range(1, 3 * Seeds).Select(seed => Links(Box, new LinkGenerator(seed).Next())));

    [Fact]
    public void The_CommonMark_examples_have_the_same_headings_and_links()
    {
        var script =
            $"console.log(JSON.stringify(require({JsonSerializer.Serialize(Programs.Npm("commonmark-spec/index.js"))}).tests.map(test => test.markdown)))";
        var examples = JsonSerializer.Deserialize<string[]>(Box.Run("node", ["-e", script]).Exits(0).Output)!;

        // The blank line keeps an example that opens with a rule from being front matter, which cmark-gfm does not know.
        Assert.Equal(652, examples.Length);
        AssertAlike(examples.Select(example => Headings("\n" + example.Replace('→', '\t'))));

        AssertAlike(examples.Select(example => Links(Box, "\n" + example.Replace('→', '\t'))));

        // As the text of a heading, each one-line example tests the inline rules too. "<!-->" is a comment since CommonMark 0.31.
        AssertAlike(
            examples
                .Where(example => !example.Split("\n\n")[0].TrimEnd('\n').Contains('\n') && !example.Contains("<!-->"))
                .Select(example => Headings("# " + example.Replace('→', '\t')))
        );
    }

    private static void ForEachSeed(Func<DocumentGenerator, (string, List<string>, List<string>)> compare) =>
        AssertAlike(Enumerable.Range(1, Seeds).Select(seed => compare(new DocumentGenerator(seed))));

    private static void AssertAlike(IEnumerable<(string Markdown, List<string> Theirs, List<string> Ours)> comparisons)
    {
        var differences = comparisons
            .Where(comparison => !comparison.Theirs.SequenceEqual(comparison.Ours))
            .OrderBy(comparison => comparison.Markdown.Length)
            .ToList();
        Assert.True(
            differences.Count == 0,
            $"{differences.Count} differ. The shortest:\n"
                + string.Join(
                    '\n',
                    differences
                        .Take(8)
                        .Select(difference =>
                            $"{JsonSerializer.Serialize(difference.Markdown, Readable)}\n  only cmark-gfm: {string.Join(" | ", difference.Theirs.Except(difference.Ours))}\n  only ours: {string.Join(" | ", difference.Ours.Except(difference.Theirs))}"
                        )
                )
        );
    }

    private static JsonSerializerOptions Readable { get; } =
        new() { Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private (string, List<string>, List<string>) Headings(string markdown, bool rawHtml = true) =>
        (markdown, TheirHeadings(Box, markdown, rawHtml), OurHeadings(markdown));
}
