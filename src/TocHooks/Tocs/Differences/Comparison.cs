using TocHooks.Hosts;
using TocHooks.Text;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Wanted;

namespace TocHooks.Tocs.Differences;

/// <summary>A list set beside the entries that the headings call for.</summary>
/// <param name="Pairings">One for each wanted entry, in order.</param>
/// <param name="Extras">The entries that stand for no heading.</param>
internal sealed record Comparison(List<Pairing> Pairings, List<TocEntry> Extras)
{
    public int DifferenceCount { get; } = Extras.Count + Pairings.FindAll(pairing => !pairing.IsRight).Count;

    public static Comparison Of(List<SeenEntry> seen, List<WantedEntry> wanted, PageAnchors anchors, TocOptions options) =>
        new Matcher(seen, wanted, anchors, options).Compare();

    private sealed class Matcher(List<SeenEntry> seen, List<WantedEntry> wanted, PageAnchors anchors, TocOptions options)
    {
        private readonly bool[] isTaken = new bool[seen.Count];

        public Comparison Compare()
        {
            var wantedKeys = wanted.ConvertAll(entry => SeenEntry.KeyOf(entry.Text, anchors)).ToArray();
            var partners = Alignment.Of([.. seen.ConvertAll(entry => entry.Key)], wantedKeys, (s, w) =>
                HasLabel(seen[s], wanted[w]) && HasLink(seen[s], wanted[w])
            );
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
                PairLeftovers(partners, s => seen[s].Key, w => wantedKeys[w]);
                PairLeftovers(partners, s => seen[s].Landing, w => wanted[w].Target.Landing);
                isOutOfOrder = FindMoved(partners, aligned);
                PairRenamed(partners, isOutOfOrder, atAnyDepth: false);
                PairRenamed(partners, isOutOfOrder, atAnyDepth: true);
            }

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
                    && (isTaken[s] || (atAnyDepth ? !seen[s].Entry.Content.HasNote : seen[s].Entry.Depth > wanted[w].Depth))
                )
                {
                    s++;
                }

                if (
                    s < ceilings[w]
                    && (atAnyDepth || seen[s].Entry.Depth == wanted[w].Depth || seen[s].Entry.Depth == TocEntry.NotAnItem)
                )
                {
                    (partners[w], isTaken[s]) = (s, true);
                }
            }
        }

        private static bool HasLabel(SeenEntry entry, WantedEntry want)
        {
            var content = entry.Entry.Content;

            // A wikilink shows its own target, and GitHub shows :shortcodes: as emoji.
            return content.Form == LinkForm.Wiki
                || content.VisibleLabel == want.Text
                || (
                    want.Text.Contains(':')
                    && HeadingSteps.ExpandEmoji(want.Text) == HeadingSteps.ExpandEmoji(content.VisibleLabel)
                );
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
}
