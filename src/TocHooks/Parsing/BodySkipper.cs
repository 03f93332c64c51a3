using Markdig.Syntax;
using TocHooks.Text;

namespace TocHooks.Parsing;

/// <summary>
/// Spares Markdig the lines that cannot bear on a heading, marker or link: the inside of a top-level fence or comment, and
/// any run of prose and lists that starts and ends where no block is open. When in doubt, it leaves a line to Markdig.
/// </summary>
internal sealed class BodySkipper(SourceText source, int end, bool keepsLinks)
{
    private int mustReadThrough = -1;
    private int nextTag = -1;

    public int NextLineToRead(int line, Block current)
    {
        if (line <= mustReadThrough)
        {
            return line;
        }

        switch (current)
        {
            case FencedCodeBlock { Parent: MarkdownDocument } fence:
                return LineBeforeCloser(line, fence.FencedChar == '`' ? "```" : "~~~");
            case HtmlBlock { Parent: MarkdownDocument } html:
                return html.Type == HtmlBlockType.Comment ? LineBeforeCloser(line, "-->") : line;
            case MarkdownDocument:
                return EndOfInertRuns(line);
            default:
                if (StartsAfresh(source[line]) && source.IsBlank(line - 1))
                {
                    return EndOfInertRuns(line);
                }

                return line;
        }
    }

    private static bool StartsAfresh(ReadOnlySpan<char> text) => text is [not (' ' or '\t'), ..];

    private static bool MayOpenStructure(ReadOnlySpan<char> text)
    {
        var start = 0;
        while (start < text.Length && text[start] is ' ' or '\t' or '>' or '-' or '*' or '+' or '.' or ')' or (>= '0' and <= '9'))
        {
            start++;
        }

        return start >= Limits.Nesting
            || text[start..] switch
            {
                [] => text.Contains('-'),
                ['#' or '=', ..] or ['`', '`', '`', ..] or ['~', '~', '~', ..] => true,
                ['[', .. var rest] => MayBeDefinition(rest),
                _ => false,
            };
    }

    public static bool MayBeDefinition(ReadOnlySpan<char> afterBracket)
    {
        var close = afterBracket.IndexOf(']');
        return close <= 0 || afterBracket[close - 1] == '\\' || afterBracket[close..] is [_, ':', ..];
    }

    // The block's last line is still read, so that the block knows where it ends.
    private int LineBeforeCloser(int line, string closer)
    {
        var found = source.Text.IndexOf(closer, source.Start(line), StringComparison.Ordinal);
        mustReadThrough = found < 0 ? end : Math.Min(end, source.LineAt(found));
        return Math.Max(line, mustReadThrough - 1);
    }

    private int EndOfInertRuns(int runStart)
    {
        if (nextTag < source.Start(runStart))
        {
            var found = source.Text.AsSpan(source.Start(runStart)).IndexOfAny('<', keepsLinks ? '[' : '<');
            nextTag = found < 0 ? int.MaxValue : source.Start(runStart) + found;
        }

        var afterBlank = false;
        for (var line = runStart; line < end; line++)
        {
            var text = source[line];
            if ((afterBlank && StartsAfresh(text)) || text is ['<', '!', '-', '-', ..])
            {
                runStart = line;
            }

            var startsWithLetter = text is [var first, ..] && char.IsAsciiLetter(first);
            if (nextTag < source.Start(line + 1) || (!startsWithLetter && MayOpenStructure(text)))
            {
                mustReadThrough = line;
                return runStart;
            }

            afterBlank = !startsWithLetter && text.TrimStart(" \t").IsEmpty;
        }

        return end;
    }
}
