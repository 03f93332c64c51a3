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

    /// <summary>The comment may as well be a remark, so it counts only if it has a partner.</summary>
    public bool NeedsPartner { get; init; }

    public Func<int, IEnumerable<Setting>>? ReadOptions { get; init; }
}

/// <summary>The markers of one TOC. A lone start marker has no end.</summary>
internal sealed record MarkerPair(Marker Start, Marker? End)
{
    public int LastLine => (End ?? Start).Line;

    /// <summary>md-toc repeats its marker, and like the <c>ts</c> tools it lists every heading.</summary>
    public bool ListsAll => Start.Style.ListsAll || End?.Role == MarkerRole.Either;

    /// <summary>The options in force for the TOC.</summary>
    public TocOptions OptionsOver(TocOptions outer)
    {
        var options = Setting.ApplyAll(Start.ReadOptions?.Invoke(Start.Line + 1) ?? [], outer);
        options.EnsureLevelsInOrder(Start.Line + 1);
        return options.Pages is null ? options : options with { Links = true };
    }

    public bool Holds(int line) => line > Start.Line && line < LastLine;
}
