using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Wanted;

namespace TocHooks.Tocs.Differences;

/// <summary>A wanted entry, the entry of the list that stands for it if any does, and what is wrong with that one.</summary>
internal sealed record Pairing(WantedEntry Wanted, TocEntry? Entry)
{
    public bool IsOutOfOrder { get; init; }

    public bool HasWrongLabel { get; init; }

    public bool HasWrongLink { get; init; }

    public bool KeepsItsPlace => Entry is not null && !IsOutOfOrder;

    public bool IsMisplaced => Entry is not null && (IsOutOfOrder || Entry.OutlineDepth != Wanted.Depth);

    public bool IsRight => Entry is not null && !IsMisplaced && !HasWrongLabel && !HasWrongLink;
}
