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

        // Hugo allows spaces after the slash.
        var (text, name) = (processor.Line.Text, closer.TrimStart('/'));
        var position = missing.Contains(closer) || missing.Count >= MostMisses ? -1 : processor.Line.End;
        while (position >= 0 && (position = text.IndexOf(name, position + 1, StringComparison.Ordinal)) >= 0)
        {
            if (
                closer == "$$"
                || (
                    text.AsSpan(0, position).TrimEnd(' ') is var before
                    && before.EndsWith('/') == (closer[0] == '/')
                    && before.TrimEnd("/ -") is [.., '{', '%' or '<']
                    && text.AsSpan(position + name.Length) is [' ' or '>' or '%' or '-', ..]
                )
            )
            {
                return position;
            }
        }

        missing.Add(closer);
        return -1;
    }
}
