using TocHooks.Hosts;
using TocHooks.Options;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Tocs.Differences;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Repairs;
using TocHooks.Tocs.Wanted;

namespace TocHooks.Tocs.PageLists;

/// <summary>A TOC of pages, set beside the pages that its glob matches.</summary>
internal sealed class PageList
{
    private readonly TocOptions options;
    private readonly WantedPages wanted;
    private readonly List<Placement> placements = [];
    private readonly List<TocEntry> extras = [];
    private readonly PageOrder order;
    private readonly ILookup<string, string> strays;

    public PageList(TocBlock toc, IPageSource source)
    {
        (options, wanted) = (toc.Options, new WantedPages(toc, source));
        var (region, text) = (toc.Region, toc.Region.Source);

        var links = toc.Links()
            .Where(link => !link.IsImage)
            .Concat(toc.List.Items.Where(item => item.Content.Form is LinkForm.Inline or LinkForm.Wiki).Select(item => item.LinkIn(text)))
            .DistinctBy(link => link.Position)
            .ToDictionary(
                link => link.Position,
                link => (Link: link, End: source.Follow(link, text.Text[link.Address], options))
            );

        var items = toc.List.Items.ConvertAll(item => new PageItem(
            item,
            item.Content.Form == LinkForm.None ? null : links.GetValueOrDefault(item.LinkPositionIn(text)).End
        ));
        var last = -1;
        items.ForEach(item => item.Depth = item.Entry.Depth == TocEntry.NotAnItem ? last + 1 : last = item.Entry.Depth);
        new PageMatcher(wanted, items).Match();
        order = new PageOrder(wanted, items, isFlat: options.Indent is "");
        foreach (var item in items)
        {
            item.Entry = item.IsAuthors ? AsAuthors(item.Entry) : item.Entry;
            if (!item.IsAuthors)
            {
                links.Remove(item.Entry.LinkPositionIn(text));
            }
        }

        strays = items.Where(item => item is { IsAuthors: true, End.Fragment: not null }).ToLookup(item => item.End!.Path, item => item.End!.Fragment!);
        order.Arrange();
        extras.AddRange(items.Where(item => item.IsExtra).Select(item => item.Entry));
        order.Root.Children.ForEach(Add);
        Comparison = new Comparison([.. placements.Select(placed => placed.Pairing).OfType<Pairing>()], extras)
        {
            Arrangement = placements,
        };
        LinksToPages = [.. links.Values.Where(link => link.End is not null).Select(link => (link.Link, link.End!))];

        // Pages that are linked from a table or a row are not missing, and the list is then not ours to add to.
        var inItems = items.SelectMany(item => item.Entry.Lines).ToHashSet();
        var listed = items.Select(item => item.Page).ToHashSet();
        var elsewhere = LinksToPages.FindAll(link =>
            !inItems.Contains(text.LineAt(link.Link.Position))
            && (wanted.At(link.End.Path) is { } page ? !listed.Contains(page) : link.End.LacksFile)
        );
        Unknown = [.. wanted.Root.Descendants.Where(page => wanted.IsUnknown(page) && !listed.Contains(page)).Select(page => page.Path)];
        var list = new TocList(items.ConvertAll(item => item.Entry));
        Toc = toc with
        {
            List = list,
            OtherLinks = [.. TocLink.Among([.. links.Values.Select(link => link.Link)], text, toc.Anchors, options.PagePath)],
            OtherShape =
                elsewhere.Count < (list.Entries.Count == 0 ? 1 : 2)
                    ? null
                    : region.ShapeOfLinksAt(text.LineAt(elsewhere[^1].Link.Position)),
        };
    }

    /// <summary>The TOC, with each item in its role.</summary>
    public TocBlock Toc { get; }

    public Comparison Comparison { get; }

    /// <summary>The pages that have no entry, and cannot be read for one.</summary>
    public List<string> Unknown { get; }

    /// <summary>The links to other files that are no entry's own.</summary>
    public List<(PageLink Link, LinkEnd End)> LinksToPages { get; }

    private static TocEntry AsAuthors(TocEntry item) =>
        item with
        {
            Role = ItemRole.OtherPage,
            Content = item.Content with { Form = item.Content.Form == LinkForm.None ? LinkForm.None : LinkForm.OtherPage },
        };

    private void Add(PageRow row)
    {
        var depth = row.Depth;
        placements.Add(
            new Placement(
                depth,
                row.Item?.Entry,
                row.Page is { } page ? Pair(row, wanted.EntryFor(page) with { Depth = depth }) : null
            )
        );
        if (row.Page is not null && wanted.HeadingsOf(row.Page) is var (headings, anchors))
        {
            // A link that the author keeps elsewhere in the list is that heading's entry.
            var elsewhere = strays[row.Page.Path].Select(anchors.HeadingNamedBy).Except(row.Sections.Where(item => item.End is { IsDead: false }).Select(item => anchors.HeadingNamedBy(item.End!.Fragment ?? "")));
            AddHeadings(row, [.. headings.ExceptBy(elsewhere, heading => heading.Target)], anchors);
        }
        else
        {
            placements.AddRange(
                row.Sections.Select(item => new Placement(
                    Math.Max(depth, item.Depth - row.Item!.Depth + depth),
                    item.Entry,
                    null
                ))
            );
        }

        row.Children.ForEach(Add);
    }

    private Pairing Pair(PageRow row, WantedEntry entry)
    {
        if (row.Item is not { Entry.Content: var content, End: var end } item)
        {
            return new Pairing(entry, null);
        }

        var isDead = end?.IsDead ?? (content.Form == LinkForm.None && !entry.IsLabel);
        var isKnown = wanted.TitleOf(row.Page!) is not null && !options.Curated;
        var keepsAddress = !isDead && content.Form != LinkForm.Wiki;
        return new Pairing(
            entry with
            {
                Address = keepsAddress ? content.Address : MendedAddress(item) ?? entry.Address,
            },
            item.Entry
        )
        {
            IsOutOfOrder = row.HasMoved,
            HasWrongLink = isDead,
            HasWrongLabel = entry.IsLabel ? isDead : isKnown && !HasLabel(content, entry),
        };
    }

    private static string? MendedAddress(PageItem item) =>
        item.Entry.Content.Form == LinkForm.Inline && item.End!.Mended is { } address && !address.Contains(' ') ? address : null;

    // A wikilink without an alias shows its note's name, which is always right.
    private static bool HasLabel(EntryContent content, WantedEntry entry) =>
        content.Form == LinkForm.Wiki
            ? content.Text[content.Link][..^2].Split('|', 2) is not [_, var alias]
                || alias.Trim() == LinkWriter.AliasFor(entry.Text)
            : content.VisibleLabel == entry.Text
                || HeadingSteps.ExpandEmoji(content.VisibleLabel) == HeadingSteps.ExpandEmoji(entry.Text);

    // They are compared as the page's own TOC would be, and then moved to the page's depth.
    private void AddHeadings(PageRow row, List<WantedEntry> headings, PageAnchors anchors)
    {
        var isFlat =
            options.Indent is ""
            || (row.Sections.Count > 0 && row.Sections.TrueForAll(item => item.Entry.Depth == row.Item!.Depth));
        var (step, moved) = (
            isFlat ? 0 : 1,
            row.Sections.Where(item => item.End is { LacksFile: true }).Select(item => item.Entry.Line).ToHashSet()
        );
        foreach (var item in row.Sections)
        {
            var fragment = item.IsHeading ? "#" + item.End!.Fragment : "";
            item.Entry = item.Entry with
            {
                Groups = row.Item!.Depth + step,
                Landing = anchors.Landing(anchors.IsObsidian ? fragment : fragment.Replace("%", "%25"), anchors.IsObsidian),
            };
        }

        var list = new TocList(row.Sections.ConvertAll(item => item.Entry));
        var comparison = new OwnedList(
            SeenEntry.Of(list, anchors),
            headings,
            anchors,
            options with
            {
                Indent = isFlat ? "" : null,
            },
            withoutNumbers: false
        ).Compare();
        var pairings = comparison.Pairings.ConvertAll(pairing =>
            pairing with
            {
                Wanted = wanted.InPage(row.Page!, pairing.Wanted),
                HasWrongLink = pairing.HasWrongLink || moved.Contains(pairing.Entry?.Line ?? -1),
                HasWrongLabel = pairing.HasWrongLabel && (pairing.HasWrongLink || !options.Curated),
                IsOutOfOrder = pairing.IsOutOfOrder || (row.HasMoved && pairing.Entry is not null),
            }
        );
        extras.AddRange(comparison.Extras);
        placements.AddRange(
            Placement.Of(pairings, list).Select(placed => placed with { Depth = placed.Depth + row.Depth + step })
        );
    }
}
