using TocHooks.Renderers;
using TocHooks.Links;
using TocHooks.Options;
using TocHooks.Pages;
using TocHooks.Resolving;
using TocHooks.Tocs.Differences;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Fixes;
using TocHooks.Tocs.Wanted;

namespace TocHooks.Tocs.PageLists;

/// <summary>A TOC of pages, set beside the pages that its glob matches.</summary>
/// <param name="Toc">The TOC, with each item in its role.</param>
/// <param name="Comparison">What is wrong with its list.</param>
/// <param name="LinksToPages">The links to other files that are no entry's own.</param>
/// <param name="Unlisted">The pages that nothing between the markers leads to, and that a fix does not add.</param>
internal sealed record PageComparison(
    TocBlock Toc,
    Comparison Comparison,
    List<(PageLink Link, LinkEnd End)> LinksToPages,
    List<Unlisted> Unlisted
);

/// <summary>A page without an entry. <c>Title</c> is null if it cannot be read.</summary>
internal sealed record Unlisted(string Path, string? Title);

internal sealed class PageList(TocOptions options, WantedPages wanted, ILookup<string, string> strays)
{
    private readonly List<Placement> placements = [];
    private readonly List<TocEntry> extras = [];

    public static PageComparison Compare(TocBlock toc, PageTree tree)
    {
        var (options, text, wanted) = (toc.Options, toc.Region.Source, new WantedPages(toc, tree));
        var links = toc.Links()
            .Where(link => !link.IsImage)
            .Concat(
                toc.List.Items.Where(item => item.Content.Form is EntryForm.Inline or EntryForm.Wiki)
                    .Select(item => item.LinkIn(text))
            )
            .DistinctBy(link => link.Position)
            .ToDictionary(
                link => link.Position,
                link => (Link: link, End: toc.Resolver.Follow(link, text.Text[link.UrlRange]))
            );
        var items = Items(toc, item => links.GetValueOrDefault(item.LinkPositionIn(text)).End);
        new PageMatcher(wanted, items, options.Curated).Match();
        var order = new PageOrder(wanted, items, isFlat: options.Indent is "");
        items.FindAll(item => item.IsAuthors).ForEach(item => item.Entry = AsAuthors(item.Entry));
        order.Arrange();

        // Pages that are linked from a table or a row are not missing, and the list is then not ours to add to.
        var (listed, inItems) = (items.Select(item => item.Page).ToHashSet(), items.SelectMany(item => item.Entry.Lines).ToHashSet());
        var elsewhere = links
            .Values.Where(link =>
                link.End is { } end
                && !inItems.Contains(text.LineAt(link.Link.Position))
                && (wanted.At(end.Path) is { } page ? listed.Add(page) : end.LacksFile)
            )
            .ToList();
        var shape =
            elsewhere.Count < (items.TrueForAll(item => item.IsAuthors) ? 1 : 2)
                ? null
                : toc.Region.ShapeOfLinksAt(text.LineAt(elsewhere[^1].Link.Position));
        items.FindAll(item => !item.IsAuthors && shape is null).ForEach(item => links.Remove(item.Entry.LinkPositionIn(text)));
        var unlisted = wanted.Root.Descendants.Where(page =>
            !page.IsFolder
            && !listed.Contains(page)
            && options.Scope != Scope.Listed
            && (wanted.IsUnknown(page) || (shape is null ? order.Unplaced.Contains(page) : !wanted.IsOptional(page)))
        );
        var comparison = Compare(options, wanted, items, order);
        return new PageComparison(
            toc with
            {
                List = new TocList(items.ConvertAll(item => item.Entry)),
                OtherLinks = [.. TocLink.Among([.. links.Values.Select(link => link.Link)], text, toc.Anchors, toc.Document.Context.Path)],
                OtherShape = shape,
            },
            comparison,
            [.. links.Values.Where(link => link.End is not null).Select(link => (link.Link, link.End!))],
            [
                .. unlisted.Select(page => new Unlisted(
                    wanted.Relative(page),
                    wanted.IsUnknown(page) ? null : wanted.EntryFor(page).Text
                )),
            ]
        );
    }

    private static List<PageItem> Items(TocBlock toc, Func<TocEntry, LinkEnd?> endOf)
    {
        var last = -1;
        return toc.List.Items.ConvertAll(item => new PageItem(item, item.Content.Form == EntryForm.None ? null : endOf(item))
        {
            Depth = item.Depth == TocEntry.NotAnItem ? last + 1 : last = item.Depth,
        });
    }

    private static Comparison Compare(TocOptions options, WantedPages wanted, List<PageItem> items, PageOrder order)
    {
        var strays = items
            .Where(item => item is { IsAuthors: true, End.Fragment: not null })
            .ToLookup(item => item.End!.Path, item => item.End!.Fragment!);
        var list = new PageList(options, wanted, strays);
        list.extras.AddRange(items.Where(item => item.IsExtra).Select(item => item.Entry));
        order.Root.Children.ForEach(list.Add);
        return new Comparison([.. list.placements.Select(placed => placed.Pairing).OfType<Pairing>()], list.extras)
        {
            Arrangement = list.placements,
        };
    }

    private static TocEntry AsAuthors(TocEntry item) =>
        item with
        {
            Role = ItemRole.OtherPage,
            Content = item.Content with { Form = item.Content.Form == EntryForm.None ? EntryForm.None : EntryForm.OtherPage },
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
            var elsewhere = strays[row.Page.Path]
                .Select(anchors.HeadingNamedBy)
                .Except(
                    row.Sections.Where(item => item.End is { IsDead: false })
                        .Select(item => anchors.HeadingNamedBy(item.End!.Fragment ?? ""))
                );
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

        var isDead = end?.IsDead ?? (content.Form == EntryForm.None && !entry.IsLabel);
        var isKnown = wanted.TitleOf(row.Page!) is not null && !options.Curated;
        var keepsUrl = !isDead && content.Form != EntryForm.Wiki;
        return new Pairing(
            entry with
            {
                Url = keepsUrl ? content.Url : FixedUrl(item) ?? entry.Url,
            },
            item.Entry
        )
        {
            IsOutOfOrder = row.HasMoved,
            HasWrongLink = isDead,
            HasWrongLabel = entry.IsLabel ? isDead : isKnown && !HasLabel(content, entry),
        };
    }

    private static string? FixedUrl(PageItem item) =>
        item.Entry.Content.Form == EntryForm.Inline && item.End!.Fixed is { } url && !url.Contains(' ') ? url : null;

    // A wikilink without an alias shows its note's name, which is always right.
    private static bool HasLabel(EntryContent content, WantedEntry entry) =>
        content.Form == EntryForm.Wiki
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
                TargetId = anchors.TargetId(anchors.IsObsidian ? fragment : fragment.Replace("%", "%25"), anchors.IsObsidian),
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
