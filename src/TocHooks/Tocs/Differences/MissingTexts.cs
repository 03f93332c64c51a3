using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Differences;

/// <summary>Those of the <c>title</c> and <c>append</c> options that the text between the markers lacks.</summary>
internal sealed record MissingTexts(string? Title, string? Append)
{
    private static readonly MissingTexts None = new(null, null);

    /// <summary>A TOC that lists nothing needs neither.</summary>
    public static MissingTexts Of(TocBlock toc, bool listsAnything)
    {
        if (!listsAnything || toc.Options is { Title: null, Append: null })
        {
            return None;
        }

        var (region, items) = (toc.Region, toc.List.Items);
        var above = toc.List.IsNew ? region.Text : region.Source.Between(region.First, items[0].Line);
        var below = toc.List.IsNew ? region.Text : Notes(items) + region.Source.Between(items[^1].LastLine + 1, region.End);
        return new MissingTexts(UnlessIn(above, toc.Options.Title), UnlessIn(below, toc.Options.Append));
    }

    // markdown-toc writes its appended text straight after the last link, where it reads as that entry's note.
    private static string Notes(List<TocEntry> items) =>
        string.Concat(
            items.Select(item => item.Content).Select(entry => entry.IsInPageLink ? entry.Text[entry.Link.End..] : entry.Text)
        );

    private static string? UnlessIn(string part, string? text) =>
        text is null || (Normalized(text) is { Length: > 0 } letters ? Normalized(part).Contains(letters) : part.Contains(text))
            ? null
            : text;

    // Formatters respell emphasis, rules, escapes and white space, none of which makes the text another.
    private static string Normalized(string text) =>
        string.Concat(
            text.Replace("***", "---").Replace("___", "---").Where(c => !char.IsWhiteSpace(c) && c is not ('*' or '_' or '\\'))
        );
}
