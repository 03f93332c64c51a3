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
            // In a note, one sign makes a tag.
            if (
                source[line].Length <= Limits.HeadingBytes
                && Signs().IsMatch(source[line])
                && Signs().Match(source[line].ToString()).Groups is var parts
                && !(parts[1].Length == 1 && page.Dialect.HasFlag(Dialect.Obsidian))
                && !page.IsVerbatim(line)
                && !page.Headings.Exists(heading => heading.Line == line)
            )
            {
                var text = parts[2].Value.Trim().TrimEnd('#').Trim();
                yield return new Heading(parts[1].Length, line, text, page.Inlines.Read(text, line));
            }
        }
    }

    [GeneratedRegex(@"^ {0,3}(#{1,6})([^# \t].*)")]
    private static partial Regex Signs();
}
