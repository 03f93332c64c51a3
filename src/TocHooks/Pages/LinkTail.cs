using Markdig.Helpers;

namespace TocHooks.Pages;

/// <summary>CommonMark's syntax for what follows a link's label. Each method gives -1 where the text is not that.</summary>
internal static class LinkTail
{
    // cmark-gfm's limit, which also keeps a run of "[a](b" linear.
    private const int MostParentheses = 32;
    private const int LongestLabel = 999;
    private const string Space = " \t\r\n";

    /// <summary>The length of the <c>(URL "title")</c> that the text starts with.</summary>
    public static int InlineLength(ReadOnlySpan<char> text, out Range url)
    {
        url = default;
        if (!text.StartsWith('('))
        {
            return -1;
        }

        var afterUrl = UrlEnd(text, SkipSpace(text, 1), out url);
        if (afterUrl < 0)
        {
            return -1;
        }

        var position = SkipSpace(text, afterUrl);
        if (position > afterUrl && text[position..] is ['"' or '\'' or '(', ..])
        {
            var close = Closer(text, position, text[position] == '(' ? ')' : text[position]);
            if (close < 0)
            {
                return -1;
            }

            position = SkipSpace(text, close + 1);
        }

        return text[position..].StartsWith(')') ? position + 1 : -1;
    }

    /// <summary>The length of the <c>[label]</c> that the text starts with.</summary>
    public static int LabelLength(ReadOnlySpan<char> text)
    {
        if (!text.StartsWith('['))
        {
            return -1;
        }

        var close = Closer(text[..Math.Min(text.Length, LongestLabel + 2)], 0, ']');
        return close < 0 ? -1 : close + 1;
    }

    /// <summary>Where the URL at <paramref name="start"/> ends, with the angle brackets that it may have.</summary>
    public static int UrlEnd(ReadOnlySpan<char> text, int start, out Range url)
    {
        url = default;
        if (text[start..].StartsWith('<'))
        {
            var close = Closer(text, start, '>');
            if (close < 0 || text[start..close].ContainsAny('\r', '\n'))
            {
                return -1;
            }

            url = (start + 1)..close;
            return close + 1;
        }

        var end = start;
        var depth = 0;
        for (; end < text.Length && text[end] > ' ' && depth <= MostParentheses; end++)
        {
            if (text[end] == '(')
            {
                depth++;
            }
            else if (text[end] == ')')
            {
                if (depth == 0)
                {
                    break;
                }

                depth--;
            }
            else if (IsEscape(text, end))
            {
                end++;
            }
        }

        url = start..end;
        return depth <= MostParentheses ? end : -1;
    }

    public static bool IsEscape(ReadOnlySpan<char> text, int position) =>
        text[position] == '\\' && position + 1 < text.Length && text[position + 1].IsAsciiPunctuation();

    private static int SkipSpace(ReadOnlySpan<char> text, int position) => text.Length - text[position..].TrimStart(Space).Length;

    // The opener may not stand again before its closer.
    private static int Closer(ReadOnlySpan<char> text, int open, char closer)
    {
        for (var i = open + 1; i < text.Length; i++)
        {
            if (text[i] == closer)
            {
                return i;
            }

            if (text[i] == text[open])
            {
                return -1;
            }

            if (IsEscape(text, i))
            {
                i++;
            }
        }

        return -1;
    }
}
