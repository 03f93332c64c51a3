using System.Text.RegularExpressions;
using TocHooks.Text;

namespace TocHooks.Pages;

/// <summary>Finds the lines whose links a comment excuses: ours, or one of markdown-link-check's.</summary>
internal static partial class SkippedLines
{
    public static Predicate<int> In(ParsedText parsed)
    {
        var (source, lines) = (parsed.Source, new HashSet<int>());
        int? disabledAt = null;
        void DisableThrough(int last) => lines.UnionWith(disabledAt is { } first ? Enumerable.Range(first, last - first + 1) : []);

        foreach (var comment in Comment().Matches(source.Text).Where(comment => parsed.IsProse(comment.Index)))
        {
            var (line, word) = (source.LineAt(comment.Index), comment.Groups[1].Value);
            if (word is "disable" or "enable")
            {
                DisableThrough(line);
                disabledAt = word == "disable" ? line : null;
            }
            else
            {
                var standsAlone = source[line].TrimStart(" \t>").TrimEnd().Length == comment.Length;
                lines.Add(word == "disable-next-line" || (word.Length == 0 && standsAlone) ? NextText(source, line) : line);
            }
        }

        DisableThrough(source.LineCount);
        return lines.Contains;
    }

    // A formatter puts a blank line after a comment.
    private static int NextText(SourceText source, int line)
    {
        do
        {
            line++;
        } while (line < source.LineCount && source[line].Trim(" \t>").IsEmpty);

        return line;
    }

    [GeneratedRegex(
        @"(?:<!--|\{/\*)[ \t]*(?:tochooks-skip-links|markdown-link-check-(disable(?:-next-line|-line)?|enable))[ \t]*(?:-->|\*/\})"
    )]
    private static partial Regex Comment();
}
