using System.Text.RegularExpressions;
using Markdig.Syntax;

namespace TocHooks.Tests.Engine;

/// <summary>A document, its options, and the blocks of results below it, by their names.</summary>
internal sealed record EngineCase(string Input, string Options, Dictionary<string, string> Results);

/// <summary>Reads the files that <c>tests/cases/README.md</c> describes.</summary>
internal static partial class CaseFile
{
    /// <summary>Each case, under a name that gives its file, line and heading.</summary>
    public static IEnumerable<KeyValuePair<string, EngineCase>> Read(string path)
    {
        var text = File.ReadAllText(path);
        var (title, cases) = ("", new List<KeyValuePair<string, EngineCase>>());
        foreach (var block in Markdig.Markdown.Parse(text))
        {
            if (block is HeadingBlock)
            {
                title = text.Substring(block.Span.Start, block.Span.Length).TrimStart('#', ' ');
            }
            else if (block is FencedCodeBlock { Info: "input" } input)
            {
                var name = $"{Path.GetFileName(path)}:{input.Line + 1} {title}";
                cases.Add(KeyValuePair.Create(name, new EngineCase(Content(input), input.Arguments ?? "", [])));
            }
            else if (block is FencedCodeBlock result)
            {
                cases[^1].Value.Results.Add(result.Info!, Content(result));
            }
        }

        return cases;
    }

    private static string Content(FencedCodeBlock block)
    {
        var text = block.Lines.Count == 0 ? "" : block.Lines + "\n";
        text = text.Replace("∎\n", "").Replace('→', '\t').Replace('␠', ' ').Replace('␍', '\r').Replace('␀', '\0');
        return CodePoint().Replace(text, match => char.ConvertFromUtf32(Convert.ToInt32(match.Groups[1].Value, 16)));
    }

    [GeneratedRegex("⟨([0-9A-F]+)⟩")]
    private static partial Regex CodePoint();
}
