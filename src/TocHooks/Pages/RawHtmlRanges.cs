using System.Text.RegularExpressions;
using Markdig.Syntax;
using TocHooks.Parsing;

namespace TocHooks.Pages;

/// <summary>Finds the lines that kramdown copies as HTML, and CommonMark would read as Markdown.</summary>
internal static partial class RawHtmlRanges
{
    public static LineRanges In(ParsedText parsed)
    {
        var ranges = new LineRanges();
        var source = parsed.Source;
        if (!parsed.Dialect.HasFlag(Dialect.RawHtml) || source.Text.Contains("parse_block_html", StringComparison.Ordinal))
        {
            return ranges;
        }

        // These describe the outermost open element that lacks the markdown attribute.
        // An element that is never closed hides nothing, because an included file may close it.
        var name = "";
        var first = 0;
        var depth = 0;
        foreach (var (tag, line) in BlockTags(parsed))
        {
            var isClosing = tag.Groups[1].Success;
            if (depth == 0 && !isClosing && !HasMarkdown(tag.Value))
            {
                name = tag.Groups[2].Value;
                first = line;
                depth = 1;
            }
            else if (depth > 0 && tag.Groups[2].Value == name)
            {
                depth += isClosing ? -1 : 1;
                if (depth == 0 && !source.Text.AsSpan(source.Start(first)..source.End(line)).Contains("markdown=", StringComparison.Ordinal))
                {
                    ranges.Add(first + 1, line - 1);
                }
            }
        }

        return ranges;
    }

    /// <summary>Whether some HTML has a tag that asks for its content to be read as Markdown.</summary>
    public static bool HasMarkdown(ReadOnlySpan<char> html) => MarkdownAttribute().IsMatch(html);

    private static IEnumerable<(Match Tag, int Line)> BlockTags(ParsedText parsed)
    {
        var source = parsed.Source;
        var blocks = parsed.Leaves.Where(leaf => leaf is HtmlBlock { Type: HtmlBlockType.InterruptingBlock or HtmlBlockType.NonInterruptingBlock });
        foreach (var block in blocks)
        {
            var start = source.Start(block.Line);
            foreach (Match tag in BlockTag().Matches(source.Text[start..source.End(block.LastLine())]))
            {
                yield return (tag, source.LineAt(start + tag.Index));
            }
        }
    }

    [GeneratedRegex(@"<(/)?(div|details|section|article|aside|table|figure|blockquote|nav|header|footer|form)\b[^<>]*(?<!/)>")]
    private static partial Regex BlockTag();

    [GeneratedRegex(@"<\w[^<>]*\smarkdown(?:[\s>]|=(?![""']?0))")]
    private static partial Regex MarkdownAttribute();
}
