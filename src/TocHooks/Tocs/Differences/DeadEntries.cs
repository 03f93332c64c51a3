using TocHooks.Hosts;
using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Differences;

/// <summary>Finds the headings that the dead entries of a curated list were for.</summary>
/// <param name="anchors">The page.</param>
/// <param name="entries">The list's entries.</param>
/// <param name="missing">The headings that should have an entry and have none, in order.</param>
internal sealed class DeadEntries(PageAnchors anchors, List<TocEntry> entries, List<AnchoredHeading> missing)
{
    private const int MostRivals = 16;

    private readonly HeadingSearch search = new(anchors);
    private readonly AnchoredHeading?[] targets =
    [
        .. entries.Select(entry => entry.Content.Form == LinkForm.Broken ? null : anchors.HeadingAt(entry.Landing)),
    ];
    private readonly HashSet<int> taken = [];

    private ILookup<string, AnchoredHeading> ByEssence =>
        field ??= anchors.Headings.Where(heading => heading.IsReachable).ToLookup(heading => Essence(heading.Text));

    public static string Essence(string name) => Likeness.Essence(HeadingNumbers.Without(name));

    /// <summary>For each entry, the heading that it lands on or was meant for.</summary>
    public AnchoredHeading?[] Targets()
    {
        taken.UnionWith(targets.OfType<AnchoredHeading>().Select(heading => heading.Line));
        Pair(entry => search.Named(entry.Content.VisibleLabel));
        Pair(entry => search.WithFragmentElsewhere(entry.Landing ?? ""));
        Pair(entry => [.. ByEssence[Essence(entry.Content.VisibleLabel)]]);
        Pair(entry => [.. ByEssence[Likeness.Essence(entry.Landing ?? "")]]);
        PairByPlace();
        return targets;
    }

    // Of twins, the first without an entry below the heading of the entry before.
    private void Pair(Func<TocEntry, List<AnchoredHeading>> fitting)
    {
        var before = -1;
        for (var i = 0; i < entries.Count; i++)
        {
            if (targets[i] is null && entries[i].Content.VisibleLabel.Length > 0)
            {
                var free = fitting(entries[i]).FindAll(heading => heading.Text.Length > 0 && !taken.Contains(heading.Line));
                Take(i, free.Find(heading => heading.Line > before) ?? free.FirstOrDefault());
            }

            before = targets[i]?.Line ?? before;
        }
    }

    // A dead entry just where a heading lacks one is that heading under its old name, if nothing else could be.
    private void PairByPlace()
    {
        for (var first = 0; first < entries.Count; first++)
        {
            var end = first;
            while (end < entries.Count && targets[end] is null)
            {
                end++;
            }

            var (above, below) = (first > 0 ? targets[first - 1] : null, end < entries.Count ? targets[end] : null);
            bool IsInGap(AnchoredHeading heading) =>
                !taken.Contains(heading.Line)
                && heading.Line > (above?.Line ?? -1)
                && heading.Line < (below?.Line ?? int.MaxValue);

            var rivals =
                end == first
                    ? []
                    : anchors.Headings.FindAll(heading =>
                        heading.IsReachable && heading.Line > entries[^1].Line && IsInGap(heading)
                    );
            for (var i = first; i < end && rivals.Count <= MostRivals; i++)
            {
                var (label, fragment) = (entries[i].Content.VisibleLabel, entries[i].Landing ?? "");
                var alike = rivals
                    .Where(IsInGap)
                    .Where(heading => Likeness.AreAlike(heading.Text, label) || Likeness.AreAlike(heading.Text, fragment));
                Take(i, alike.MinBy(heading => Likeness.Distance(heading.Text, label)));
            }

            var dead = Enumerable.Range(first, end - first).Where(i => targets[i] is null).ToList();
            var gap = dead.Count == 0 ? [] : missing.FindAll(IsInGap);
            if (dead.Count == gap.Count && dead.Zip(gap).All(pair => IsAsDeep(pair.First, pair.Second, first - 1)))
            {
                dead.Zip(gap).ToList().ForEach(pair => Take(pair.First, pair.Second));
            }

            first = end;
        }
    }

    private bool IsAsDeep(int entry, AnchoredHeading heading, int before) =>
        before < 0
        || Math.Sign(entries[entry].Depth - entries[before].Depth)
            == Math.Sign(heading.Heading.Level - targets[before]!.Heading.Level);

    private void Take(int entry, AnchoredHeading? heading)
    {
        if (heading is not null)
        {
            targets[entry] = heading;
            taken.Add(heading.Line);
        }
    }
}
