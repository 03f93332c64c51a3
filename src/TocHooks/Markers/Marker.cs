using TocHooks.Options;

namespace TocHooks.Markers;

internal enum MarkerRole
{
    Start,
    End,

    /// <summary>A start marker without options, which may also be the end of the one before it.</summary>
    Either,

    /// <summary><c>DOCTOC SKIP</c>, which leaves the whole file alone.</summary>
    SkipFile,
}

/// <summary>A marker. <c>Position</c> is the start of its line, unless it trails the last entry.</summary>
internal sealed record Marker(MarkerStyle Style, MarkerRole Role, int Line, int Position)
{
    /// <summary>Set by the <c>marker-start</c> or <c>marker-end</c> option.</summary>
    public bool IsCustom { get; init; }

    /// <summary>The comment may be an ordinary one, so it counts only if it has a partner.</summary>
    public bool NeedsPartner { get; init; }

    public Func<int, IEnumerable<Setting>>? ReadOptions { get; init; }
}

/// <summary>The markers of one TOC.</summary>
/// <param name="start">The start marker.</param>
/// <param name="end">Null for a lone start marker.</param>
/// <param name="outer">The file's options.</param>
internal sealed class MarkerPair(Marker start, Marker? end, TocOptions outer)
{
    public Marker Start => start;

    public Marker? End => end;

    public int LastLine => (End ?? Start).Line;

    /// <summary>md-toc repeats its marker, and like the <c>ts</c> tools it lists every heading.</summary>
    public bool ListsAll => Start.Style.ListsAll || End?.Role == MarkerRole.Either;

    /// <summary>The options in force for the TOC. Throws if the marker has a bad one.</summary>
    public TocOptions Options => field ??= ReadOptions();

    public bool Holds(int line) => line > Start.Line && line < LastLine;

    private TocOptions ReadOptions()
    {
        var options = Setting.ApplyAll(Start.ReadOptions?.Invoke(Start.Line + 1) ?? [], outer);
        options.EnsureLevelsInOrder(Start.Line + 1);
        if (options.Pages is not null)
        {
            // A list of pages is of no use without links, whatever is set for other TOCs.
            return options with { Links = true };
        }

        return options;
    }
}
