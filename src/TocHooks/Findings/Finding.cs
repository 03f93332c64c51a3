namespace TocHooks.Findings;

/// <summary>One problem. <c>Line</c> counts from 1, and is 0 where the problem has no line.</summary>
internal sealed record Finding(int Line, string Code, string Headline)
{
    private const int MostDetailsShown = 36;

    /// <summary>The file at fault. The engine leaves it null, which means the document at hand.</summary>
    public string? File { get; init; }

    /// <summary>Counts from 1, and is 0 where the problem has no column.</summary>
    public int Column { get; init; }

    /// <summary>The address of the link at fault, decoded.</summary>
    public string? Url { get; init; }

    public IReadOnlyList<string> Details { get; init; } = [];

    /// <summary>What its repair does about each of the details, in plain words.</summary>
    public IReadOnlyList<string> Outcomes { get; init; } = [];

    /// <summary>What its repair does that the author might not expect, such as dropping a note.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    public bool IsWarning { get; init; }

    /// <summary>A repair answers it.</summary>
    public bool IsRepairable { get; init; }

    public string Severity => IsWarning ? "warning" : "error";

    /// <summary>True when the file could not be judged or written, as opposed to being judged and failing.</summary>
    public bool IsFault => !IsWarning && Codes.MeansNotChecked(Code);

    public string Message => Details.Count == 0 ? Headline : $"{Headline}\n{string.Join('\n', Details)}";

    public string OneLineMessage => Details.Count == 0 ? Headline : $"{Headline}: {string.Join("; ", FirstDetails)}";

    /// <summary>As many details as a person will read, a count of the rest, and the hints, which come last.</summary>
    public IReadOnlyList<string> FirstDetails
    {
        get
        {
            var hints = Details.SkipWhile(detail => !detail.StartsWith("hint: ", StringComparison.Ordinal)).Count();
            var rest = Details.Count - hints - MostDetailsShown;
            return rest <= 1
                ? Details
                :
                [
                    .. Details.Take(MostDetailsShown),
                    $"and {rest} more; tochooks --verbose shows all",
                    .. Details.TakeLast(hints),
                ];
        }
    }

    public override string ToString() => $"{(Line > 0 ? $"line {Line}: " : "")}{Code}: {Message}";
}
