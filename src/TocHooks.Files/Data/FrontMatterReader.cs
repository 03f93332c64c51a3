using System.Text.RegularExpressions;
using TocHooks.Findings;
using TocHooks.Parsing;
using TocHooks.Resolving;
using TocHooks.Text;

namespace TocHooks.Files.Data;

internal static partial class FrontMatterReader
{
    /// <summary>The texts at the top level of a page's front matter, by key.</summary>
    public static ILookup<string, string> Read(string page)
    {
        if (!FrontMatter.Opens(page))
        {
            return Reading.NoValues;
        }

        var source = new SourceText(page.Contains('\n') ? page : page.Replace('\r', '\n'));
        var end = FrontMatter.EndAllowingBlankStart(source);
        if (end == 0)
        {
            return Reading.NoValues;
        }

        var text = source.Between(1, end - 1);
        try
        {
            return TextsOf(FrontMatter.OpensYaml(page) ? YamlReader.Read(text) : TomlReader.Read(text));
        }
        catch (FindingException)
        {
            // Templates and colons make much front matter invalid, and its author still means what each line says.
            return ReadLineByLine(text);
        }
    }

    private static ILookup<string, string> TextsOf(Node root) =>
        root.Members.SelectMany(member => member.Value.Texts, (member, value) => (member.Key, value))
            .ToLookup(pair => pair.Key, pair => pair.value, StringComparer.OrdinalIgnoreCase);

    private static ILookup<string, string> ReadLineByLine(string text) =>
        KeyAndValue()
            .Matches(text)
            .ToLookup(line => line.Groups[1].Value, line => line.Groups[2].Value.Trim().Trim('"', '\''), StringComparer.OrdinalIgnoreCase);

    [GeneratedRegex(@"^(\w+) *[:=] +(\S.*)", RegexOptions.Multiline)]
    private static partial Regex KeyAndValue();
}
