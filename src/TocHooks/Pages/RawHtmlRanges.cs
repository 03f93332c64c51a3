using System.Text.RegularExpressions;
using Markdig.Syntax;
using TocHooks.Parsing;

namespace TocHooks.Pages;

/// <summary>Finds the lines that kramdown copies as HTML, and CommonMark would read as Markdown.</summary>
internal static partial class RawHtmlRanges
{
    public static LineRanges In(ParsedText parsed)
    {
        var (ranges, source) = (new LineRanges(), parsed.Source);
        if (!parsed.Dialect.HasFlag(Dialect.RawHtml) || source.Text.Contains("parse_block_html", StringComparison.Ordinal))
        {
            return ranges;
        }

        // The outermost open block without the attribute. One that is never closed hides nothing, as it may be an include's to close.
        var (name, first, depth) = ("", 0, 0);
        foreach (
            var leaf in parsed.Leaves.Where(leaf =>
                leaf is HtmlBlock { Type: HtmlBlockType.InterruptingBlock or HtmlBlockType.NonInterruptingBlock }
            )
        )
        {
            var start = source.Start(leaf.Line);
            foreach (Match tag in BlockTag().Matches(source.Text[start..source.End(leaf.LastLine())]))
            {
                var (isClosing, line) = (tag.Groups[1].Success, source.LineAt(start + tag.Index));
                if (depth == 0 && !isClosing && !HasMarkdown(tag.Value))
                {
                    (name, first, depth) = (tag.Groups[2].Value, line, 1);
                }
                else if (depth > 0 && tag.Groups[2].Value == name && (depth += isClosing ? -1 : 1) == 0)
                {
                    ranges.Add(
                        first + 1,
                        source.Text.AsSpan(source.Start(first)..source.End(line)).Contains("markdown=", StringComparison.Ordinal)
                            ? first
                            : line - 1
                    );
                }
            }
        }

        return ranges;
    }

    /// <summary>Whether some HTML has a tag that asks for its content to be read as Markdown.</summary>
    public static bool HasMarkdown(ReadOnlySpan<char> html) => MarkdownAttribute().IsMatch(html);

    [GeneratedRegex(@"<(/)?(div|details|section|article|aside|table|figure|blockquote|nav|header|footer|form)\b[^<>]*(?<!/)>")]
    private static partial Regex BlockTag();

    [GeneratedRegex(@"<\w[^<>]*\smarkdown(?:[\s>]|=(?![""']?0))")]
    private static partial Regex MarkdownAttribute();
}
