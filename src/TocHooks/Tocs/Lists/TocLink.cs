using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Renderers;
using TocHooks.Routing;
using TocHooks.Text;

namespace TocHooks.Tocs.Lists;

/// <summary>An in-page link between the markers that is no entry's own: in a title, a note, a table or a row.</summary>
/// <param name="Link">The link.</param>
/// <param name="Line">Its line.</param>
/// <param name="Hash">Where the fragment starts in its URL.</param>
/// <param name="TargetId">Where it leads, in the terms of <see cref="PageAnchors.TargetId"/>.</param>
internal sealed record TocLink(PageLink Link, int Line, int Hash, string? TargetId)
{
    /// <summary>The in-page links of a region, less the first of each item of its list.</summary>
    public static List<TocLink> In(Region region, TocList list, PageAnchors anchors, string? pagePath)
    {
        var source = region.Source;
        var start = source.Start(region.First);
        var end = source.Start(region.End);
        var text = source.Text.AsSpan(start..end);

        // The usual TOC has no bracket or tag besides its entries' own.
        if (text.Count('[') + text.Count("href") <= list.Items.Count(item => item.Content.Form == EntryForm.Inline))
        {
            return [];
        }

        var positions = list
            .Items.Where(item => item.Content.IsInPageLink)
            .Select(item => item.LinkPositionIn(source))
            .ToHashSet();
        var broken = list.Items.Where(item => item.Content.Form == EntryForm.Broken).Select(item => item.Line).ToHashSet();
        return
        [
            .. Among(new PageBody(region.Parsed, [.. region.Leaves]).Links, source, anchors, pagePath)
                .Where(found =>
                    found.Link.Position >= start
                    && found.Link.Position < end
                    && !positions.Contains(found.Link.Position)
                    && !broken.Contains(found.Line)
                ),
        ];
    }

    /// <summary>The links among these that lead into their own page.</summary>
    public static IEnumerable<TocLink> Among(List<PageLink> links, SourceText source, PageAnchors anchors, string? pagePath)
    {
        foreach (var link in links)
        {
            if (link.IsImage)
            {
                continue;
            }

            var isWikilink = link.Syntax == LinkSyntax.Wiki;
            var hash = OwnPageUrl.HashIn(link.Url, pagePath, isWikilink);
            if (hash >= 0)
            {
                yield return new TocLink(link, source.LineAt(link.Position), hash, anchors.TargetId(link.Url[hash..], isWikilink));
            }
        }
    }

    public string VisibleLabel(ParsedText parsed)
    {
        var label = parsed.Source.Text[Link.Label];
        if (label.Length > Limits.HeadingBytes)
        {
            return "";
        }

        return Piece.Visible(parsed.Inlines.Read(label, Line));
    }
}
