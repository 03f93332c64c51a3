using TocHooks.Findings;

namespace TocHooks.Options;

/// <summary>An option as someone spelt it, and where: a line counts from 1, and is 0 for a flag or build property.</summary>
internal sealed record Setting(OptionDefinition Option, string Spelling, string Value, int Line = 0, string? File = null)
{
    public static TocOptions ApplyAll(IEnumerable<Setting> settings, TocOptions options)
    {
        foreach (var setting in settings)
        {
            options = setting.ApplyTo(options);
        }

        return options;
    }

    /// <summary>The finding for a name that is not among the valid ones.</summary>
    public static Finding Unknown(string spelling, IReadOnlyCollection<string> valid, int line = 0) =>
        new(
            line,
            Codes.Option,
            $"unknown option {Printable.Quote(spelling)}; did you mean {Nearest(spelling, valid)}? Valid options: {string.Join(", ", valid)}"
        );

    public static Finding BadValue(string spelling, string value, string advice, int line = 0) =>
        new(line, Codes.Option, $"bad value {Printable.Quote(value)} for {Printable.Escape(spelling)}; {advice}");

    private static string Nearest(string word, IEnumerable<string> candidates) =>
        candidates.MinBy(candidate => Distance(word[..Math.Min(word.Length, 64)].ToLowerInvariant(), candidate)) ?? "";

    private TocOptions ApplyTo(TocOptions options)
    {
        string advice;
        try
        {
            if (Option.Apply(options, Value) is { } applied)
            {
                return applied;
            }

            var choices = Option.Valid.Split(", ");
            var isWordList = choices.Length > 1 && choices.All(choice => !choice.Contains(' '));
            advice = (isWordList ? $"did you mean {Nearest(Value, choices)}? Valid values: " : "valid values: ") + Option.Valid;
        }
        catch (ArgumentException error)
        {
            advice = $"it must be {Option.Valid}. {Printable.Escape(error.Message)}";
        }

        throw new FindingException(BadValue(Spelling, Value, advice, Line) with { File = File });
    }

    private static int Distance(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var c in from)
        {
            var diagonal = row[0]++;
            for (var i = 1; i <= to.Length; i++)
            {
                (diagonal, row[i]) = (row[i], Math.Min(Math.Min(row[i], row[i - 1]) + 1, diagonal + (c == to[i - 1] ? 0 : 1)));
            }
        }

        return row[^1];
    }
}
