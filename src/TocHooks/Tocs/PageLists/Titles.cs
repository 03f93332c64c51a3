using TocHooks.Hosts;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Tocs.PageLists;

/// <summary>Finds what a page is called: its first H1, else its front matter's title, else its file name.</summary>
internal static class Titles
{
    /// <param name="text">The page.</param>
    /// <param name="options">Its options.</param>
    /// <param name="inFrontMatter">Gives the title there, if any.</param>
    public static AnchoredHeading Of(string text, TocOptions options, Func<string?> inFrontMatter) =>
        FirstH1(new SourceText(text), options)
        ?? AnchoredHeading.Named(
            Spacing.Merge(inFrontMatter() ?? "") is { Length: > 0 and <= Limits.HeadingBytes } title
            && !RawUtf8.HasUndecodedBytes(title)
                ? title
                : Path.GetFileNameWithoutExtension(Addresses.NameOf(options.PagePath ?? ""))
        );

    /// <summary>The title, if a page's first lines settle it. They do not where its front matter goes on, or a reference may be defined later.</summary>
    public static AnchoredHeading? AtTop(string lines, TocOptions options)
    {
        var source = new SourceText(lines);
        var isCutShort = lines.Length == 0 || (source[0].TrimEnd() is "---" or "+++" && FrontMatter.End(source) == 0);
        return !isCutShort && FirstH1(source, options) is { } title && !title.Heading.Source.Contains('[') ? title : null;
    }

    public static AnchoredHeading? FirstH1(PageAnchors anchors) =>
        anchors.Headings.Find(heading => heading is { Heading: { Level: 1, IsNested: false }, Text.Length: > 0 });

    private static AnchoredHeading? FirstH1(SourceText source, TocOptions options) =>
        FirstH1(PageAnchors.Of(new ParsedText(source, options.Dialect, Detail.Outline), options.FragmentRule));
}
