using TocHooks.Renderers;
using TocHooks.Text;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Wanted;

namespace TocHooks.Tocs.Differences;

/// <summary>Compares a list whose labels, order and choice follow the headings. Entries are matched by label first, and then by link.</summary>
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
        var unpairedWanted = partners.Count(-1);
        var hasUnpairedOnBothSides = unpairedWanted > 0 && wanted.Count - unpairedWanted < seen.Count;
        var isOutOfOrder = hasUnpairedOnBothSides ? PairTheRest(partners, seenKeys, wantedKeys) : null;
        FitDepths(partners, isOutOfOrder);
        var pairings = new List<Pairing>(wanted.Count);
        for (var w = 0; w < wanted.Count; w++)
        {
            pairings.Add(PairingOf(wanted[w], partners[w], isOutOfOrder?[w] ?? false));
        }

        return new Comparison(pairings, Extras(partners));
    }

    private Pairing PairingOf(WantedEntry want, int partner, bool isOutOfOrder)
    {
        if (partner < 0)
        {
            return new Pairing(want, null);
        }

        return new Pairing(want, seen[partner].Entry)
        {
            IsOutOfOrder = isOutOfOrder,
            HasWrongLabel = !HasLabel(seen[partner], want),
            HasWrongLink = !HasLink(seen[partner], want),
        };
    }

    private List<TocEntry> Extras(int[] partners)
    {
        var pairedCount = wanted.Count - partners.Count(-1);
        if (pairedCount >= seen.Count)
        {
            return [];
        }

        return [.. Enumerable.Range(0, seen.Count).Except(partners).Select(s => seen[s].Entry)];
    }

    private static MatchItem MatchItemOf(SeenEntry entry, string name)
    {
        int? depth = entry.Entry.Depth == TocEntry.NotAnItem ? null : entry.Entry.OutlineDepth;
        return new MatchItem(name, Key: null, Spelling: entry.TargetId ?? "", depth);
    }

    /// <summary>Adds the pairs that the alignment missed, and returns for each wanted entry whether its partner is out of order.</summary>
    private bool[] PairTheRest(int[] partners, string[] seenKeys, string[] wantedKeys)
    {
        var matcher = new EntryMatcher(
            [.. seen.Select((entry, s) => MatchItemOf(entry, seenKeys[s]))],
            [.. wanted.Select((entry, w) => new MatchItem(wantedKeys[w], entry.Target.TargetId, entry.Target.Anchor, entry.Depth))]
        );
        foreach (var (w, s) in partners.Index().Where(pair => pair.Item >= 0))
        {
            matcher.Pair(s, w);
        }

        matcher.By(s => HeadingByExplicitId(seen[s])?.TargetId, target => target.Key);
        matcher.ByGuess(s => seen[s].TargetId);
        var moved = FindMoved(matcher.EntryOf, partners);
        matcher.ByPlace(s => !moved[matcher.TargetOf[s]], s => seen[s].Entry.Content.HasNote);
        moved = FindMoved(matcher.EntryOf, partners);
        matcher.EntryOf.CopyTo(partners, 0);
        return moved;
    }

    /// <summary>The heading that an entry links to, if the link uses an id that the author wrote.</summary>
    private AnchoredHeading? HeadingByExplicitId(SeenEntry entry)
    {
        if (anchors.HeadingAt(entry.TargetId) is { } heading && (heading.HasExplicitId || entry.TargetId != heading.TargetId))
        {
            return heading;
        }

        return null;
    }

    // An id that the author chose outlives the heading's name, so it says more than the label does.
    private string KeyOf(SeenEntry entry)
    {
        if (HeadingByExplicitId(entry) is not { } heading)
        {
            return withoutNumbers ? HeadingNumbers.Without(entry.Key) : entry.Key;
        }

        byLine ??= wanted.ToLookup(want => want.Target.Line);
        return byLine[heading.Line].FirstOrDefault()?.Text ?? "#" + entry.TargetId;
    }

    // Nothing nests across a title. And an entry may stay under one that is not its ancestor, where the list has it so.
    private void FitDepths(int[] partners, bool[]? moved)
    {
        var nesting = new Nesting(isFlat: options.Indent is "");
        var part = 0;
        for (var w = 0; w < wanted.Count; w++)
        {
            var level = wanted[w].Target.Heading.Level;
            var unlistedLevel = wanted[w].UnlistedLevel;
            var keepsItsPlace = partners[w] >= 0 && moved?[w] != true;
            if (keepsItsPlace && seen[partners[w]].Entry.Part != part)
            {
                part = seen[partners[w]].Entry.Part;
                unlistedLevel = 0;
            }
            else if (unlistedLevel < level && DepthInList(partners, w) == nesting.DepthBelowAnySmaller(level))
            {
                unlistedLevel = int.MaxValue;
            }

            var depth = nesting.Add(level, unlistedLevel);
            if (depth != wanted[w].Depth)
            {
                wanted[w] = wanted[w] with { Depth = depth };
            }
        }
    }

    /// <summary>The depth of a heading's entry, or else of the next sibling that has one.</summary>
    private int? DepthInList(int[] partners, int first)
    {
        var level = wanted[first].Target.Heading.Level;
        bool HasSameParent(int w) => wanted[w].Target.Heading.Level >= level && (w == first || wanted[w].UnlistedLevel >= level);

        for (var w = first; w < wanted.Count && HasSameParent(w); w++)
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
        var nextAligned = new int[partners.Length];
        var next = int.MaxValue;
        for (var w = partners.Length - 1; w >= 0; w--)
        {
            nextAligned[w] = next;
            if (aligned[w] >= 0)
            {
                next = aligned[w];
            }
        }

        var lastInOrder = -1;
        for (var w = 0; w < partners.Length; w++)
        {
            if (partners[w] < 0)
            {
                continue;
            }

            moved[w] = partners[w] < lastInOrder || partners[w] > nextAligned[w];
            if (!moved[w])
            {
                lastInOrder = partners[w];
            }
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

    private bool HasLink(SeenEntry entry, WantedEntry want)
    {
        var content = entry.Entry.Content;
        if (options.Links == false)
        {
            return !content.IsInPageLink;
        }

        if (!content.IsInPageLink || content.Form == EntryForm.Broken)
        {
            return false;
        }

        if (want.Url is { } url)
        {
            return Uri.UnescapeDataString(content.Url) == Uri.UnescapeDataString(url);
        }

        return want.Target.IsReachedBy(entry.TargetId);
    }
}
