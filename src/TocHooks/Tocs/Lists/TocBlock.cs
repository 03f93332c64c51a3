using TocHooks.Tocs.Markers;

namespace TocHooks.Tocs.Lists;

/// <summary>One TOC as the document has it.</summary>
internal sealed record TocBlock(Region Region, TocList List, TocOptions Options)
{
    public MarkerPair Markers => Region.Markers;

    /// <summary>The lines between the markers that are no part of an item, trimmed.</summary>
    public IEnumerable<string> Remarks() =>
        Enumerable
            .Range(Region.First, Region.End - Region.First)
            .Except(List.Items.SelectMany(item => Enumerable.Range(item.Line, item.LastLine - item.Line + 1)))
            .Select(line => Region.Source.Text[Region.Source.Start(line)..Region.EndOf(line)].Trim());
}
