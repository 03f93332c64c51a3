using Markdig.Syntax;
using TocHooks.Findings;
using TocHooks.Hosts;
using TocHooks.Options;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Markers;
using TocHooks.Tocs.Repairs;

namespace TocHooks.Tocs.PageLists;

/// <summary>Gives a page the markers of a list of pages.</summary>
internal static class PageMarkers
{
    /// <summary>The text with them: on a TOC that links only to other pages, round a list of the pages, or in a new place.</summary>
    public static string Add(DocumentOutline outline, TocOptions options, string glob)
    {
        if (outline.Tocs.Exists(pair => pair.OptionsOver(options).Pages == glob))
        {
            return outline.Document.Source.Text;
        }

        if (
            options.MarkerStart is not null
            || glob.AsSpan().ContainsAny("\"\r\n")
            || glob.Contains(options.IsMdx ? "*/" : "-->", StringComparison.Ordinal)
        )
        {
            throw new FindingException(
                new Finding(0, Codes.Option, $"this file's marker cannot hold the glob {Printable.Quote(glob)}")
            );
        }

        var depth = options.Trail.Find("max-level") is { Line: 0 } level ? $" max-level={level.Value.Trim()}" : "";
        var (source, settings) = (outline.Document.Source, $"pages=\"{glob}\"{depth}");
        if (
            outline.Tocs.Find(pair =>
                pair.End is not null
                && outline.ReadToc(pair, options) is { Options.Pages: null, List.LinksOnlyToOtherPages: true }
            ) is
            { } foreign
        )
        {
            var line = foreign.Start.Line;
            return foreign.Start.Style == MarkerStyles.Toc
                ? source.Text.Insert(
                    source.Start(line) + source[line].IndexOf("toc", StringComparison.OrdinalIgnoreCase) + 3,
                    " " + settings
                )
                : throw FindingException.AtLine(
                    line,
                    Codes.Markers,
                    "another tool's marker cannot hold options; delete it and its end marker, and run the command again"
                );
        }

        if (ListOfPages(outline, options, glob) is var (first, last))
        {
            return MarkerInsertion.Surround(source, first, last, options, settings);
        }

        return MarkerInsertion.Append(source, options, settings);
    }

    // The longest list whose items mostly link to pages that the glob matches.
    private static (int First, int Last)? ListOfPages(DocumentOutline outline, TocOptions options, string glob)
    {
        var (whole, pages) = (
            new ParsedDocument(outline.Document.Source, options.Dialect, Detail.Everything),
            options.PageSource!
        );
        var matched = PagePattern.Of(glob, options.PagePath ?? "") is { } pattern ? pages.Matching(pattern).Pages.ToHashSet() : [];
        var lists =
            from list in ListsIn(whole.Blocks)
            let leaves = list.SelectMany(item => BlockReader.Leaves(item)).ToList()
            let links = new PageBody(whole, leaves).Links.Count(link =>
                pages.Follow(link, "", options) is { } end && matched.Contains(end.Path)
            )
            where 2 * links > list.Count && !outline.BetweenMarkers.Contains(list[0].Line)
            orderby links descending
            select ((int, int)?)(list[0].Line, leaves[^1].LastLine());
        return lists.FirstOrDefault();
    }

    private static List<List<ItemParser.Item>> ListsIn(MarkdownDocument blocks)
    {
        List<List<ItemParser.Item>> lists =
        [
            [],
        ];
        foreach (var block in blocks)
        {
            if (block is ItemParser.Item item)
            {
                lists[^1].Add(item);
            }
            else if (lists[^1].Count > 0)
            {
                lists.Add([]);
            }
        }

        return lists;
    }
}
