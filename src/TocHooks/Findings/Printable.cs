using System.Globalization;
using System.Text;

namespace TocHooks.Findings;

/// <summary>Keeps users' text from acting on the terminal or log that shows it.</summary>
internal static class Printable
{
    private const int LongestQuote = 200;

    public static string Quote(string text)
    {
        if (text.Length > LongestQuote)
        {
            text = string.Concat(text.AsSpan(0, LongestQuote), "...");
        }

        return $"\"{Escape(text)}\"";
    }

    /// <summary>For words that are dropped from a file, of which the output may be the last copy.</summary>
    public static string QuoteWhole(string text) => $"\"{Escape(text)}\"";

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Spells out line breaks, escapes, direction overrides and broken surrogates.</summary>
    public static string Escape(string text) => Escape(text, kept: "");

    public static string EscapeKeepingLayout(string text) => Escape(text.Replace("\r\n", "\n"), kept: "\n\t");

    /// <summary>Spells out the same, but for the characters that the caller escapes in its own way.</summary>
    public static string Escape(string text, string kept)
    {
        var escaped = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            if (char.IsSurrogatePair(text, i))
            {
                escaped.Append(c).Append(text[++i]);
            }
            else if (
                (char.IsControl(c) && !kept.Contains(c))
                || char.IsSurrogate(c)
                || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069')
            )
            {
                escaped.Append(
                    c switch
                    {
                        '\n' => "\\n",
                        '\r' => "\\r",
                        '\t' => "\\t",
                        _ => "\\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture),
                    }
                );
            }
            else
            {
                escaped.Append(c);
            }
        }

        return escaped.ToString();
    }
}
