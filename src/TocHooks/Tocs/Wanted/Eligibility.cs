using TocHooks.Hosts;
using TocHooks.Options;

namespace TocHooks.Tocs.Wanted;

internal static class Eligibility
{
    /// <summary>The headings that the options let a TOC list, wherever it stands.</summary>
    public static List<AnchoredHeading> Listable(PageAnchors anchors, TocOptions options)
    {
        var firstH1 = options.SkipFirstH1
            ? anchors.Headings.Find(candidate => candidate.Heading is { Level: 1, IsNested: false })
            : null;
        return anchors.Headings.FindAll(candidate =>
            candidate.Heading is { IsOmitted: false } heading
            && heading.Level >= options.MinLevel
            && heading.Level <= options.MaxLevel
            && heading.Line >= options.SkipLines
            && candidate.Text.Length > 0
            && (candidate.Fragment.Length > 0 || heading.HtmlAnchors.Length > 0)
            && !ReferenceEquals(candidate, firstH1)
            && options.Omit?.IsMatch(candidate.Text, heading.Line) != true
            && options.Filter?.Invoke(candidate.ToPublic()) != false
        );
    }

    /// <summary>What a list that does not exist yet starts out with.</summary>
    public static bool BelongsInNewList(AnchoredHeading candidate) =>
        !candidate.Heading.IsNested && candidate.Fragment.Length > 0;
}
