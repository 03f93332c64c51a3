using Markdig.Syntax;
using TocHooks.Links;
using TocHooks.Renderers;
using TocHooks.Text;

namespace TocHooks.Tocs.Lists;

/// <summary>Picks out the lists between the markers that are the TOC. All else there is the author's.</summary>
internal sealed class ListChoice(Region region, TocOptions options, PageResolver resolver)
{
    private readonly PageAnchors anchors = resolver.Anchors;

    public TocList Choose(List<List<TocEntry>> lists, bool hasOtherText)
    {
        var linked = lists.FindAll(list => list.Exists(item => item.Content.IsInPageLink)).ConvertAll(WithTargetIds);
        var items = linked.Count > 0 ? Joined(linked) : WithoutInPageLinks(lists, hasOtherText);
        if (items is not [var first, ..])
        {
            return TocList.None;
        }

        if (linked.Count > 0 && options is { Links: not false, Link: null })
        {
            items = WithMistyped(items);
        }

        var isSwallowed =
            first.Depth == TocEntry.NotAnItem && region.LeafAt(first.Line) is not CodeBlock && !region.IsBlank(first.Line - 1);
        var hasWikilinks = HasWikilinks(items);
        if (hasWikilinks)
        {
            items = WithDepthByIndent(items);
        }

        if (options.Links != false && HasLinks(items))
        {
            items = new ItemRoles(resolver, options.Curated).Assign(items);
        }

        return new TocList(items, NeedsBlankLineAbove: isSwallowed && !hasWikilinks);
    }

    /// <summary>The items of a list of pages, whose roles depend on the tree.</summary>
    public static TocList OfPages(List<List<TocEntry>> lists)
    {
        var items = AsParts(lists.Where(HasLinks));
        return new TocList(HasWikilinks(items) ? WithDepthByIndent(items) : items);
    }

    private static bool HasLinks(List<TocEntry> items) => items.Exists(item => item.Content.Form != EntryForm.None);

    private static bool HasWikilinks(List<TocEntry> items) => items.Exists(item => item.Content.Form == EntryForm.Wiki);

    private static List<TocEntry> AsParts(IEnumerable<List<TocEntry>> lists) =>
        [.. lists.SelectMany((list, part) => list.Select(item => item with { Part = part }))];

    // In a TOC without links, an entry may still hold a link that was copied from its heading.
    private static List<TocEntry> PlainList(List<TocEntry> items)
    {
        if (items.TrueForAll(item => item.Role == ItemRole.OtherPage))
        {
            return items;
        }

        return items.ConvertAll(item => item with { Content = item.Content with { Form = EntryForm.None }, Role = ItemRole.Entry });
    }

    // Obsidian nests by indent alone, however large the step, and its scripts rely on that.
    private static List<TocEntry> WithDepthByIndent(List<TocEntry> items)
    {
        var columns = new List<int>();
        return items.ConvertAll(item =>
        {
            columns.RemoveAll(column => column >= item.Prefix.Column);
            columns.Add(item.Prefix.Column);
            return item with { Depth = columns.Count - 1 };
        });
    }

    private List<TocEntry> WithTargetIds(List<TocEntry> list) =>
        list.ConvertAll(item =>
            item with
            {
                TargetId = anchors.TargetId(item.Content.Url, item.Content.Form == EntryForm.Wiki),
            }
        );

    // "[Ash](ash)" leads to no file, and is the entry of the heading that it names.
    private List<TocEntry> WithMistyped(List<TocEntry> items)
    {
        if (!items.Exists(item => item.Role == ItemRole.OtherPage))
        {
            return items;
        }

        var listed = items.Select(item => anchors.HeadingAt(item.TargetId)?.Line).ToHashSet();
        var names = anchors
            .Headings.Where(heading => heading.Line >= region.End && !listed.Contains(heading.Line))
            .Select(heading => Likeness.LettersAndDigits(heading.Text))
            .ToHashSet();
        var reader = new EntryReader(region.Parsed.Inlines, anyLinkCounts: true);
        return items.ConvertAll(item =>
        {
            if (item.Role != ItemRole.OtherPage || item.Line != item.LastLine)
            {
                return item;
            }

            var entry = item with { Role = ItemRole.Entry, Content = reader.Read(item.Content.Text, item.Line) };
            var namesHeading = names.Contains(Likeness.LettersAndDigits(entry.Content.VisibleLabel));
            var isMistyped = entry.Content.Form == EntryForm.Inline && namesHeading && LeadsToNoFile(entry);
            return isMistyped ? entry : item;
        });
    }

    private bool LeadsToNoFile(TocEntry item)
    {
        // The library reads no files, so there the shape of the URL decides.
        if (resolver.Tree is null)
        {
            return !item.Content.Url.AsSpan().ContainsAny("./:");
        }

        return resolver.Follow(item.LinkIn(region.Source), item.Content.Url) is { LacksFile: true, Fixed: null };
    }

    // The longest list is the TOC. Another is part of it unless it mostly repeats it or leads back up, as "See also" does.
    private List<TocEntry> Joined(List<List<TocEntry>> lists)
    {
        if (lists is [var only])
        {
            return only;
        }

        var reached = new HashSet<string>(StringComparer.Ordinal);
        var parts = new HashSet<List<TocEntry>>();
        foreach (var list in lists.OrderByDescending(list => list.Count(item => item.Content.IsInPageLink)))
        {
            var links = list.FindAll(item => item.Content.IsInPageLink);
            var asides = links.Count(item => reached.Contains(item.TargetId ?? "#") || (list != lists[0] && LeadsUp(item)));
            if (parts.Count == 0 || 2 * asides <= links.Count)
            {
                parts.Add(list);
                reached.UnionWith(links.Select(item => item.TargetId).OfType<string>());
            }
        }

        return AsParts(lists.Where(parts.Contains));
    }

    private bool LeadsUp(TocEntry item)
    {
        if (anchors.HeadingAt(item.TargetId) is { } heading)
        {
            return heading.Line < region.End;
        }

        return UrlPath.IsTop(item.TargetId);
    }

    private List<TocEntry>? WithoutInPageLinks(List<List<TocEntry>> lists, bool hasOtherText)
    {
        if (lists.Count == 0)
        {
            return null;
        }

        if (options.Links == false || (options.Links is null && region.Markers.Start.Style.MayLackLinks))
        {
            return PlainList(lists[0]);
        }

        if (lists.Find(list => list.Exists(item => item.Role == ItemRole.OtherPage)) is { } toOtherPages)
        {
            return toOtherPages.FindAll(item => item.Role == ItemRole.OtherPage);
        }

        return lists.Count == 1 && !hasOtherText ? lists[0] : null;
    }
}
