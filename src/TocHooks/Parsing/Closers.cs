using Markdig.Parsers;

namespace TocHooks.Parsing;

internal static class Closers
{
    /// <summary>
    /// Where a closer next stands below the current line, or -1: <c>$$</c>, or a tag's name after its braces. A block
    /// that is never closed is no block, or one slip would hide the rest of the page.
    /// </summary>
    public static int NextCloser(this BlockProcessor processor, string closer)
    {
        const int MostMisses = 64;
        if (processor.Document.GetData(typeof(Closers)) is not HashSet<string> missing)
        {
            processor.Document.SetData(typeof(Closers), missing = []);
        }

        if (missing.Contains(closer) || missing.Count >= MostMisses)
        {
            return -1;
        }

        // Hugo allows spaces after the slash, so the search is for the name alone.
        var text = processor.Line.Text;
        var name = closer.TrimStart('/');
        var position = text.IndexOf(name, processor.Line.End + 1, StringComparison.Ordinal);
        while (position >= 0)
        {
            if (closer == "$$" || IsTagName(text, position, name.Length, needsSlash: closer[0] == '/'))
            {
                return position;
            }

            position = text.IndexOf(name, position + 1, StringComparison.Ordinal);
        }

        missing.Add(closer);
        return -1;
    }

    // Examples are "{% endcomment %}" and "{{< /tabs >}}".
    private static bool IsTagName(string text, int start, int length, bool needsSlash)
    {
        var before = text.AsSpan(0, start).TrimEnd(' ');
        var followsBraces = before.TrimEnd("/ -") is [.., '{', '%' or '<'];
        var isWholeName = text.AsSpan(start + length) is [' ' or '>' or '%' or '-', ..];
        return before.EndsWith('/') == needsSlash && followsBraces && isWholeName;
    }
}
