namespace TocHooks.Parsing;

/// <summary>How a dialect keeps a character from being markup.</summary>
internal static class Escapes
{
    public static bool TakesBackslash(this Dialect dialect, char c)
    {
        if (dialect.HasFlag(Dialect.PythonMarkdown))
        {
            return @"\`*_{}[]()>#+-.!|$".Contains(c);
        }

        return !dialect.HasFlag(Dialect.Jekyll) || @"\`*_{}[]()<>#+-.!|$:""'=~".Contains(c);
    }

    public static string Escape(this Dialect dialect, char c)
    {
        if (dialect.TakesBackslash(c))
        {
            return $"\\{c}";
        }

        return c switch
        {
            '<' => "&lt;",
            '&' => "&amp;",
            _ => $"&#{(int)c};",
        };
    }

    /// <summary>Whether a character that is text on GitHub may be markup here.</summary>
    public static bool IsOwnMarkup(this Dialect dialect, char c) =>
        c switch
        {
            '{' or '}' => (dialect & (Dialect.Mdx | Dialect.Jekyll | Dialect.Shortcodes | Dialect.Attributes)) != 0,
            '|' => dialect.HasFlag(Dialect.Jekyll),
            '@' => (dialect & (Dialect.DocFx | Dialect.Pandoc)) != 0,
            _ => false,
        };
}
