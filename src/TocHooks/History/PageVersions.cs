using TocHooks.Text;

namespace TocHooks.History;

/// <summary>Two versions of a page, with the sections paired that kept their names.</summary>
internal sealed class PageVersions
{
    private const int MostDuplicates = 200;

    // The likeness at which a text is the same but for a slip, is still mostly itself, has kept enough beside other
    // evidence, and has nothing left of what it was.
    private const double Same = 0.99;
    private const double Mostly = 0.5;
    private const double Partly = 0.3;
    private const double Hardly = 0.2;

    private readonly Dictionary<Section, Section> successors = [];
    private readonly Dictionary<Section, Section> predecessors = [];
    private readonly RareKeyIndex<Section> newlyNamed;


    public PageVersions(PageSections earlier, PageSections later)
    {
        Before = earlier;
        After = later;
        var before = earlier.All;
        var after = later.All;
        var now = after.ToLookup(section => section.Name);
        var had = before.ToLookup(section => section.Name);
        newlyNamed = new(after.FindAll(section => now[section.Name].Count() > had[section.Name].Count()), section => section.Keys);
        var names = before
            .GroupBy(section => section.Name)
            .Select(old => (Old: old.ToList(), New: now[old.Key].ToList()))
            .ToList();

        // Parents come first, since duplicate headings are told apart by them.
        foreach (var (old, duplicates) in names.OrderBy(name => name.Old.Count + name.New.Count > 2))
        {
            PairDuplicates(old, duplicates);
        }
    }

    public PageSections Before { get; }

    public PageSections After { get; }

    /// <summary>The sections whose names are new.</summary>
    public IEnumerable<Section> Arrivals => After.All.Where(section => !predecessors.ContainsKey(section));

    private RareKeyIndex<Section> Departures =>
        field ??= new(Before.All.FindAll(section => !successors.ContainsKey(section)), section => section.Keys);

    private Dictionary<Section, Section> Replacements => field ??= PairByPlace();

    /// <summary>The lost sections that may be the earlier version of a new one.</summary>
    public IEnumerable<Section> DeparturesLike(Section now) => Departures.Near(now.Keys);

    public Section? SuccessorOf(Section old) => successors.GetValueOrDefault(old);

    /// <summary>The new section that stands where a lost one stood, among as many and as deep.</summary>
    public Section? InPlaceOf(Section old) => Replacements.GetValueOrDefault(old);

    private Dictionary<Section, Section> PairByPlace()
    {
        var pairs = new Dictionary<Section, Section>();
        for (var first = 0; first < Before.All.Count; first++)
        {
            var start = first == 0 ? 0 : successors[Before.All[first - 1]].Place + 1;
            var lost = Before.All.Skip(first).TakeWhile(section => !successors.ContainsKey(section)).ToList();
            var found = After.All.Skip(start).TakeWhile(section => lost.Count > 0 && !predecessors.ContainsKey(section)).ToList();
            int Kind(Section section) => lost.Count == found.Count ? 0 : section.Heading.Heading.Level;
            var candidates = found.ToLookup(Kind);
            foreach (var alike in lost.GroupBy(Kind).Where(alike => alike.Count() == candidates[alike.Key].Count()))
            {
                alike.Zip(candidates[alike.Key]).ToList().ForEach(pair => pairs[pair.First] = pair.Second);
            }

            first += lost.Count;
        }

        return pairs;
    }

    private void PairDuplicates(List<Section> old, List<Section> now)
    {
        void PairWhereAlone(Func<Section, Section, bool> fits)
        {
            if (old.Count + now.Count > MostDuplicates)
            {
                return;
            }

            foreach (var section in old.ToList())
            {
                if (now.FindAll(duplicate => fits(section, duplicate)) is [var only] && old.Count(other => fits(other, only)) == 1)
                {
                    Pair(section, only);
                    old.Remove(section);
                    now.Remove(only);
                }
            }
        }

        var hasDuplicates = old.Count + now.Count > 2;
        if (hasDuplicates)
        {
            PairWhereAlone((was, duplicate) => was.LikenessTo(duplicate) > Same);
            PairWhereAlone((was, duplicate) => was.HasTellingText && was.SharesOwnText(duplicate));
            PairWhereAlone(
                (was, duplicate) =>
                    was.Heading.Text == duplicate.Heading.Text && was.Parent?.Name == duplicate.Parent?.Name && was.LikenessTo(duplicate) >= Partly
            );
            PairWhereAlone(
                (was, duplicate) =>
                    FirstChild(Before.All, was) is { } child && child.Name == FirstChild(After.All, duplicate)?.Name && !HasGoneElsewhere(was)
            );
            PairWhereAlone((was, duplicate) => was.HasTellingText && was.LikenessTo(duplicate) >= Mostly);
            PairWhereAlone((was, duplicate) => was.Parent?.Name == duplicate.Parent?.Name && !HasGoneElsewhere(was));
            PairWhereAlone(
                (was, duplicate) =>
                    was.Heading.Heading.Level == duplicate.Heading.Heading.Level
                    && HasSameNeighbor(was, duplicate)
                    && !HasGoneElsewhere(was)
            );
        }

        if (
            old.Count == now.Count
            && !old.Zip(now).Any(pair => HasGoneElsewhere(pair.First) && pair.First.LikenessTo(pair.Second) < Hardly)
        )
        {
            old.Zip(now).ToList().ForEach(pair => Pair(pair.First, pair.Second));
        }
    }

    private static Section? FirstChild(List<Section> sections, Section parent)
    {
        var next = sections.ElementAtOrDefault(parent.Place + 1);
        return next?.Parent == parent ? next : null;
    }

    private bool HasSameNeighbor(Section old, Section now) =>
        Array.Exists([-1, 1], step =>
            Before.All.ElementAtOrDefault(old.Place + step) is { } beside
            && beside.Name == After.All.ElementAtOrDefault(now.Place + step)?.Name
        );

    // A section whose text now stands under a new name was renamed, even if another has taken its old one.
    private bool HasGoneElsewhere(Section old) =>
        newlyNamed.Near(old.Keys).Any(now => now.Name != old.Name && old.HasTellingText && old.SharesOwnText(now));

    private void Pair(Section old, Section now)
    {
        successors[old] = now;
        predecessors[now] = old;
    }
}
