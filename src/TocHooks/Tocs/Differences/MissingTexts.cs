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

        var region = toc.Region;
        if (toc.List.IsNew)
        {
            return Of(toc.Options, above: region.Text, below: region.Text);
        }

        var items = toc.List.Items;
        var above = region.Source.Between(region.First, items[0].Line);
        var below = Notes(items) + region.Source.Between(items[^1].LastLine + 1, region.End);
        return Of(toc.Options, above, below);
    }

    private static MissingTexts Of(TocOptions options, string above, string below) =>
        new(UnlessIn(above, options.Title), UnlessIn(below, options.Append));

    // markdown-toc writes its appended text straight after the last link, where it reads as that entry's note.
    private static string Notes(List<TocEntry> items) =>
        string.Concat(
            items.Select(item => item.Content).Select(entry => entry.IsInPageLink ? entry.Text[entry.Link.End..] : entry.Text)
        );

    private static string? UnlessIn(string part, string? text) => text is null || Contains(part, text) ? null : text;

    private static bool Contains(string part, string text)
    {
        var normalized = Normalized(text);
        return normalized.Length > 0 ? Normalized(part).Contains(normalized) : part.Contains(text);
    }

    // Formatters rewrite emphasis, rules, escapes and white space, and the text is still the same.
    private static string Normalized(string text) =>
        string.Concat(
            text.Replace("***", "---").Replace("___", "---").Where(c => !char.IsWhiteSpace(c) && c is not ('*' or '_' or '\\'))
        );
}
