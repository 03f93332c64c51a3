using TocHooks.Options;
using TocHooks.Renderers;

namespace TocHooks.Tocs.Wanted;

internal static class Eligibility
{
    /// <summary>The headings that the options let a TOC list, wherever it stands.</summary>
    public static List<AnchoredHeading> Listable(PageAnchors anchors, TocOptions options)
    {
        var firstH1 = FirstH1(anchors, options);
        return anchors.Headings.FindAll(candidate =>
            !candidate.Heading.IsOmitted
            && candidate.Text.Length > 0
            && candidate.IsReachable
            && OptionAgainst(candidate, options, firstH1) is null
            && options.Filter?.Invoke(candidate.ToPublic()) != false
        );
    }

    /// <summary>The heading that <c>skip-first-h1</c> leaves out, if that option is set.</summary>
    public static AnchoredHeading? FirstH1(PageAnchors anchors, TocOptions options)
    {
        if (!options.SkipFirstH1)
        {
            return null;
        }

        return anchors.Headings.Find(candidate => candidate.Heading is { Level: 1, IsNested: false });
    }

    /// <summary>The name of the option that leaves a heading out, if one does.</summary>
    public static string? OptionAgainst(AnchoredHeading candidate, TocOptions options, AnchoredHeading? firstH1)
    {
        return candidate.Heading switch
        {
            var heading when heading.Level < options.MinLevel => "min-level",
            var heading when heading.Level > options.MaxLevel => "max-level",
            var heading when heading.Line < options.SkipLines => "skip-lines",
            _ when ReferenceEquals(candidate, firstH1) => "skip-first-h1",
            _ when options.Omit?.IsMatch(candidate.Text, candidate.Line) == true => "omit",
            _ => null,
        };
    }

    /// <summary>What a list that does not exist yet starts out with.</summary>
    public static bool BelongsInNewList(AnchoredHeading candidate) =>
        !candidate.Heading.IsNested && candidate.Anchor.Length > 0;
}
