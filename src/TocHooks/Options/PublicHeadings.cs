using TocHooks.Renderers;

namespace TocHooks.Options;

internal static class PublicHeadings
{
    /// <summary>A heading as the options' callbacks and the library's users see it.</summary>
    public static TocHeading ToPublic(this AnchoredHeading heading) =>
        new(heading.Text, heading.Anchor, heading.Heading.Level, heading.Line + 1);
}
