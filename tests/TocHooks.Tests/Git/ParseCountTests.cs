using System.Collections.Concurrent;
using TocHooks.Checking;
using TocHooks.Files.Selection;
using TocHooks.Git;
using TocHooks.Pages;

namespace TocHooks.Tests.Git;

/// <summary>The commit that the architecture page follows, run in this process so that its parses can be counted.</summary>
public sealed class ParseCountTests : SandboxTest
{
    private const string Text = "\n\nA big tree with acorns and lobed leaves.\n";

    [Fact]
    public void Each_text_is_parsed_once_for_the_index_and_once_for_the_working_tree()
    {
        var (before, staged, after) = (Oak("Oak", "Oak"), Oak("Oak", "Elm"), Oak("Elm", "Elm"));
        Box.Git("init");
        Box.Write(".editorconfig", "[*.md]\ntoc_check_links = true\n");
        Box.Write("README.md", Readme("oak"));
        Box.Commit("oak.md", before);
        Box.Write("oak.md", staged);
        Box.Git("add", "oak.md");
        var parsed = new ConcurrentBag<string>();
        ParsedText.Observer.Value = parsed.Add;

        using (var run = new StagedRun([], new Exclusions([], Box.Folder), Box.Folder))
        {
            run.Run([], since: null, Job.Fix, write: true);
        }

        Assert.Equal((after, after), (Box.Git("show", ":oak.md"), Box.Read("oak.md")));
        Assert.Equal((Readme("elm"), Readme("elm")), (Box.Git("show", ":README.md"), Box.Read("README.md")));
        Assert.Equal(((string[])[before, staged, after, Readme("oak"), Readme("elm")]).Order(), parsed.Distinct().Order());
        Assert.All(parsed.CountBy(text => text), count => Assert.InRange(count.Value, 1, 2));
    }

    private static string Oak(string entry, string heading) =>
        Docs.With($"\n- [{entry}](#{entry.ToLowerInvariant()})\n\n", $"## {heading}{Text}");

    private static string Readme(string anchor) => $"# Trees\n\nSee [the tree](oak.md#{anchor}).\n";
}
