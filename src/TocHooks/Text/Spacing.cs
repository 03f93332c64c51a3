using System.Text;

namespace TocHooks.Text;

internal static class Spacing
{
    public const int TabStop = 4;

    /// <summary>The text as a reader sees it: each run of white space is one space, with none at either end.</summary>
    public static string Merge(string text)
    {
        if (IsMerged(text))
        {
            return text;
        }

        var merged = new StringBuilder(text.Length);
        foreach (var c in text.AsSpan().Trim())
        {
            if (!char.IsWhiteSpace(c))
            {
                merged.Append(c);
            }
            else if (merged[^1] != ' ')
            {
                merged.Append(' ');
            }
        }

        return merged.ToString();
    }

    /// <summary>The column reached by writing the text from a given column.</summary>
    public static int Advance(int column, ReadOnlySpan<char> text)
    {
        foreach (var c in text)
        {
            column += c == '\t' ? TabStop - (column % TabStop) : 1;
        }

        return column;
    }

    private static bool IsMerged(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text is not ([' ', ..] or [.., ' ']) && !text.Contains("  ", StringComparison.Ordinal);
        }

        for (var i = 0; i < text.Length; i++)
        {
            if (
                text[i] is <= ' ' or > '~'
                && char.IsWhiteSpace(text[i])
                && (text[i] != ' ' || i == 0 || i == text.Length - 1 || text[i - 1] == ' ')
            )
            {
                return false;
            }
        }

        return true;
    }
}
