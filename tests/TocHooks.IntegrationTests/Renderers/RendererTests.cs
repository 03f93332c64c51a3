using System.Text;
using System.Text.Json;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using TocHooks.Documents;

namespace TocHooks.IntegrationTests.Renderers;

/// <summary>Our fragments against the ids that each renderer's real renderer gives.</summary>
public sealed class RendererTests : SandboxTest
{
    private static readonly string[] Words =
    [
        "Getting started", "Getting started", "Getting started 1", "Getting started", "a_1", "a_1", "1. Café v2.0", "A - B & C", "C++ / C#", "snake_case_name", "Ünïcödé Straße", "İstanbul ıI", "ΟΔΟΣ ΣΑ", "Деревья",
        "日本語", "日本語", "हिन्दी", "x² ½ Ⅳ ﬁn", "⚠️ Warn", "Trees 🌲", "It's \"q\" (really)?", "a -- b --- c... d", "--flag", "100% $5 @ you", "a   b", "non\u00a0breaking", "-lead trail-", "!!!", "???", "2024",
    ];

    private static readonly string[] Markup = ["`List<T>` and `--x`", "*em* **strong** plain", "[link](https://a.example/b) x", "Press <kbd>Ctrl</kbd> now", "a \\* b \\_ c", "before ![alt text](i.png) after"];

    [Fact]
    public void MkDocs_is_Python_Markdown()
    {
        // Before 3.6 an entity's character vanishes, which for "&" comes to the same.
        string[] headings = [.. Words, .. Markup, "Q&amp;A", "Own {#getting-started_2}", "Other {: #other .wide }", "Styled {: .wide }", "Tight{#no}"];
        AssertSame("mkdocs", headings, Render("python3", headings, "-c", "import sys, markdown; print(markdown.markdown(sys.stdin.read(), extensions=['toc', 'attr_list']))"));
    }

    [Fact]
    public void Jekyll_is_kramdown_GFM()
    {
        string[] headings = [.. Words, .. Markup, "Q&amp;A", "tab\there", "<< a >> b", "Own {#own}", "Digit {#1x}", "Next line\n{: #next}"];
        AssertSame("jekyll", headings, Render("ruby", headings, "-Eutf-8", "-rkramdown", "-rkramdown-parser-gfm", "-e", "puts Kramdown::Document.new(STDIN.read, input: 'GFM').to_html"));
    }

    [Fact]
    public void Redcarpet_is_Redcarpet()
    {
        string[] headings = [.. Words, .. Markup, "Q&amp;A &eacute;t", "*日本* `語`", "Own {#own}"];
        AssertSame("redcarpet", headings, Render("ruby", headings, "-Eutf-8", "-rredcarpet", "-e", "puts Redcarpet::Markdown.new(Redcarpet::Render::HTML.new(with_toc_data: true), no_intra_emphasis: true).render(STDIN.read)"));
    }

    [Fact]
    public void Hugo_is_Hugo()
    {
        // Before 0.144 Hugo slugs the source, so dashes, and markup that leaves letters behind, cannot be compared.
        string[] headings = [.. Words.Where(words => !words.Contains("--")), Markup[0], Markup[1], Markup[4], "tab\there", "Own {#own}", "Own", "Styled {.wide}", "Both {.wide #both}"];
        Box.Write("config.toml", "disableKinds = ['home', 'section', 'taxonomy', 'term', 'RSS', 'sitemap']\n");
        Box.Write("layouts/_default/single.html", "{{ .Content }}");
        Box.Write("content/page.md", "---\ntitle: x\n---\n" + Document(headings));

        Box.Run(Programs.Require("hugo"), ["--quiet"]).Exits(0);

        AssertSame("hugo", headings, new RenderedPage(Box.Read("public/page/index.html")).Ids);
    }

    [Fact]
    public void DocFX_is_Markdig_with_its_GitHub_option()
    {
        string[] headings = [.. Words, .. Markup, "Q&amp;A", ":smile: hi :white_check_mark: :nope:", "tab\there", "Own {#own}"];
        var pipeline = new MarkdownPipelineBuilder().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).UseEmojiAndSmiley(enableSmileys: false).Build();

        AssertSame("docfx", headings, new RenderedPage(Markdown.ToHtml(Document(headings), pipeline)).Ids);
    }

    [Fact]
    public void Docusaurus_is_github_slugger()
    {
        string[] headings = [.. Words, "a\u200db\u200cc", "new \U0001E290 in 14", "Ⓐ 🄰"];
        var slugger = JsonSerializer.Serialize(new Uri(Programs.Npm("github-slugger/index.js")).AbsoluteUri);
        var script = $"import Slugger from {slugger}; const page = new Slugger(); console.log(JSON.stringify({JsonSerializer.Serialize(headings)}.map(text => page.slug(text))))";

        AssertSame("docusaurus", headings, JsonSerializer.Deserialize<List<string>>(Box.Run("node", ["--input-type=module", "-e", script]).Exits(0).Output)!);
    }

    private static string Document(string[] headings) => string.Concat(headings.Select(heading => $"## {heading}\n\n"));

    private static void AssertSame(string style, string[] headings, List<string> theirs)
    {
        var options = new TocOptions().With("anchors=" + style);
        var ours = new Document(Document(headings), options).Anchors.Headings;

        Assert.Equal(headings.Length, theirs.Count);
        Assert.Equal("", string.Join(" | ", theirs.Zip(ours).Where(pair => pair.First != pair.Second.Anchor).Select(pair => $"{pair.First} is {pair.Second.Anchor}")));
    }

    private List<string> Render(string interpreter, string[] headings, params string[] arguments)
    {
        Box.Variables["PYTHONUTF8"] = "1";
        var ran = Box.Run(Programs.Require(interpreter), arguments, Encoding.UTF8.GetBytes(Document(headings)));
        Assert.SkipWhen(ran.Error.Contains("No module named") || ran.Error.Contains("LoadError") || ran.Exit == 9009, $"The renderer is not installed for {interpreter}; .ci/run installs it.");
        return new RenderedPage(ran.Exits(0).Output).Ids;
    }
}
