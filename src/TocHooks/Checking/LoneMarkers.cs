using TocHooks.Findings;
using TocHooks.Markers;
using TocHooks.Options;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Unmarked;

namespace TocHooks.Checking;

/// <summary>Keeps a lone marker from becoming a second TOC.</summary>
internal static class LoneMarkers
{
    public static bool IsSureToc(UnmarkedToc? found) =>
        found is { Doubt: null } and ({ Covers: true } or { Passage.IsTitled: true });

    /// <summary>The warning for a lone marker in a page whose TOC is elsewhere; null for any other TOC.</summary>
    public static Finding? Of(TocBlock toc, List<TocBlock> all)
    {
        var start = toc.Markers.Start;
        if (toc.Markers.End is not null || toc.Options.Scope == Scope.Section || toc.Options.Pages is not null)
        {
            return null;
        }

        string advice;
        // One with options asks for a further TOC of its own kind.
        if (
            start.Role == MarkerRole.Either
            && all.Find(other => other.Options.Pages is null && (!other.List.IsNew || other.OtherShape is not null)) is { } filled
        )
        {
            advice = $"starts on line {filled.Markers.Start.Line + 1}; delete the marker";
        }
        else if (UnmarkedToc.In(toc.Document, toc.Options, toc.Resolver.Tree) is { } found && IsSureToc(found))
        {
            advice = $"stands without markers on {found.Passage.Lines}; delete the marker, and run: tochooks insert";
        }
        else
        {
            return null;
        }

        return new Finding(start.Line + 1, Codes.Markers, $"the lone marker is passed over, since the table of contents {advice}")
        {
            IsWarning = true,
        };
    }
}
