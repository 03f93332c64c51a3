using TocHooks.Renderers;
using TocHooks.Text;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Wanted;

namespace TocHooks.Tocs.Differences;

/// <summary>Compares a list whose labels, order and choice follow the headings. A label says more there than a link.</summary>
internal sealed class OwnedList(
    List<SeenEntry> seen,
    List<WantedEntry> wanted,
    PageAnchors anchors,
    TocOptions options,
    bool withoutNumbers
)
{
    private ILookup<int, WantedEntry>? byLine;

    public Comparison Compare()
    {
        var wantedKeys = wanted.ConvertAll(entry => SeenEntry.KeyOf(entry.Text, anchors)).ToArray();
        var seenKeys = seen.ConvertAll(KeyOf).ToArray();
        var partners = Alignment.Of(seenKeys, wantedKeys, (s, w) => HasLabel(seen[s], wanted[w]) && HasLink(seen[s], wanted[w]));
        var isOutOfOrder =
            partners.Contains(-1) && partners.Count(-1) > wanted.Count - seen.Count
                ? PairTheRest(partners, seenKeys, wantedKeys)
                : null;
        FitDepths(partners, isOutOfOrder);
        var pairings = new List<Pairing>(wanted.Count);
        for (var w = 0; w < wanted.Count; w++)
        {
            pairings.Add(
                partners[w] < 0
                    ? new Pairing(wanted[w], null)
                    : new Pairing(wanted[w], seen[partners[w]].Entry)
                    {
                        IsOutOfOrder = isOutOfOrder?[w] ?? false,
                        HasWrongLabel = !HasLabel(seen[partners[w]], wanted[w]),
                        HasWrongLink = !HasLink(seen[partners[w]], wanted[w]),
                    }
            );
        }

        var hasExtras = wanted.Count - partners.Count(-1) < seen.Count;
        return new Comparison(
            pairings,
            hasExtras ? [.. Enumerable.Range(0, seen.Count).Except(partners).Select(s => seen[s].Entry)] : []
        );
    }

    /// <summary>Gives which of the wanted entries have theirs out of order.</summary>
    private bool[] PairTheRest(int[] partners, string[] seenKeys, string[] wantedKeys)
    {
        var matcher = new EntryMatcher(
            [
                .. seen.Select(
                    (entry, s) =>
                        new MatchItem(
                            seenKeys[s],
                            null,
                            entry.TargetId ?? "",
                            entry.Entry.Depth == TocEntry.NotAnItem ? null : entry.Entry.OutlineDepth
                        )
                ),
            ],
            [.. wanted.Select((entry, w) => new MatchItem(wantedKeys[w], entry.Target.TargetId, entry.Target.Anchor, entry.Depth))]
        );
        foreach (var (w, s) in partners.Index().Where(pair => pair.Item >= 0))
        {
            matcher.Pair(s, w);
        }

        matcher.By(
            s => anchors.HeadingAt(seen[s].TargetId) is { } heading && IsExplicit(seen[s], heading) ? heading.TargetId : null,
            target => target.Key
        );
        matcher.ByGuess(s => seen[s].TargetId);
        var moved = FindMoved(matcher.EntryOf, partners);
        matcher.ByPlace(s => !moved[matcher.TargetOf[s]], s => seen[s].Entry.Content.HasNote);
        moved = FindMoved(matcher.EntryOf, partners);
        matcher.EntryOf.CopyTo(partners, 0);
        return moved;
    }

    private static bool IsExplicit(SeenEntry entry, AnchoredHeading heading) =>
        entry.TargetId != heading.TargetId || heading.HasExplicitId;

    // An id that the author chose outlives the heading's name, so it says more than the label does.
    private string KeyOf(SeenEntry entry)
    {
        var heading = anchors.HeadingAt(entry.TargetId);
        if (heading is null || !IsExplicit(entry, heading))
        {
            return withoutNumbers ? HeadingNumbers.Without(entry.Key) : entry.Key;
        }

        byLine ??= wanted.ToLookup(want => want.Target.Line);
        return byLine[heading.Line].FirstOrDefault()?.Text ?? "#" + entry.TargetId;
    }

    // Nothing nests across a title. And an entry may stay under one that is not its ancestor, where the list has it so.
    private void FitDepths(int[] partners, bool[]? moved)
    {
        var (nesting, part) = (new Nesting(isFlat: options.Indent is ""), 0);
        for (var w = 0; w < wanted.Count; w++)
        {
            var (level, unlisted) = (wanted[w].Target.Heading.Level, wanted[w].UnlistedLevel);
            if (partners[w] >= 0 && moved?[w] != true && seen[partners[w]].Entry.Part != part)
            {
                (part, unlisted) = (seen[partners[w]].Entry.Part, 0);
            }
            else if (unlisted < level && DepthInList(partners, w) == nesting.DepthBelowAnySmaller(level))
            {
                unlisted = int.MaxValue;
            }

            var depth = nesting.Add(level, unlisted);
            wanted[w] = depth == wanted[w].Depth ? wanted[w] : wanted[w] with { Depth = depth };
        }
    }

    /// <summary>The depth of a heading's entry, or else of the next sibling that has one.</summary>
    private int? DepthInList(int[] partners, int first)
    {
        var level = wanted[first].Target.Heading.Level;
        for (
            var w = first;
            w < wanted.Count && wanted[w].Target.Heading.Level >= level && (w == first || wanted[w].UnlistedLevel >= level);
            w++
        )
        {
            if (partners[w] >= 0 && wanted[w].Target.Heading.Level == level)
            {
                return seen[partners[w]].Entry.OutlineDepth;
            }
        }

        return null;
    }

    // A pair found outside the alignment is in order only if it fits between its neighbors.
    private static bool[] FindMoved(int[] partners, int[] aligned)
    {
        var moved = new bool[partners.Length];
        var ceilings = new int[partners.Length];
        for (int w = partners.Length - 1, next = int.MaxValue; w >= 0; w--)
        {
            (ceilings[w], next) = (next, aligned[w] >= 0 ? aligned[w] : next);
        }

        for (int w = 0, floor = -1; w < partners.Length; w++)
        {
            moved[w] = partners[w] >= 0 && (partners[w] < floor || partners[w] > ceilings[w]);
            floor = partners[w] >= 0 && !moved[w] ? partners[w] : floor;
        }

        return moved;
    }

    private bool HasLabel(SeenEntry entry, WantedEntry want)
    {
        var content = entry.Entry.Content;

        // A wikilink shows its own target, and GitHub shows :shortcodes: as emoji.
        return content.Form == EntryForm.Wiki
            || content.VisibleLabel == want.Text
            || (withoutNumbers && content.VisibleLabel == want.Target.Text)
            || (want.Text.Contains(':') && HeadingSteps.ExpandEmoji(want.Text) == HeadingSteps.ExpandEmoji(content.VisibleLabel));
    }

    private bool HasLink(SeenEntry entry, WantedEntry want) =>
        options.Links == false
            ? !entry.Entry.Content.IsInPageLink
            : entry.Entry.Content is { IsInPageLink: true, Form: not EntryForm.Broken } content
                && (
                    want.Url is { } url
                        ? Uri.UnescapeDataString(content.Url) == Uri.UnescapeDataString(url)
                        : want.Target.IsReachedBy(entry.TargetId)
                );
}
