namespace TocHooks.Links;

/// <summary>Two versions of a page, with the sections paired that kept their names.</summary>
internal sealed class PageVersions
{
    private const int MostTwins = 200;

    private readonly Dictionary<Section, Section> successors = [];
    private readonly Dictionary<Section, Section> predecessors = [];

    private readonly List<Section> newlyNamed;

    public PageVersions(List<Section> before, List<Section> after)
    {
        (Before, After) = (before, after);
        var now = after.ToLookup(section => section.Name);
        var had = before.ToLookup(section => section.Name);
        newlyNamed = after.FindAll(section => now[section.Name].Count() > had[section.Name].Count());
        var names = before
            .GroupBy(section => section.Name)
            .Select(old => (Old: old.ToList(), New: now[old.Key].ToList()))
            .ToList();

        // Parents come first, since twins are told apart by them.
        foreach (var (old, twins) in names.OrderBy(name => name.Old.Count + name.New.Count > 2))
        {
            PairTwins(old, twins);
        }
    }

    public List<Section> Before { get; }

    public List<Section> After { get; }

    /// <summary>The sections whose names are new.</summary>
    public IEnumerable<Section> Arrivals => After.Where(section => !predecessors.ContainsKey(section));

    public IEnumerable<Section> Departures => Before.Where(section => !successors.ContainsKey(section));

    public Section? SuccessorOf(Section old) => successors.GetValueOrDefault(old);

    public Section? PredecessorOf(Section now) => predecessors.GetValueOrDefault(now);

    /// <summary>The new section that stands where a lost one stood, among as many and as deep.</summary>
    public Section? InPlaceOf(Section old)
    {
        var place = Before.IndexOf(old);
        var first = Before.FindLastIndex(place, successors.ContainsKey) + 1;
        var start = first == 0 ? 0 : After.IndexOf(successors[Before[first - 1]]) + 1;
        bool IsAsDeep(Section section) => section.Heading.Heading.Level == old.Heading.Heading.Level;

        var lost = Before.Skip(first).TakeWhile(section => !successors.ContainsKey(section)).ToList();
        var found = After.Skip(start).TakeWhile(section => !predecessors.ContainsKey(section)).ToList();
        if (lost.Count != found.Count)
        {
            (lost, found) = (lost.FindAll(IsAsDeep), found.FindAll(IsAsDeep));
        }

        return lost.Count == found.Count ? found[lost.IndexOf(old)] : null;
    }

    private void PairTwins(List<Section> old, List<Section> now)
    {
        void PairWhereAlone(Func<Section, Section, bool> fits)
        {
            foreach (var section in old.Count + now.Count <= MostTwins ? old.ToList() : [])
            {
                if (now.FindAll(twin => fits(section, twin)) is [var only] && old.Count(other => fits(other, only)) == 1)
                {
                    Pair(section, only);
                    old.Remove(section);
                    now.Remove(only);
                }
            }
        }

        var hasTwins = old.Count + now.Count > 2;
        if (hasTwins)
        {
            PairWhereAlone((was, twin) => was.LikenessTo(twin) > 0.99);
            PairWhereAlone((was, twin) => was.HasTellingText && was.SharesOwnText(twin));
            PairWhereAlone(
                (was, twin) =>
                    was.Heading.Text == twin.Heading.Text && was.Parent?.Name == twin.Parent?.Name && was.LikenessTo(twin) >= 0.3
            );
            PairWhereAlone(
                (was, twin) =>
                    FirstChild(Before, was) is { } child && child.Name == FirstChild(After, twin)?.Name && !HasGoneElsewhere(was)
            );
            PairWhereAlone((was, twin) => was.HasTellingText && was.LikenessTo(twin) >= 0.5);
            PairWhereAlone((was, twin) => was.Parent?.Name == twin.Parent?.Name && !HasGoneElsewhere(was));
            PairWhereAlone(
                (was, twin) =>
                    was.Heading.Heading.Level == twin.Heading.Heading.Level
                    && HasSameNeighbour(was, twin)
                    && !HasGoneElsewhere(was)
            );
        }

        if (
            old.Count == now.Count
            && !old.Zip(now).Any(pair => HasGoneElsewhere(pair.First) && pair.First.LikenessTo(pair.Second) < 0.2)
        )
        {
            old.Zip(now).ToList().ForEach(pair => Pair(pair.First, pair.Second));
        }
    }

    private static Section? FirstChild(List<Section> sections, Section parent) =>
        sections.Find(section => section.Parent == parent);

    private bool HasSameNeighbour(Section old, Section now) =>
        Array.Exists([-1, 1], step =>
            Before.ElementAtOrDefault(Before.IndexOf(old) + step) is { } beside
            && beside.Name == After.ElementAtOrDefault(After.IndexOf(now) + step)?.Name
        );

    // A section whose text now stands under a new name was renamed, even if another has taken its old one.
    private bool HasGoneElsewhere(Section old) =>
        newlyNamed.Count <= MostTwins
        && newlyNamed.Exists(now => now.Name != old.Name && old.HasTellingText && old.SharesOwnText(now));

    private void Pair(Section old, Section now) => (successors[old], predecessors[now]) = (now, old);
}
