using System.Text.RegularExpressions;
using TocHooks.Text;

namespace TocHooks.Pages;

/// <summary>Finds the lines whose links a comment says to ignore. The comment is ours, or one of markdown-link-check's.</summary>
internal static partial class SkippedLines
{
    public static Predicate<int> In(ParsedText parsed)
    {
        var source = parsed.Source;
        var lines = new HashSet<int>();
        int? disabledAt = null;
        void DisableThrough(int last)
        {
            if (disabledAt is { } first)
            {
                lines.UnionWith(Enumerable.Range(first, last - first + 1));
            }
        }

        foreach (var comment in Comment().Matches(source.Text).Where(comment => parsed.IsProse(comment.Index)))
        {
            var line = source.LineAt(comment.Index);
            var standsAlone = source[line].TrimStart(" \t>").TrimEnd().Length == comment.Length;

            // Our own comment has no such word.
            switch (comment.Groups[1].Value)
            {
                case "disable":
                    disabledAt ??= line;
                    break;
                case "enable":
                    DisableThrough(line);
                    disabledAt = null;
                    break;
                case "disable-next-line":
                case "" when standsAlone:
                    lines.Add(NextText(source, line));
                    break;
                default:
                    lines.Add(line);
                    break;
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
