using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.History;

/// <summary>Follows a section to the next version: by its name, then its text, then its place, then its name elsewhere. Never by spelling.</summary>
/// <param name="versionsOf">Takes a changed page.</param>
/// <param name="changed">Every changed page.</param>
internal sealed class HeadingFollower(Func<FileChange, PageVersions> versionsOf, List<FileChange> changed)
{
    /// <summary>The least likeness that is more than chance.</summary>
    public const double Trace = 0.1;

    private const double Alike = 0.35;
    private const double Margin = 0.1;
    private const double ForSameName = 0.3;
    private const double ForSamePlace = 0.15;

    private readonly Dictionary<Section, Section?> followed = [];

    private List<Section> Arrivals =>
        field ??= [.. changed.SelectMany(change => versionsOf(change).Arrivals).Where(section => section.Heading.IsReachable)];

    private RareKeyIndex<Section> ArrivalsByText => field ??= new(Arrivals, section => section.Keys);

    private ILookup<string, Section> ArrivalsByName => field ??= Arrivals.ToLookup(section => section.Name);

    public Section? Follow(Section old, PageVersions page)
    {
        if (!followed.TryGetValue(old, out var now))
        {
            now = page.SuccessorOf(old) ?? ByText(old, page) ?? ByPlace(old, page) ?? ByNameElsewhere(old);
            followed[old] = now;
        }

        return now;
    }

    private Section? ByText(Section old, PageVersions page)
    {
        var inPlace = page.InPlaceOf(old);
        double Score(Section now)
        {
            var likeness = old.LikenessTo(now);
            var isTelling = old.HasTellingText || now.Name == old.Name || page.After.All.ElementAtOrDefault(now.Place) == now;
            if (likeness < Alike || !isTelling)
            {
                return 0;
            }

            return likeness + (now.Name == old.Name ? ForSameName : 0) + (now == inPlace ? ForSamePlace : 0);
        }

        var candidates = ArrivalsByText.Near(old.Keys).AsEnumerable();
        if (inPlace is { Heading.IsReachable: true })
        {
            candidates = candidates.Append(inPlace);
        }

        var ranked = candidates
            .Distinct()
            .Select(now => (Section: now, Score: Score(now)))
            .OrderByDescending(candidate => candidate.Score)
            .Take(2)
            .ToList();
        if (ranked is not [{ Score: > 0 } best, ..] || (ranked.Count > 1 && best.Score - ranked[1].Score < Margin))
        {
            return null;
        }

        // A section that was deleted beside a like one has no claim to that one's successor.
        var hasBetterClaim = page.DeparturesLike(best.Section).Any(other =>
            other != old
            && other.Parent != old
            && old.Parent != other
            && other.LikenessTo(best.Section) > old.LikenessTo(best.Section) + Margin
        );
        return hasBetterClaim && best.Section.Name != old.Name ? null : best.Section;
    }

    // A new section may take the place of a deleted one, so place alone is not enough where there is text to compare.
    private static Section? ByPlace(Section old, PageVersions page)
    {
        if (page.InPlaceOf(old) is not { Heading.IsReachable: true } now)
        {
            return null;
        }

        var likeness = old.LikenessTo(now);
        var isAnothers = page.DeparturesLike(now)
            .Any(other => other != old && other.LikenessTo(now) > Math.Max(Alike, likeness + Margin));
        var hasLikeName = Likeness.AreAlike(old.Name, now.Name);
        if (isAnothers)
        {
            return likeness > 0 && hasLikeName ? now : null;
        }

        var haveNoText = !old.HasText && !now.HasText;
        var shareNothing = old.HasTellingText && now.HasTellingText && likeness == 0;
        var isSameSection = likeness >= Trace || haveNoText || (hasLikeName && !shareNothing);
        return isSameSection ? now : null;
    }

    private Section? ByNameElsewhere(Section old)
    {
        if (ArrivalsByName[old.Name].Take(2).ToList() is not [var only])
        {
            return null;
        }

        var mayBeSame = old.LikenessTo(only) >= Trace || !old.HasText || old.Heading.Heading.Level == 1;
        return mayBeSame ? only : null;
    }
}
