using Markdig.Syntax;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Tocs.Lists;

/// <summary>Finds the headings that a TOC shows otherwise than by an entry.</summary>
internal static class StandIns
{
    /// <summary>Their lines.</summary>
    public static HashSet<int> Of(TocBlock toc)
    {
        var (region, items, lines) = (toc.Region, toc.List.Items, new HashSet<int>());
        var isTitled = items is [.., { Part: > 0 }];
        if (toc.OtherLinks.Count == 0 && !isTitled && items.Count == toc.List.Entries.Count)
        {
            return lines;
        }

        var titles = items
            .DistinctBy(item => item.Part)
            .Select(first => region.TextAbove(first.Line))
            .Where(line => line >= region.First)
            .ToHashSet();
        bool StandsIn(TocLink link) =>
            toc.Options.Curated || titles.Contains(link.Line) || region.LeafAt(link.Line) is HeadingBlock;

        var listed = toc.List.Entries.Select(entry => toc.Anchors.HeadingAt(entry.Landing)?.Line).OfType<int>().ToHashSet();
        lines.UnionWith(
            toc.OtherLinks.Where(link => !toc.List.IsNew && StandsIn(link))
                .Select(link => toc.Anchors.HeadingAt(link.Landing)?.Line)
                .OfType<int>()
                .Except(listed)
        );

        var names = items
            .Where(item => item.AddsNoDepth)
            .Select(item => item.Content.VisibleLabel)
            .Concat(isTitled ? titles.Select(line => TitleAt(region, line)) : []);
        var unlisted = toc
            .Anchors.Headings.Where(heading => heading.Line >= region.End && !listed.Contains(heading.Line))
            .ToLookup(heading => heading.Text, heading => heading.Line);
        var labels = toc
            .List.Entries.Where(entry => !toc.Anchors.Lands(entry.Landing))
            .Select(entry => entry.Content.VisibleLabel)
            .ToHashSet();
        foreach (var name in names.Select(name => name.TrimEnd(':')).Where(name => !labels.Contains(name)))
        {
            lines.UnionWith(unlisted[name].Except(lines).Take(1).ToList());
        }

        return lines;
    }

    private static string TitleAt(Region region, int line) =>
        region.LeafAt(line) is (ParagraphBlock or HeadingBlock) and { Lines.Count: 1 } leaf
        && region.Source[line].Length <= Limits.HeadingBytes
            ? Piece.Visible(region.Document.Inlines.Read(leaf.Lines.ToString(), line))
            : "";
}
