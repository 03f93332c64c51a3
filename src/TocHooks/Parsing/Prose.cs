using Markdig.Syntax;
using TocHooks.Text;

namespace TocHooks.Parsing;

/// <summary>Searches body text outside code. Only footnotes in headings and Obsidian's comments need it.</summary>
internal static class Prose
{
    /// <summary>Where <paramref name="token"/> stands outside code, raw HTML and escapes, in order.</summary>
    public static IEnumerable<int> Find(SourceText source, Dialect dialect, string token)
    {
        foreach (var leaf in BlockReader.Leaves(BlockReader.Read(source, FrontMatter.End(source), source.LineCount, dialect)))
        {
            if (leaf is not (ParagraphBlock or HeadingBlock or TableRowParser.Row))
            {
                continue;
            }

            var position = source.Start(leaf.FirstLine());
            var end = source.End(leaf.LastLine());
            var unclosedRuns = new HashSet<int>();
            while (position < end)
            {
                if (source.Text.AsSpan(position, end - position).StartsWith(token))
                {
                    yield return position;
                    position += token.Length;
                }
                else
                {
                    position += source.Text[position] switch
                    {
                        '\\' => 2,
                        '`' => CodeSpanLength(source.Text.AsSpan(position, end - position), unclosedRuns),
                        _ => 1,
                    };
                }
            }
        }
    }

    /// <summary>The length of the code span that the text starts with, or of its backticks if nothing closes them.</summary>
    public static int CodeSpanLength(ReadOnlySpan<char> text, HashSet<int> unclosedRuns)
    {
        var opening = text.Length - text.TrimStart('`').Length;
        if (unclosedRuns.Contains(opening))
        {
            return opening;
        }

        var rest = text[opening..];
        while (rest.IndexOf('`') is >= 0 and var next)
        {
            var after = rest[next..].TrimStart('`');
            if (rest.Length - next - after.Length == opening)
            {
                return text.Length - after.Length;
            }

            rest = after;
        }

        unclosedRuns.Add(opening);
        return opening;
    }
}
