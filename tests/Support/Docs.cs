using TocHooks.Documents;

namespace TocHooks.Tests.Support;

/// <summary>Small documents that many tests share.</summary>
internal static class Docs
{
    public const string Stale = "# Guide\n\n<!-- toc -->\n\n- [Oak](#oak)\n\n<!-- tocstop -->\n\n## Oak\n\n## Elm\n";
    public const string Fresh =
        "# Guide\n\n<!-- toc -->\n\n- [Oak](#oak)\n- [Elm](#elm)\n\n<!-- tocstop -->\n\n## Oak\n\n## Elm\n";
    public const string Broken = "# Guide\n\n<!-- tocstop -->\n\n## Oak\n";

    /// <summary>A document with a title, the text between the markers, and a body.</summary>
    public static string With(string between, string body, string options = "") =>
        $"# Guide\n\n<!-- toc {options}{(options.Length > 0 ? " " : "")}-->\n{between}<!-- tocstop -->\n\n{body}";

    /// <summary>Asserts the fixed text, that a check failed before, and that it passes after.</summary>
    public static void AssertFix(string before, string after, TocOptions? options = null)
    {
        Assert.Equal(after, Toc.Fix(before, options));
        Assert.Contains(Toc.Check(before, options), finding => finding.Code == "TOC001");
        AssertFresh(after, options);
    }

    public static void AssertFresh(string text, TocOptions? options = null)
    {
        var result = Checking.Engine.Check(new Document(text, options ?? new TocOptions()));
        Assert.Empty(result.Findings.Select(finding => finding.Message));
        Assert.True(result.TocCount > 0, "The text has no TOC.");
    }
}
