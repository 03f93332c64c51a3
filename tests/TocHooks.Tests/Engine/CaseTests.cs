using System.Text.RegularExpressions;

namespace TocHooks.Tests.Engine;

/// <summary>Runs every case under <c>tests/cases</c>.</summary>
public sealed class CaseTests
{
    private static readonly Dictionary<string, EngineCase> Cases = Directory
        .GetFiles(Repo.PathOf("tests/cases"), "*.md")
        .Where(file => Path.GetFileName(file) != "README.md")
        .SelectMany(CaseFile.Read)
        .ToDictionary();

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Holds(string name)
    {
        var (input, spelling, results) = Cases[name];
        var options = OptionsOf(spelling.Split(' '));

        Assert.NotEmpty(results);
        foreach (var (kind, expected) in results)
        {
            switch (kind)
            {
                case "findings":
                    AssertFindings(input, options, expected);
                    break;
                case "fixed":
                    Assert.Contains(Toc.Check(input, options), finding => finding.Code == "TOC001");
                    Assert.Equal(expected, Toc.Fix(input, options));
                    AssertPasses(expected, options);
                    break;
                case "notices":
                    var repair = results.ContainsKey("inserted")
                        ? Judging.Engine.Insert(input, options)
                        : Judging.Engine.Fix(input, options);
                    AssertLike(expected, string.Concat(repair.Notices.Select(notice => notice + "\n")));
                    break;
                case "refused":
                    AssertLike(expected, Assert.Throws<FormatException>(() => Toc.Fix(input, options)).Message + "\n");
                    break;
                case "inserted":
                    Assert.Equal(expected, Judging.Engine.Insert(input, options).FixedText);
                    Assert.Equal(
                        (null, null),
                        (Judging.Engine.Insert(expected, options).FixedText, Judging.Engine.Check(expected, options).Fault)
                    );
                    break;
                case "declined":
                    var verdict = Judging.Engine.Insert(input, options);
                    AssertLike("line " + expected, Assert.Single(verdict.Findings) + "\n");
                    Assert.Null(verdict.FixedText);
                    break;
                case "list":
                    Assert.Equal(expected, Toc.Generate(input, options).Markdown);
                    break;
                case "fragments":
                    Assert.Equal(
                        expected,
                        string.Join(' ', Toc.Generate(input, options).Headings.Select(heading => heading.Slug)) + "\n"
                    );
                    break;
                default:
                    Assert.Fail($"There is no kind of result named \"{kind}\".");
                    break;
            }
        }
    }

    private static TocOptions OptionsOf(string[] words) =>
        new TocOptions
        {
            IsMdx = words.Contains("mdx"),
            IsInVault = words.Contains("vault"),
            PagePath = "docs/README.md",
        }.With(string.Join(' ', words.Where(word => word is not ("mdx" or "vault"))));

    private static void AssertFindings(string input, TocOptions options, string expected)
    {
        var verdict = Judging.Engine.Check(input, options);
        var lines = Toc.Check(input, options)
            .Select(finding =>
                $"{finding.Line}: {(finding.IsWarning ? "warning" : "error")} {finding.Code}: {finding.Message.Replace("\n", "\n  ")}"
            );
        var passes = verdict.TocCount > 0 ? "fresh" : "none";

        AssertLike(expected, string.Join('\n', lines.DefaultIfEmpty(passes)) + "\n");
        if (verdict.Fault is not null)
        {
            Assert.Throws<FormatException>(() => Toc.Fix(input, options));
        }
        else if (!verdict.IsStale)
        {
            Assert.Equal(input, Toc.Fix(input, options));
        }
    }

    private static void AssertPasses(string text, TocOptions options)
    {
        var verdict = Judging.Engine.Check(text, options);

        // A TOC that is no list keeps its warning.
        Assert.All(verdict.Findings, finding => Assert.EndsWith("not looked for", finding.Message));
        Assert.NotEqual(0, verdict.TocCount);
    }

    private static void AssertLike(string pattern, string actual)
    {
        var isLike = Regex.IsMatch(actual, $@"\A{Regex.Escape(pattern).Replace("…", ".*")}\z");
        Assert.True(isLike, $"Expected:\n{pattern}Actual:\n{actual}");
    }
}
