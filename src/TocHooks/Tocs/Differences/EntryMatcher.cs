using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Differences;

/// <summary>Decides which heading or page each entry stands for, in every kind of list. It pairs each entry and each target once at most.</summary>
/// <param name="entries">In the list's order.</param>
/// <param name="targets">Headings in the page's order, or pages.</param>
/// <param name="haveOrder">False for pages. They have no order that could tell two with the same title apart.</param>
internal sealed class EntryMatcher(List<MatchItem> entries, List<MatchItem> targets, bool haveOrder = true)
{
    private const int MostCandidates = 16;
    private const int WidestGap = 1000;

    /// <summary>For each entry its target, or -1.</summary>
    public int[] TargetOf { get; } = [.. Enumerable.Repeat(-1, entries.Count)];

    /// <summary>For each target its entry, or -1.</summary>
    public int[] EntryOf { get; } = [.. Enumerable.Repeat(-1, targets.Count)];

    public static string NameKey(string name) => Likeness.LettersAndDigits(HeadingNumbers.Without(name));

    public void Pair(int entry, int target)
    {
        TargetOf[entry] = target;
        if (EntryOf[target] < 0)
        {
            EntryOf[target] = entry;
        }
    }

    /// <summary>Pairs dead entries: by their exact name, by the hint, by a looser name, and then by the spelling of the link.</summary>
    /// <param name="hint">Gives the key that an entry's link once had, or has on another renderer.</param>
    public void ByGuess(Func<int, string?> hint)
    {
        void DeadBy(Func<int, string?> ofEntry, Func<MatchItem, string?> ofTarget) =>
            By(entry => IsDead(entry) ? ofEntry(entry) : null, ofTarget);

        DeadBy(entry => entries[entry].Name, target => target.Name);
        DeadBy(hint, target => target.Key);
        DeadBy(entry => NameKey(entries[entry].Name), target => NameKey(target.Name));
        DeadBy(entry => Likeness.LettersAndDigits(entries[entry].Spelling), target => Likeness.LettersAndDigits(target.Spelling));
    }

    /// <summary>
    /// Pairs the free entries and targets that have the same key. Of duplicate headings, an entry takes the first free one
    /// after the target of the entry before it.
    /// </summary>
    public void By(Func<int, string?> ofEntry, Func<MatchItem, string?> ofTarget)
    {
        if (!TargetOf.Contains(-1) || !EntryOf.Contains(-1))
        {
            return;
        }

        var keys = KeysOfUnpaired(ofEntry);
        var entryCounts = keys.OfType<string>().CountBy(key => key).ToDictionary();
        if (entryCounts.Count == 0)
        {
            return;
        }

        var freeTargets = Enumerable
            .Range(0, targets.Count)
            .Where(IsFree)
            .GroupBy(target => ofTarget(targets[target]) ?? "")
            .ToDictionary(group => group.Key, group => new SortedSet<int>(group));
        var previousTarget = -1;
        for (var entry = 0; entry < entries.Count; entry++)
        {
            if (keys[entry] is { } key && freeTargets.GetValueOrDefault(key) is { Count: > 0 } candidates)
            {
                var isUnambiguous = candidates.Count == 1 && entryCounts[key] == 1;
                if (haveOrder || isUnambiguous)
                {
                    Pair(entry, TakeNext(candidates, previousTarget));
                }
            }

            if (IsPaired(entry))
            {
                previousTarget = TargetOf[entry];
            }
        }
    }

    /// <summary>
    /// Finds renamed headings. A dead entry that stands where a heading lacks one is that heading under its old name, if the
    /// names are similar or it could be no other heading.
    /// </summary>
    /// <param name="isInOrder">Whether a paired entry is in its right place, so that it shows where its neighbors belong.</param>
    /// <param name="hasNote">Whether an entry has a note. To keep the note, such an entry takes any heading in its place.</param>
    public void ByPlace(Func<int, bool>? isInOrder = null, Func<int, bool>? hasNote = null)
    {
        var entryAbove = -1;
        var dead = new List<int>();
        for (var entry = 0; entry < entries.Count; entry++)
        {
            if (IsPaired(entry) && isInOrder?.Invoke(entry) != false)
            {
                FillGap(dead, entryAbove, endTarget: TargetOf[entry], hasNote);
                entryAbove = entry;
                dead.Clear();
            }
            else if (!IsPaired(entry) && IsDead(entry))
            {
                dead.Add(entry);
            }
        }

        FillGap(dead, entryAbove, endTarget: targets.Count, hasNote);
    }

    /// <summary>Removes and returns the first candidate after a target, or the first of all if none comes after it.</summary>
    private static int TakeNext(SortedSet<int> candidates, int after)
    {
        var next = candidates.Min;
        if (candidates.Max > after)
        {
            next = candidates.GetViewBetween(after + 1, int.MaxValue).Min;
        }

        candidates.Remove(next);
        return next;
    }

    private string?[] KeysOfUnpaired(Func<int, string?> ofEntry)
    {
        var keys = new string?[entries.Count];
        for (var entry = 0; entry < entries.Count; entry++)
        {
            if (!IsPaired(entry) && ofEntry(entry) is { Length: > 0 } key)
            {
                keys[entry] = key;
            }
        }

        return keys;
    }

    private bool IsDead(int entry) => entries[entry].Key is null;

    private bool IsPaired(int entry) => TargetOf[entry] >= 0;

    private bool IsFree(int target) => EntryOf[target] < 0;

    /// <summary>Pairs the dead entries between two paired ones with the free targets between those two entries' targets.</summary>
    private void FillGap(List<int> dead, int entryAbove, int endTarget, Func<int, bool>? hasNote)
    {
        var firstTarget = entryAbove < 0 ? 0 : TargetOf[entryAbove] + 1;
        var width = endTarget - firstTarget;
        if (dead.Count == 0 || width <= 0 || width > WidestGap + dead.Count)
        {
            return;
        }

        var gap = Enumerable.Range(firstTarget, width).Where(IsFree).ToList();
        if (gap.Count <= MostCandidates)
        {
            dead.ForEach(entry => PairWithMostSimilar(entry, gap));
        }

        dead.RemoveAll(IsPaired);
        gap.RemoveAll(target => !IsFree(target) || targets[target].IsOptional);
        var matchOneToOne = dead.Count == gap.Count && dead.Zip(gap).All(pair => IsAsDeep(pair.First, pair.Second, entryAbove));
        if (!matchOneToOne)
        {
            dead.RemoveAll(entry => hasNote?.Invoke(entry) != true);
        }

        PairInOrder(dead, gap, entryAbove);
    }

    private void PairWithMostSimilar(int entry, List<int> gap)
    {
        var old = entries[entry];
        bool IsSimilar(int target) =>
            Likeness.AreAlike(targets[target].Name, old.Name) || Likeness.AreAlike(targets[target].Name, old.Spelling);

        var similar = gap.FindAll(target => IsFree(target) && IsSimilar(target));
        if (similar.Count > 0)
        {
            Pair(entry, similar.MinBy(target => Likeness.Distance(targets[target].Name, old.Name)));
        }
    }

    private void PairInOrder(List<int> dead, List<int> gap, int entryAbove)
    {
        var spareTargets = gap.Count - dead.Count;
        var next = 0;
        foreach (var entry in dead.Take(gap.Count))
        {
            // While there are more headings than entries, an entry skips the headings of another depth.
            while (spareTargets > 0 && !IsAsDeep(entry, gap[next], entryAbove))
            {
                spareTargets--;
                next++;
            }

            Pair(entry, gap[next]);
            next++;
        }
    }

    /// <summary>Whether an entry and a target both go deeper, both stay level or both go up, seen from the pair above them.</summary>
    private bool IsAsDeep(int entry, int target, int entryAbove)
    {
        if (entryAbove < 0)
        {
            return true;
        }

        var entryStep = entries[entry].Depth - entries[entryAbove].Depth;
        var targetStep = targets[target].Depth - targets[TargetOf[entryAbove]].Depth;
        return entryStep is null || targetStep is null || Math.Sign(entryStep.Value) == Math.Sign(targetStep.Value);
    }
}
