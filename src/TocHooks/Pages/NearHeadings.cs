using System.Text.RegularExpressions;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Pages;

/// <summary>Finds the lines that would be headings with a plain space after their signs, such as <c>##Oak</c>.</summary>
internal static partial class NearHeadings
{
    public static IEnumerable<Heading> In(ParsedText page)
    {
        var source = page.Source;
        for (var line = page.BodyStart; line < source.LineCount; line++)
        {
            if (source[line].Length > Limits.HeadingBytes || !Signs().IsMatch(source[line]))
            {
                continue;
            }

            var parts = Signs().Match(source[line].ToString()).Groups;
            var level = parts[1].Length;
            var isObsidianTag = level == 1 && page.Dialect.HasFlag(Dialect.Obsidian);
            if (isObsidianTag || page.IsVerbatim(line) || page.Headings.Exists(heading => heading.Line == line))
            {
                continue;
            }

            var text = parts[2].Value.Trim().TrimEnd('#').Trim();
            yield return new Heading(level, line, text, page.Inlines.Read(text, line));
        }
    }

    [GeneratedRegex(@"^ {0,3}(#{1,6})([^# \t].*)")]
    private static partial Regex Signs();
}
