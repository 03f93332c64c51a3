using TocHooks.Renderers;
using TocHooks.Tocs.Differences;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Wanted;

namespace TocHooks.Checking;

/// <summary>Names the setting that explains a TOC's differences.</summary>
internal static class Hints
{
    public static IEnumerable<string> For(TocBlock toc, TocComparer comparer, Comparison comparison) =>
        Blamed(toc, comparison).Concat(Levels(toc, comparer, comparison));

    private static IEnumerable<string> Blamed(TocBlock toc, Comparison comparison)
    {
        var firstH1 = Eligibility.FirstH1(toc.Anchors, toc.Options);
        var listed = comparison.Pairings.Select(pairing => pairing.Wanted.Target.Line).ToHashSet();
        return comparison
            .Extras.Select(entry => toc.Anchors.HeadingAt(entry.TargetId))
            .OfType<AnchoredHeading>()
            .Where(heading => !listed.Contains(heading.Line))
            .Select(heading =>
                heading.Heading.IsOmitted
                    ? $"the omit comment on the heading on line {heading.Line + 1}"
                    : toc.Options.Trail.Find(Eligibility.OptionAgainst(heading, toc.Options, firstH1) ?? "scope")?.Described
            )
            .OfType<string>()
            .CountBy(cause => cause)
            .Select(cause =>
                $"{cause.Key} leaves out {(cause.Value == 1 ? "1 entry whose link lands" : $"{cause.Value} entries whose links land")}"
            );
    }

    private static IEnumerable<string> Levels(TocBlock toc, TocComparer comparer, Comparison comparison)
    {
        var levels = comparison.Pairings.ToLookup(
            pairing => pairing.Entry is not null,
            pairing => pairing.Wanted.Target.Heading.Level
        );
        if (!levels[true].Any() || !levels[false].Any())
        {
            yield break;
        }

        var (min, max) = (levels[true].Min(), levels[true].Max());
        var (lacksHigher, lacksDeeper) = (levels[false].Min() < min, levels[false].Max() > max);
        var narrowed = toc.Options with
        {
            MinLevel = lacksHigher ? min : toc.Options.MinLevel,
            MaxLevel = lacksDeeper ? max : toc.Options.MaxLevel,
        };
        var (before, left) = (comparison.DifferenceCount, comparer.Compare(narrowed).DifferenceCount);
        var setting = string.Join(
            " and ",
            new[] { lacksHigher ? $"min-level {min}" : null, lacksDeeper ? $"max-level {max}" : null }.OfType<string>()
        );
        if (2 * left < before)
        {
            yield return left == 0
                ? $"it would be fresh with {setting}"
                : $"with {setting}, only {left} of these {before} would remain";
        }
    }
}
