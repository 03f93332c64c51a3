using TocHooks.Renderers;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Wanted;

/// <summary>An entry of the list in the terms that it is compared in.</summary>
/// <param name="Entry">The entry.</param>
/// <param name="Key">Its label, by which it is matched to a heading.</param>
internal sealed record SeenEntry(TocEntry Entry, string Key)
{
    public string? TargetId => Entry.TargetId;

    public static List<SeenEntry> Of(TocList list, PageAnchors anchors) =>
        list.Entries.ConvertAll(entry => new SeenEntry(entry, KeyOf(entry.Content.VisibleLabel, anchors)));

    public static string KeyOf(string label, PageAnchors anchors) => anchors.IsObsidian ? ObsidianLinks.Key(label) : label;
}
