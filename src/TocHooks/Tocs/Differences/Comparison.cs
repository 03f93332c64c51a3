using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Differences;

/// <summary>The result of comparing a list with the entries that it should have.</summary>
/// <param name="Pairings">One for each wanted entry.</param>
/// <param name="Extras">The entries that stand for no heading.</param>
internal sealed record Comparison(List<Pairing> Pairings, List<TocEntry> Extras)
{
    public int DifferenceCount { get; } = Extras.Count + Pairings.FindAll(pairing => !pairing.IsRight).Count;

    /// <summary>Every item of the list as it should be, where the order is the author's and not the pairings'.</summary>
    public List<Placement>? Arrangement { get; init; }
}
