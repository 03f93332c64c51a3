using TocHooks.Documents;
using TocHooks.Markers;
using TocHooks.Parsing;
using TocHooks.Renderers;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Wanted;

namespace TocHooks.Tocs.Differences;

/// <summary>
/// The short cut for the usual TOC: a plain list that matches the headings below it, line for line. It can only
/// say that a TOC is fresh. Any other list is read and compared in full.
/// </summary>
internal static class ExactList
{
    // Any other option, also one that is added later, takes the long way.
    private static readonly string[] KnownOptions =
    [
        "min-level",
        "max-level",
        "skip-first-h1",
        "omit",
        "require-toc",
        "check-links",
        "skip-links",
        "repository-url",
    ];

    public static bool IsBetween(MarkerPair markers, Document document)
    {
        var options = markers.Options;
        if (
            options is not { Filter: null, Label: null, Slug: null, Link: null }
            || document.RenderingOf(markers).Renderer != RendererTable.GitHub
            || !options.Trail.HasOnly(KnownOptions)
            || new Region(document.Parsed, markers) is not { HasOnlyLinkItems: true } region
        )
        {
            return false;
        }

        var anchors = document.Anchors;
        var headings = Eligibility.Listable(anchors, options);
        headings.RemoveAll(heading => heading.Line <= markers.LastLine);
        var line = NextItem(region, region.First);
        foreach (var wanted in WantedEntry.Of(headings, anchors.Headings, options, document.Parsed.Inlines))
        {
            var target = wanted.Target;
            if (
                line == region.End
                || region.ItemDepthAt(line) != wanted.Depth
                || target.Heading is not { IsRaw: false, IsNested: false }
                || !ReferenceEquals(anchors.HeadingAt(target.Anchor), target)
                || !IsLinkTo(target, region, line)
            )
            {
                return false;
            }

            line = NextItem(region, line + 1);
        }

        return line == region.End && headings.Count > 0;
    }

    private static int NextItem(Region region, int line)
    {
        while (line < region.End && !region.IsInsideItem(line))
        {
            line++;
        }

        return line;
    }

    private static bool IsLinkTo(AnchoredHeading target, Region region, int line)
    {
        var text = region.Source[line].TrimStart(' ')["- ".Length..];
        var close = text.Length - target.Anchor.Length - "](#)".Length;
        if (close < 1 || text[close..] is not [']', '(', '#', .. var anchor, ')'] || !anchor.SequenceEqual(target.Anchor))
        {
            return false;
        }

        var label = text[1..close];
        if (InlineReader.IsPlain(label))
        {
            return label.SequenceEqual(target.Text);
        }

        var mayHoldLink = label.ContainsAny('[', ']') || label.Contains("href", StringComparison.OrdinalIgnoreCase);
        if (mayHoldLink)
        {
            return false;
        }

        var entry = new EntryReader(region.Parsed.Inlines).Parse(text.ToString(), line);
        return entry.Form == EntryForm.Inline && entry.VisibleLabel == target.Text;
    }
}
