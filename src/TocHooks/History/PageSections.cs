using TocHooks.Renderers;

namespace TocHooks.History;

/// <summary>The sections of one version of a page.</summary>
/// <param name="path">The page.</param>
/// <param name="anchors">Its headings, with its text. Null if the page is not there or cannot be read.</param>
internal sealed class PageSections(string path, PageAnchors? anchors)
{
    public List<Section> All { get; } = Section.Of(path, anchors);

    public bool IsReadable => anchors is not null;

    public Section? At(string fragment) => anchors?.HeadingNamedBy(fragment) is { } heading ? All[anchors.PlaceOf(heading)] : null;
}
