using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Differences;

/// <summary>What tells an entry, or the heading or page that it may stand for, from the others.</summary>
/// <param name="Name">An entry's label, or a target's title.</param>
/// <param name="Key">What a link reaches; null for one that is dead.</param>
/// <param name="Spelling">The fragment or file name, as it is written.</param>
/// <param name="Depth">Only how it differs from its neighbors' counts. Null where that says nothing.</param>
internal sealed record MatchItem(string Name, string? Key, string Spelling, int? Depth = null)
{
    /// <summary>A target that need not have an entry, so that its place alone claims none.</summary>
    public bool IsOptional { get; init; }
}

/// <summary>Decides which entry means what, for every kind of list. It pairs each entry and each target once at most.</summary>
/// <param name="entries">In the list's order.</param>
/// <param name="targets">Headings in the page's order, or pages.</param>
/// <param name="haveOrder">False for pages, whose duplicate headings and neighbors say nothing.</param>
internal sealed class EntryMatcher(List<MatchItem> entries, List<MatchItem> targets, bool haveOrder = true)
{
    private const int MostCandidates = 16;
    private const int WidestGap = 1000;

    /// <summary>For each entry its target, or -1.</summary>
    public int[] TargetOf { get; } = [.. Enumerable.Repeat(-1, entries.Count)];

    /// <summary>For each target its entry, or -1.</summary>
    public int[] EntryOf { get; } = [.. Enumerable.Repeat(-1, targets.Count)];

    public static string NameKey(string name) => Likeness.LettersAndDigits(HeadingNumbers.Without(name));

    public void Pair(int entry, int target) =>
        (TargetOf[entry], EntryOf[target]) = (target, EntryOf[target] < 0 ? entry : EntryOf[target]);

    /// <summary>For the entries whose links say nothing: by name, by what is known of the link, and then by spelling.</summary>
    /// <param name="hint">Gives the key that an entry's link once had, or has on another renderer.</param>
    public void ByGuess(Func<int, string?> hint)
    {
        string? Dead(int entry, Func<MatchItem, string> part) => entries[entry].Key is null ? part(entries[entry]) : null;
        By(entry => Dead(entry, matchItem => matchItem.Name), target => target.Name);
        By(entry => entries[entry].Key is null ? hint(entry) : null, target => target.Key);
        By(entry => Dead(entry, matchItem => NameKey(matchItem.Name)), target => NameKey(target.Name));
        By(entry => Dead(entry, matchItem => Likeness.LettersAndDigits(matchItem.Spelling)), target => Likeness.LettersAndDigits(target.Spelling));
    }

    /// <summary>Of duplicate headings, an entry takes the first that is free after the target of the entry before.</summary>
    public void By(Func<int, string?> ofEntry, Func<MatchItem, string?> ofTarget)
    {
        if (!TargetOf.Contains(-1) || !EntryOf.Contains(-1))
        {
            return;
        }

        var keys = TargetOf.Select((target, entry) => target < 0 && ofEntry(entry) is { Length: > 0 } key ? key : null).ToList();
        var claims = keys.OfType<string>().CountBy(key => key).ToDictionary();
        var free = Enumerable
            .Range(0, claims.Count == 0 ? 0 : targets.Count)
            .Where(target => EntryOf[target] < 0)
            .GroupBy(target => ofTarget(targets[target]) ?? "")
            .ToDictionary(duplicates => duplicates.Key, duplicates => new SortedSet<int>(duplicates));
        for (var (entry, before) = (0, -1); entry < entries.Count; entry++)
        {
            if (
                keys[entry] is { } key
                && free.GetValueOrDefault(key) is { Count: > 0 } duplicates
                && (haveOrder || duplicates.Count + claims[key] == 2)
            )
            {
                Pair(entry, duplicates.Max > before ? duplicates.GetViewBetween(before + 1, int.MaxValue).Min : duplicates.Min);
                duplicates.Remove(TargetOf[entry]);
            }

            before = TargetOf[entry] >= 0 ? TargetOf[entry] : before;
        }
    }

    /// <summary>A dead entry just where a heading lacks one is that heading under its old name, if it is written alike or nothing else could be.</summary>
    /// <param name="isInOrder">Whether a paired entry may be gone by.</param>
    /// <param name="hasNote">An entry that rather takes any heading there than loses its note.</param>
    public void ByPlace(Func<int, bool>? isInOrder = null, Func<int, bool>? hasNote = null)
    {
        var (above, waiting) = (-1, new List<int>());
        for (var entry = 0; entry <= entries.Count; entry++)
        {
            if (entry < entries.Count && TargetOf[entry] < 0)
            {
                waiting.AddRange(entries[entry].Key is null ? [entry] : []);
            }
            else if (entry == entries.Count || isInOrder?.Invoke(entry) != false)
            {
                var (first, end) = (above < 0 ? 0 : TargetOf[above] + 1, entry < entries.Count ? TargetOf[entry] : targets.Count);
                if (waiting.Count > 0 && end > first && end - first <= WidestGap + waiting.Count)
                {
                    Fill(waiting, [.. Enumerable.Range(first, end - first).Where(target => EntryOf[target] < 0)], above, hasNote);
                }

                (above, waiting) = (entry, []);
            }
        }
    }

    private void Fill(List<int> dead, List<int> gap, int above, Func<int, bool>? hasNote)
    {
        bool IsAsDeep(int entry, int target) =>
            above < 0
            || entries[entry].Depth - entries[above].Depth is not { } step
            || Math.Sign(step) == Math.Sign(targets[target].Depth - targets[TargetOf[above]].Depth ?? step);

        foreach (var entry in gap.Count <= MostCandidates ? dead : [])
        {
            var (label, spelling) = (entries[entry].Name, entries[entry].Spelling);
            var alike = gap.Where(target =>
                EntryOf[target] < 0 && Array.Exists([label, spelling], old => Likeness.AreAlike(targets[target].Name, old))
            );
            foreach (var target in alike.OrderBy(target => Likeness.Distance(targets[target].Name, label)).Take(1))
            {
                Pair(entry, target);
            }
        }

        dead.RemoveAll(entry => TargetOf[entry] >= 0);
        gap.RemoveAll(target => EntryOf[target] >= 0 || targets[target].IsOptional);
        var fits = dead.Count == gap.Count && dead.Zip(gap).All(pair => IsAsDeep(pair.First, pair.Second));
        var noted = fits ? dead : dead.FindAll(entry => hasNote?.Invoke(entry) == true);
        var spare = gap.Count - noted.Count;
        foreach (var (entry, place) in noted.Take(gap.Count).Select((entry, place) => (entry, place)))
        {
            // Where there are headings to spare, it passes over those of another depth.
            for (; spare > 0 && !IsAsDeep(entry, gap[place]); spare--)
            {
                gap.RemoveAt(place);
            }

            Pair(entry, gap[place]);
        }
    }
}
