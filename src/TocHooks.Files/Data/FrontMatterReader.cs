using System.Text.RegularExpressions;
using TocHooks.Findings;
using TocHooks.Resolving;

namespace TocHooks.Files.Data;

internal static partial class FrontMatterReader
{
    /// <summary>The texts at the top level of a page's front matter, by key.</summary>
    public static ILookup<string, string> Read(string page)
    {
        if (Block().Match(page.Contains('\n') ? page : page.Replace('\r', '\n')) is not { Success: true } block)
        {
            return Reading.NoValues;
        }

        var text = block.Groups["text"].Value;
        try
        {
            return (block.Groups["fence"].Value == "+++" ? TomlReader.Read(text) : YamlReader.Read(text))
                .Members.SelectMany(member => member.Value.Texts, (member, value) => (member.Key, value))
                .ToLookup(pair => pair.Key, pair => pair.value, StringComparer.OrdinalIgnoreCase);
        }
        catch (FindingException)
        {
            // Templates and colons make much front matter invalid, and its author still means what each line says.
            return Line()
                .Matches(text)
                .ToLookup(
                    line => line.Groups[1].Value,
                    line => line.Groups[2].Value.Trim().Trim('"', '\''),
                    StringComparer.OrdinalIgnoreCase
                );
        }
    }

    [GeneratedRegex(
        @"\A\uFEFF?(?<fence>---|\+\+\+)[ \t]*\r?\n(?<text>.*?)^(?:\k<fence>|\.\.\.)[ \t]*\r?$",
        RegexOptions.Singleline | RegexOptions.Multiline
    )]
    private static partial Regex Block();

    [GeneratedRegex(@"^(\w+) *[:=] +(\S.*)", RegexOptions.Multiline)]
    private static partial Regex Line();
}
