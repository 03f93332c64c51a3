using TocHooks.Documents;
using TocHooks.Files.Sites;
using TocHooks.Fuzz;
using TocHooks.Links;
using TocHooks.Resolving;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Tests.Engine;

/// <summary>One resolver answers for the text, for a TOC's note and for the guard.</summary>
public sealed class ResolverTests
{
    private const string MkDocs = "mkdocs.yml";
    private const string Jekyll = "_config.yml";

    [Theory]
    [InlineData("", "#oak", "", true)]
    [InlineData("", "#yew", "", false)]
    [InlineData("", "#readme", "", true)]
    [InlineData("", "#:~:text=acorn", "", true)]
    [InlineData("", "#fn-1", "Tall.[^1]\n\n[^1]: Very.", true)]
    [InlineData("", "#fn-main", "", false)]
    [InlineData(MkDocs, "#__tabbed_1_2", "", true)]
    [InlineData(MkDocs, "#__init__", "", false)]
    [InlineData(MkDocs, "#bark", "Bark.\n{: #bark }", true)]
    [InlineData(MkDocs, "#bark", "<!--\n## Old {#bark}\n-->", false)]
    [InlineData(Jekyll, "#about-garden", "## About {{ site.title }}", true)]
    [InlineData(Jekyll, "#yew", "## About {{ site.title }}", false)]
    [InlineData(Jekyll, "#ash", "## {% if a %}Ash{% else %}Box{% endif %}", true)]
    public void An_anchor_works_in_a_note_if_it_works_in_the_text(string config, string anchor, string body, bool works)
    {
        var page = $"---\ntitle: T\n---\n<!-- toc -->\n\n- [Oak](#oak), see [this]({anchor})\n\n<!-- tocstop -->\n\n## Oak\n\n[This]({anchor})\n\n{body}\n";
        var tree = TreeOf(config, "", new() { ["docs/README.md"] = page });
        var document = tree.Pages.DocumentAt("docs/README.md")!;

        var inNote = Checking.Engine.Check(document, tree).Findings.FindAll(finding => finding.Message.Contains(anchor));
        var inText = tree.Checker.Check(document.Summary).Dead;

        Assert.Equal((works, works), (inNote.Count == 0, inText.Count == 0));
    }

    [Fact]
    public void A_fix_leaves_a_working_link_in_a_note()
    {
        const string Note = "- [Oak](#oak), see [Elm](#fn-1)\n";
        var page = Docs.With($"\n{Note}\n", "## Oak\n\nTall.[^1]\n\n[^1]: Very.\n\n## Elm\n");

        Assert.Equal(page.Replace(Note, Note + "- [Elm](#elm)\n"), Toc.Fix(page));
    }

    [Fact]
    public void Files_that_include_each_other_are_each_read_once()
    {
        var names = Enumerable.Range(0, 30).Select(number => $"docs/p{number}.md").ToList();
        var includes = string.Concat(names.Select(name => $"--8<-- \"{name}\"\n\n"));
        var files = names.ToDictionary(name => name, _ => includes + "[x](#nowhere)\n");

        Assert.Equal(LinkState.NoAnchor, Resolve(TreeOf(MkDocs, "", files), names[0]).State);
    }

    [Theory]
    [InlineData("", "", "[x](#top)", "SamePage")]
    [InlineData("", "", "[x](b.md)", "FromPage")]
    [InlineData("", "", "[x](/docs/b.md)", "FromRoot")]
    [InlineData(MkDocs, "", "[x](b.md)", "FromPage")]
    [InlineData(MkDocs, "", "[x](../b/)", "BuiltUrl")]
    [InlineData("hugo.toml", "contentDir = 'docs'", "[x]({{< ref \"b\" >}})", "Ref")]
    [InlineData(Jekyll, "", "[x]({% link docs/b.md %})", "Ref")]
    [InlineData("docfx.json", "{\"build\":{\"content\":\"**.md\"}}", "[x](~/docs/b.md)", "FromRoot")]
    [InlineData("docfx.json", "{\"build\":{\"content\":\"**.md\"}}", "[x](xref:bee)", "Xref")]
    [InlineData(".obsidian", "", "[[b]]", "Wikilink")]
    public void The_answer_names_the_form_by_which_a_link_got_there(string config, string settings, string link, string form)
    {
        var tree = TreeOf(config, settings, new() { ["docs/a.md"] = link + "\n", ["docs/b.md"] = "---\nuid: bee\n---\n# B\n" });

        var target = Resolve(tree, "docs/a.md");

        Assert.Equal((LinkState.Resolves, form == "SamePage" ? "docs/a.md" : "docs/b.md", form), (target.State, target.Page, target.Form.ToString()));
    }

    private static Target Resolve(TreeContext tree, string path)
    {
        var page = tree.Pages.SummaryAt(path)!;
        return tree.Pages.Resolver.Resolve(page.Links.Single(), page);
    }

    private static TreeContext TreeOf(string config, string settings, Dictionary<string, string> files)
    {
        if (config.Length > 0)
        {
            files[config] = settings;
        }

        var snapshot = new Snapshot(new MemoryTree(files));
        var sites = new SiteFinder(snapshot);
        PageContext ContextFor(string path) => new(path) { Site = sites.Of(path), Vault = config == ".obsidian" ? "" : null };

        var reading = new Reading(_ => new TocOptions(), ContextFor, (_, content) => RawUtf8.Decode(content.Bytes))
        {
            FrontMatter = Files.Data.FrontMatterReader.Read,
        };
        return new TreeContext(new PageTree(snapshot, reading), () => [], Lookback.ForDeadLinks);
    }
}
