using TocHooks.Hosts;
using TocHooks.Text;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Wanted;

namespace TocHooks.Tocs.Differences;

/// <summary>Pairs the entries of a list with the wanted ones, in the order of the headings.</summary>
internal sealed class Matcher(
    List<SeenEntry> seen,
    List<WantedEntry> wanted,
    PageAnchors anchors,
    TocOptions options,
    bool withoutNumbers
)
{
    private readonly bool[] isTaken = new bool[seen.Count];
    private ILookup<int, WantedEntry>? byLine;

    public Comparison Compare()
    {
        var wantedKeys = wanted.ConvertAll(entry => SeenEntry.KeyOf(entry.Text, anchors)).ToArray();
        var seenKeys = seen.ConvertAll(KeyOf).ToArray();
        var partners = Alignment.Of(seenKeys, wantedKeys, (s, w) => HasLabel(seen[s], wanted[w]) && HasLink(seen[s], wanted[w]));
        foreach (var partner in partners)
        {
            if (partner >= 0)
            {
                isTaken[partner] = true;
            }
        }

        bool[]? isOutOfOrder = null;
        if (Array.IndexOf(partners, -1) >= 0 && Array.IndexOf(isTaken, false) >= 0)
        {
            var aligned = (int[])partners.Clone();
            PairLeftovers(
                partners,
                s => anchors.HeadingAt(seen[s].Landing) is { } heading && IsExplicit(seen[s], heading) ? heading.Landing : null,
                w => wanted[w].Target.Landing
            );
            PairLeftovers(partners, s => seenKeys[s], w => wantedKeys[w]);
            PairLeftovers(partners, s => seen[s].Landing, w => wanted[w].Target.Landing);
            isOutOfOrder = FindMoved(partners, aligned);
            PairRenamed(partners, isOutOfOrder, atAnyDepth: false);
            PairRenamed(partners, isOutOfOrder, atAnyDepth: true);
        }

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

        return new Comparison(
            pairings,
            Array.IndexOf(isTaken, false) < 0 ? [] : [.. seen.Where((_, s) => !isTaken[s]).Select(entry => entry.Entry)]
        );
    }

    private static bool IsExplicit(SeenEntry entry, AnchoredHeading heading) =>
        entry.Landing != heading.Landing || heading.HasExplicitId;

    // An id that the author chose outlives the heading's name, so it says more than the label does.
    private string KeyOf(SeenEntry entry)
    {
        var heading = anchors.HeadingAt(entry.Landing);
        if (heading is null || !IsExplicit(entry, heading))
        {
            return withoutNumbers ? HeadingNumbers.Without(entry.Key) : entry.Key;
        }

        byLine ??= wanted.ToLookup(want => want.Target.Line);
        return byLine[heading.Line].FirstOrDefault()?.Text ?? "#" + entry.Landing;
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

    // A pair found outside the alignment is in order only if it fits between its neighbours.
    private static bool[] FindMoved(int[] partners, int[] aligned)
    {
        var moved = new bool[partners.Length];
        var ceilings = Ceilings(aligned, moved, int.MaxValue);
        for (int w = 0, floor = -1; w < partners.Length; w++)
        {
            moved[w] = partners[w] >= 0 && (partners[w] < floor || partners[w] > ceilings[w]);
            floor = partners[w] >= 0 && !moved[w] ? partners[w] : floor;
        }

        return moved;
    }

    /// <summary>For each wanted entry, the partner of the next one after it that is in order.</summary>
    private static int[] Ceilings(int[] partners, bool[] moved, int last)
    {
        var ceilings = new int[partners.Length];
        for (var w = partners.Length - 1; w >= 0; w--)
        {
            ceilings[w] = last;
            last = partners[w] >= 0 && !moved[w] ? partners[w] : last;
        }

        return ceilings;
    }

    private void PairLeftovers(int[] partners, Func<int, string?> seenKey, Func<int, string> wantedKey)
    {
        var waiting = Enumerable
            .Range(0, seen.Count)
            .Where(s => !isTaken[s] && seenKey(s) is not null)
            .GroupBy(s => seenKey(s)!)
            .ToDictionary(group => group.Key, group => new Queue<int>(group));
        for (var w = 0; w < partners.Length; w++)
        {
            if (partners[w] < 0 && waiting.TryGetValue(wantedKey(w), out var queue) && queue.TryDequeue(out var s))
            {
                (partners[w], isTaken[s]) = (s, true);
            }
        }
    }

    // A dead entry just where a heading lacks one, and as deep, is that heading under its old name.
    // One with a note is paired at any depth, rather than lose the note.
    private void PairRenamed(int[] partners, bool[] moved, bool atAnyDepth)
    {
        var ceilings = Ceilings(partners, moved, seen.Count);
        for (int w = 0, s = 0; w < partners.Length; w++)
        {
            if (partners[w] >= 0)
            {
                s = moved[w] ? s : partners[w] + 1;
                continue;
            }

            while (
                s < ceilings[w]
                && (isTaken[s] || (atAnyDepth ? !seen[s].Entry.Content.HasNote : seen[s].Entry.OutlineDepth > wanted[w].Depth))
            )
            {
                s++;
            }

            if (
                s < ceilings[w]
                && (
                    atAnyDepth
                    || seen[s].Entry.OutlineDepth == wanted[w].Depth
                    || seen[s].Entry.OutlineDepth == TocEntry.NotAnItem
                )
            )
            {
                (partners[w], isTaken[s]) = (s, true);
            }
        }
    }

    private bool HasLabel(SeenEntry entry, WantedEntry want)
    {
        var content = entry.Entry.Content;

        // A wikilink shows its own target, and GitHub shows :shortcodes: as emoji.
        return content.Form == LinkForm.Wiki
            || content.VisibleLabel == want.Text
            || (withoutNumbers && content.VisibleLabel == want.Target.Text)
            || (want.Text.Contains(':') && HeadingSteps.ExpandEmoji(want.Text) == HeadingSteps.ExpandEmoji(content.VisibleLabel));
    }

    private bool HasLink(SeenEntry entry, WantedEntry want) =>
        options.Links == false
            ? !entry.Entry.Content.IsInPageLink
            : entry.Entry.Content is { IsInPageLink: true, Form: not LinkForm.Broken } content
                && (
                    want.Address is { } address
                        ? Uri.UnescapeDataString(content.Address) == Uri.UnescapeDataString(address)
                        : want.Target.IsReachedBy(entry.Landing)
                );
}
