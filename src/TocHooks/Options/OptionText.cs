using TocHooks.Findings;

namespace TocHooks.Options;

/// <summary>The <c>key=value key="two words"</c> syntax of markers and of the build's <c>TocHooksOptions</c>.</summary>
internal static class OptionText
{
    /// <summary>Reads our own options. <paramref name="line"/> counts from 1, and is 0 where there is none.</summary>
    public static List<Setting> Parse(string text, int line) => [.. Split(text).Select(pair => ToSetting(pair, line))];

    public static Setting ToSetting(OptionPair pair, int line)
    {
        var isPages = pair.Key.Equals(OptionTable.Pages.Name, StringComparison.OrdinalIgnoreCase);
        if (isPages && line == 0)
        {
            throw new FindingException(new Finding(line, Codes.Option, "option pages can stand only in a marker"));
        }

        if ((isPages ? OptionTable.Pages : OptionTable.Find(pair.Key)) is not { } option)
        {
            var valid = line == 0 ? OptionTable.All : [.. OptionTable.All, OptionTable.Pages];
            throw new FindingException(Setting.Unknown(pair.Key, [.. valid.Select(known => known.Name)], line));
        }

        var problem =
            pair.IsUnclosed ? "has a quote that is not closed"
            : pair.Value is null && !option.IsSwitch ? $"needs a value: {option.Valid}"
            : null;
        return problem is null
            ? new Setting(option, pair.Key, pair.Value ?? "true", line)
            : throw new FindingException(new Finding(line, Codes.Option, $"option {option.Name} {problem}"));
    }

    public static IEnumerable<OptionPair> Split(string text)
    {
        var position = 0;
        string Take(Func<char, bool> belongs)
        {
            var start = position;
            while (position < text.Length && belongs(text[position]))
            {
                position++;
            }

            return text[start..position];
        }

        for (Take(char.IsWhiteSpace); position < text.Length; Take(char.IsWhiteSpace))
        {
            var key = Take(c => !char.IsWhiteSpace(c) && c is not ('=' or ':'));
            Take(char.IsWhiteSpace);
            if (position == text.Length || text[position] is not ('=' or ':'))
            {
                yield return new OptionPair(key, null, ' ');
                continue;
            }

            var separator = text[position++];
            Take(char.IsWhiteSpace);
            if (position < text.Length && ClosingQuote(text[position]) is { } quote)
            {
                position++;
                var quoted = Take(c => c != quote);
                yield return new OptionPair(key, quoted, separator, IsUnclosed: position == text.Length);
                position = Math.Min(position + 1, text.Length);
            }
            else
            {
                yield return new OptionPair(key, Take(c => !char.IsWhiteSpace(c)), separator);
            }
        }
    }

    /// <summary>Takes off one pair of quotes, which keeps white space at either end of a value.</summary>
    public static string Unquote(string value) =>
        value.Length >= 2 && ClosingQuote(value[0]) == value[^1] && value.IndexOf(value[^1], 1) == value.Length - 1
            ? value[1..^1]
            : value;

    // Editors turn straight quotes into curly ones as people type.
    private static char? ClosingQuote(char opening) =>
        opening switch
        {
            '"' or '\'' => opening,
            '\u201c' => '\u201d',
            '\u2018' => '\u2019',
            _ => null,
        };
}

/// <summary>A key, and its value if it has one.</summary>
internal sealed record OptionPair(string Key, string? Value, char Separator, bool IsUnclosed = false);
