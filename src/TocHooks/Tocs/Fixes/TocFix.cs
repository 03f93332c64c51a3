using Markdig.Syntax;
using TocHooks.Markers;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Tocs.Differences;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Fixes;

/// <summary>The edits that make one TOC fresh.</summary>
internal sealed class TocFix(TocBlock toc, Comparison comparison)
{
    private readonly Region region = toc.Region;
    private readonly SourceText source = toc.Region.Source;
    private readonly ListLayout layout = ListLayout.Of(comparison, toc);
    private readonly MissingTexts missing = MissingTexts.Of(toc, listsAnything: comparison.Pairings.Count > 0);
    private readonly string newLine = toc.Options.NewLine ?? toc.Region.Source.EndingNear(toc.Markers.Start.Line);

    public List<Row> Rows => layout.Rows;

    private string BlankLine => region.BaseQuote.TrimEnd() + newLine;

    private string EmptyComment => region.Parsed.Inlines.IsMdx ? "{/* */}" : "<!-- -->";

    public List<TextEdit> Edits(bool otherTextLast)
    {
        if (toc.Markers.End is not { } end)
        {
            return [CompleteLoneMarker()];
        }

        if (toc.List.IsNew)
        {
            return [AddList()];
        }

        return RewriteList(end, otherTextLast);
    }

    private TextEdit CompleteLoneMarker()
    {
        var line = toc.Markers.Start.Line;
        var text = region.BaseIndent + MarkerPairing.EndFor(toc.Markers.Start, source, toc.Options);
        if (comparison.Pairings.Count > 0)
        {
            text = newLine + NewList() + newLine + text;
        }

        var markerEndsFile = source.Ending(line).Length == 0;
        if (markerEndsFile)
        {
            return TextEdit.Insert(source.End(line), newLine + text);
        }

        return TextEdit.Insert(source.Start(line + 1), text + newLine);
    }

    private TextEdit AddList()
    {
        var line = PlaceForNewList();
        var above = region.TextAbove(line);

        // Without a comment between them, the author's list and ours would become one.
        var followsList = above >= region.First && region.IsInsideItem(above);
        var separator = followsList ? Paragraphs(EmptyComment) : "";
        return TextEdit.Insert(source.Start(line), BlankLineBeside(line - 1) + separator + NewList() + BlankLineBeside(line));
    }

    private List<TextEdit> RewriteList(Marker end, bool otherTextLast)
    {
        var edits = new List<TextEdit>();
        var first = toc.List.Items[0].Line;
        if (missing.Title is not null || toc.List.NeedsBlankLineAbove)
        {
            edits.Add(TextEdit.Insert(source.Start(first), BlankLineBeside(first - 1) + Paragraphs(missing.Title)));
        }

        edits.Add(ListRewrite.Write(toc, layout, otherTextLast));
        if (missing.Append is not null)
        {
            var gap = region.EndsInsideLine ? newLine + newLine : BlankLineBeside(region.End - 1);
            edits.Add(TextEdit.Insert(end.Position, gap + Paragraphs(missing.Append)));
        }

        return edits;
    }

    // A new list goes below what the author put between the markers, but above closing tags, appended text and trailing blank lines.
    private int PlaceForNewList()
    {
        var appended = toc.Options.Append?.Split('\n', StringSplitOptions.TrimEntries) ?? [];
        bool BelongsBelow(int line) =>
            line >= region.First && (ClosesWrapper(line) || appended.Contains(region.Unquoted(line).Trim().ToString()));

        var place = region.EndsInsideLine ? region.End - 1 : region.End;
        while (BelongsBelow(region.TextAbove(place)))
        {
            place = region.TextAbove(place);
        }

        return Math.Min(place, region.TextAbove(place) + 2);
    }

    // A tag such as </details> closes a wrapper. One that closes a title, such as </summary>, stays above the list.
    private bool ClosesWrapper(int line)
    {
        var text = region.Unquoted(line).TrimStart();
        var isMarkup =
            region.LeafAt(line)
            is HtmlBlock { Type: HtmlBlockType.InterruptingBlock or HtmlBlockType.NonInterruptingBlock }
                or MdxBlockParser.Script;
        return isMarkup && Html.IsClosing(text) && Html.Name(text) is not ("summary" or "p" or ['h', _]);
    }

    private string NewList()
    {
        var list = Paragraphs(missing.Title) + string.Concat(layout.Lines.Select(line => line + newLine));
        if (missing.Append is null)
        {
            return list;
        }

        return list + BlankLine + Lines(missing.Append);
    }

    private string Lines(string text) => string.Concat(text.Split('\n').Select(Line));

    private string Line(string text)
    {
        if (text.Length == 0)
        {
            return BlankLine;
        }

        return region.BaseQuote + region.BaseIndent + text + newLine;
    }

    private string Paragraphs(string? text) => text is null ? "" : Lines(text) + BlankLine;

    private string BlankLineBeside(int line) => region.IsBlank(line) ? "" : BlankLine;
}
