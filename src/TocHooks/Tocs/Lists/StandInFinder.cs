using Markdig.Syntax;
using TocHooks.Renderers;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Tocs.Lists;

/// <summary>Finds the headings that a TOC shows otherwise than by a link of their own.</summary>
internal static class StandInFinder
{
    // Room for a picture or a sentence between an anchor and its heading.
    private const int LittleAbove = 10;

    /// <summary>For the line of each, the line that stands for it.</summary>
    public static Dictionary<int, int> Of(TocBlock toc)
    {
        var (region, anchors, items, found) = (toc.Region, toc.Anchors, toc.List.Items, new Dictionary<int, int>());
        var isTitled = items is [.., { Part: > 0 }];
        if (toc.OtherLinks.Count == 0 && !isTitled && items.Count == toc.List.Entries.Count && !toc.Options.Curated)
        {
            return found;
        }

        var listed = toc.List.Entries.ToLookup(entry => anchors.HeadingAt(entry.TargetId)?.Line);
        bool Add(AnchoredHeading? heading, int line) =>
            heading is not null && !listed.Contains(heading.Line) && found.TryAdd(heading.Line, line);

        var titles = items
            .DistinctBy(item => item.Part)
            .Select(first => region.TextAbove(first.Line))
            .Where(line => line >= region.First)
            .ToHashSet();
        foreach (
            var link in toc.OtherLinks.Where(link =>
                !toc.List.IsNew && (toc.Options.Curated || titles.Contains(link.Line) || region.LeafAt(link.Line) is HeadingBlock)
            )
        )
        {
            Add(anchors.HeadingAt(link.TargetId), link.Line);
        }

        // An item whose label names a heading is its entry, whatever its link. A dead entry of that name comes first.
        var dead = listed[null].Select(entry => entry.Content.VisibleLabel).ToHashSet();
        var unlisted = anchors
            .Headings.Where(heading => heading.Line >= region.End && !dead.Contains(heading.Text))
            .ToLookup(heading => Key(heading.Text));
        bool IsLoose(TocEntry item) =>
            item.Role != ItemRole.Entry
            || (
                toc.Options.Curated
                && anchors.HeadingAt(item.TargetId) is { } own
                && (Key(own.Text) != Key(item.Content.VisibleLabel) || listed[own.Line].First() != item)
            );
        var names = items.Where(IsLoose).Select(item => (Name: item.Content.VisibleLabel, item.Line, Item: (TocEntry?)item));
        foreach (
            var (name, line, item) in names.Concat(
                titles.Where(_ => isTitled).Select(line => (TitleAt(region, line), line, (TocEntry?)null))
            )
        )
        {
            if (!unlisted[Key(name)].Any(heading => Add(heading, line)) && item is { Role: ItemRole.OtherPlace })
            {
                Add(HeadingBelow(item.TargetId!, anchors), line);
            }
        }

        return found;
    }

    private static string Key(string name) =>
        Likeness.LettersAndDigits(HeadingNumbers.Without(name)) is { Length: > 0 } letters ? letters : name;

    // An id in a sentence marks that sentence.
    private static AnchoredHeading? HeadingBelow(string id, PageAnchors anchors) =>
        anchors.Parsed!.Body.IdLines.TryGetValue(id, out var line)
        && anchors.Parsed.Source[line].Trim() is ['<', .., '>'] or ['<', .., ')']
            ? anchors.Headings.Find(heading => heading.Line >= line && heading.Line - line <= LittleAbove)
            : null;

    private static string TitleAt(Region region, int line) =>
        region.LeafAt(line) is (ParagraphBlock or HeadingBlock) and { Lines.Count: 1 } leaf
        && region.Source[line].Length <= Limits.HeadingBytes
            ? Piece.Visible(region.Parsed.Inlines.Read(leaf.Lines.ToString(), line))
            : "";
}
