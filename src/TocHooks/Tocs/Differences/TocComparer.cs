using TocHooks.Hosts;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Wanted;

namespace TocHooks.Tocs.Differences;

/// <summary>Compares one TOC with its document's headings.</summary>
internal sealed class TocComparer
{
    private readonly TocBlock toc;
    private readonly PageAnchors anchors;
    private readonly List<SeenEntry> seen;
    private readonly HeadingChoice choice;

    public TocComparer(DocumentOutline outline, TocBlock toc)
    {
        this.toc = toc;
        anchors = outline.AnchorsFor(toc.Options);
        seen = SeenEntry.Of(toc.List, anchors);
        choice = new HeadingChoice(toc, seen, anchors, outline.BetweenMarkers);
    }

    public Comparison Compare(TocOptions options)
    {
        Comparison? best = null;
        foreach (var headings in choice.Readings(options))
        {
            var next = Comparison.Of(seen, WantedEntry.Of(headings, options, toc.Region.Document.Inlines), anchors, options);
            if (
                best is null
                || (next.DifferenceCount < best.DifferenceCount && !next.Pairings.Exists(pairing => pairing.IsMisplaced))
            )
            {
                best = next;
            }

            if (best.DifferenceCount == 0)
            {
                break;
            }
        }

        return best!;
    }

    /// <summary>The level options under which the TOC would be fresh, if it lacks only headings beyond some level.</summary>
    public string? LevelsThatFit(Comparison comparison)
    {
        var listed = comparison
            .Pairings.FindAll(pairing => pairing.Entry is not null)
            .ConvertAll(pairing => pairing.Wanted.Target.Heading.Level);
        var missing = comparison
            .Pairings.FindAll(pairing => pairing.Entry is null)
            .ConvertAll(pairing => pairing.Wanted.Target.Heading.Level);
        if (listed.Count == 0 || missing.Count == 0)
        {
            return null;
        }

        var (min, max) = (listed.Min(), listed.Max());
        var (lacksHigher, lacksDeeper) = (missing.Min() < min, missing.Max() > max);
        var narrowed = toc.Options with
        {
            MinLevel = lacksHigher ? min : toc.Options.MinLevel,
            MaxLevel = lacksDeeper ? max : toc.Options.MaxLevel,
        };
        return missing.Exists(level => level >= min && level <= max) || Compare(narrowed).DifferenceCount > 0 ? null
            : lacksHigher && lacksDeeper ? $"min-level {min} and max-level {max}"
            : lacksHigher ? $"min-level {min}"
            : $"max-level {max}";
    }
}
