using Markdig.Syntax;
using TocHooks.Renderers;
using TocHooks.Links;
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

        items = linked.Count > 0 && options is { Links: not false, Link: null } ? WithMistyped(items) : items;
        var hasWikilinks = items.Exists(item => item.Content.Form == EntryForm.Wiki);
        var isSwallowed =
            first.Depth == TocEntry.NotAnItem && region.LeafAt(first.Line) is not CodeBlock && !region.IsBlank(first.Line - 1);
        items = hasWikilinks ? WithDepthByIndent(items) : items;
        var hasRoles = options.Links != false && items.Exists(item => item.Content.Form != EntryForm.None);
        return new TocList(
            hasRoles ? new ItemRoles(resolver, options.Curated).Assign(items) : items,
            isSwallowed && !hasWikilinks
        );
    }

    /// <summary>The items of a list of pages, whose roles depend on the tree.</summary>
    public static TocList OfPages(List<List<TocEntry>> lists)
    {
        var linked = lists.Where(list => list.Exists(item => item.Content.Form != EntryForm.None));
        List<TocEntry> items = [.. linked.SelectMany((list, part) => list.Select(item => item with { Part = part }))];
        return new TocList(items.Exists(item => item.Content.Form == EntryForm.Wiki) ? WithDepthByIndent(items) : items);
    }

    // Without links, a heading's own link may be copied into its entry.
    private static List<TocEntry> PlainList(List<TocEntry> items) =>
        items.TrueForAll(item => item.Role == ItemRole.OtherPage)
            ? items
            : items.ConvertAll(item => item with { Content = item.Content with { Form = EntryForm.None }, Role = ItemRole.Entry });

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
        bool IsDead(TocEntry item) =>
            resolver.Tree is not null
                ? resolver.Follow(item.LinkIn(region.Source), item.Content.Url) is { LacksFile: true, Fixed: null }
                : !item.Content.Url.AsSpan().ContainsAny("./:");
        return items.ConvertAll(item =>
            item is { Role: ItemRole.OtherPage }
            && item.Line == item.LastLine
            && item with
            {
                Role = ItemRole.Entry,
                Content = reader.Read(item.Content.Text, item.Line),
            }
                is { Content.Form: EntryForm.Inline } entry
            && names.Contains(Likeness.LettersAndDigits(entry.Content.VisibleLabel))
            && IsDead(entry)
                ? entry
                : item
        );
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

        return [.. lists.Where(parts.Contains).SelectMany((list, part) => list.Select(item => item with { Part = part }))];
    }

    private bool LeadsUp(TocEntry item) =>
        anchors.HeadingAt(item.TargetId) is { } heading ? heading.Line < region.End : UrlPath.IsTop(item.TargetId);

    private List<TocEntry>? WithoutInPageLinks(List<List<TocEntry>> lists, bool hasOtherText)
    {
        if (options.Links == false || (options.Links is null && region.Markers.Start.Style.MayLackLinks))
        {
            return lists is [var first, ..] ? PlainList(first) : null;
        }

        var foreign = lists.Find(list => list.Exists(item => item.Role == ItemRole.OtherPage));
        return foreign?.FindAll(item => item.Role == ItemRole.OtherPage)
            ?? (lists is [var alone] && !hasOtherText ? alone : null);
    }
}
