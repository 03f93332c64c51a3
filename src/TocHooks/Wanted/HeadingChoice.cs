using TocHooks.Anchors;
using TocHooks.Markers;
using TocHooks.Options;
using TocHooks.Outline;
using TocHooks.Parsing;

namespace TocHooks.Wanted;

/// <summary>Chooses the headings of one TOC, from its scope and from what its list already has.</summary>
internal sealed class HeadingChoice(TocBlock toc, List<SeenEntry> seen, PageAnchors anchors, LineRanges betweenMarkers)
{
    private const int MostGuesses = 8;

    private readonly MarkerPair markers = toc.Markers;

    /// <summary>
    /// The readings of the scope, the plain one first. There are more only when the list's first entry is wrong, so
    /// that it does not tell where the listing starts: a renamed title, say.
    /// </summary>
    public IEnumerable<List<AnchoredHeading>> Readings(TocOptions options)
    {
        var listable = Eligibility.Listable(anchors, options);
        listable.RemoveAll(candidate => betweenMarkers.Contains(candidate.Heading.Line));
        var section = options.Scope == Scope.Section ? HeadingAbove() : null;
        var end = anchors
            .Headings.Find(other =>
                other.Heading is { IsNested: false } next && next.Line > markers.LastLine && next.Level <= section?.Level
            )
            ?.Heading.Line;
        var starts = options.Scope switch
        {
            Scope.Auto => Starts(listable),
            Scope.All => [0],
            _ => [markers.LastLine],
        };
        foreach (var start in starts)
        {
            var inScope = listable.FindAll(candidate => candidate.Heading.Line >= start && !(candidate.Heading.Line >= end));
            var own =
                options.Scope == Scope.Auto && inScope is [_, var second, ..] && second.Heading.Line < markers.Start.Line
                    ? OwnHeading()
                    : null;
            var chosen = seen.Count == 0 ? [] : WithoutUnlisted(inScope, own);
            yield return chosen.Count > 0 ? chosen : inScope.FindAll(Eligibility.BelongsInNewList);
        }
    }

    private IEnumerable<int> Starts(List<AnchoredHeading> listable)
    {
        var below = markers.LastLine;
        for (var i = 0; i < Math.Min(seen.Count, MostGuesses); i++)
        {
            var entry = seen[i];
            var linked = anchors.Headings.Find(candidate => candidate.IsReachedBy(entry.Landing));
            var heading = linked ?? listable.Find(candidate => KeyOf(candidate) == entry.Key);
            if (heading is null)
            {
                continue;
            }

            var line = heading.Heading.Line;
            var isAbove = line < markers.Start.Line;
            if (i == 0)
            {
                var hasTwinBelow =
                    isAbove && listable.Exists(candidate => candidate.Heading.Line > below && KeyOf(candidate) == entry.Key);
                return hasTwinBelow ? [line, below] : [isAbove ? line : below];
            }

            // The first entry may be a renamed heading above, if one stands at the right level.
            var renamed = listable
                .Where(candidate =>
                    candidate.Heading.Line < Math.Min(line, markers.Start.Line)
                    && candidate.Heading.Level + entry.Entry.Depth == heading.Heading.Level
                )
                .Select(candidate => candidate.Heading.Line)
                .TakeLast(MostGuesses);
            return markers.ListsAll ? [0, isAbove ? line : below] : [isAbove ? line : below, .. renamed];
        }

        return [markers.ListsAll ? 0 : below];
    }

    // Some headings are wanted only if the list has them, since tools and authors differ on them.
    private List<AnchoredHeading> WithoutUnlisted(List<AnchoredHeading> inScope, Heading? own)
    {
        bool IsOptional(AnchoredHeading candidate) =>
            !Eligibility.BelongsInNewList(candidate) || candidate.Heading.IsRaw || candidate.Heading.Line == own?.Line;

        var optional = inScope.FindAll(IsOptional);
        if (optional.Count == 0)
        {
            return inScope;
        }

        // An entry that a regular heading of the same name accounts for is no evidence.
        var spare = seen.CountBy(entry => entry.Key).ToDictionary();
        bool Take(string key) => spare.GetValueOrDefault(key) > 0 && spare[key]-- > 0;
        inScope.FindAll(candidate => !IsOptional(candidate)).ForEach(candidate => Take(KeyOf(candidate)));

        var byLanding = seen.ToLookup(entry => entry.Landing);
        var listed = new HashSet<AnchoredHeading>(ReferenceEqualityComparer.Instance);
        listed.UnionWith(
            optional.Where(candidate =>
                candidate
                    .Heading.HtmlAnchors.Prepend(candidate.Landing)
                    .Any(landing => byLanding[landing].FirstOrDefault() is { } entry && Take(entry.Key))
            )
        );
        listed.UnionWith(optional.Where(candidate => !listed.Contains(candidate) && Take(KeyOf(candidate))));

        var listsRaw = listed.Any(candidate => candidate.Heading.IsRaw);
        return inScope.FindAll(candidate =>
            !IsOptional(candidate)
            || listed.Contains(candidate)
            || (
                listsRaw
                && candidate.Heading.IsRaw
                && Eligibility.BelongsInNewList(candidate)
                && candidate.Heading.Line != own?.Line
            )
        );
    }

    private Heading? HeadingAbove() =>
        anchors
            .Headings.FindLast(candidate => candidate.Heading is { IsNested: false } heading && heading.Line < markers.Start.Line)
            ?.Heading;

    /// <summary>The heading directly above the markers, such as "Contents".</summary>
    private Heading? OwnHeading()
    {
        var heading = HeadingAbove();
        for (var line = markers.Start.Line - 1; line > heading?.Line; line--)
        {
            if (toc.Region.Source[line].Trim() is not ([] or ['<' or '{', ..]) and var text && text.ContainsAnyExcept('=', '-'))
            {
                return null;
            }
        }

        return heading;
    }

    private string KeyOf(AnchoredHeading heading) => SeenEntry.KeyOf(heading.Text, anchors);
}
