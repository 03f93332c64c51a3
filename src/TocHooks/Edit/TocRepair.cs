using Markdig.Syntax;
using TocHooks.Differences;
using TocHooks.Markers;
using TocHooks.Outline;
using TocHooks.Parsing;

namespace TocHooks.Edit;

/// <summary>What one TOC should look like: where its look breaks an option, and the edits that make it fresh.</summary>
internal sealed class TocRepair
{
    private readonly TocBlock toc;
    private readonly List<Pairing> pairings;
    private readonly List<Row> rows;
    private readonly ListPrefix[] prefixes;
    private readonly string newLine;

    public TocRepair(TocBlock toc, List<Pairing> pairings)
    {
        (this.toc, this.pairings) = (toc, pairings);
        (rows, prefixes) = LayOut(pairings, toc.List, toc.Options, Region.Document.Inlines, Region);
        newLine = toc.Options.NewLine ?? Source.EndingNear(toc.Markers.Start.Line);
    }

    private Region Region => toc.Region;

    private SourceText Source => Region.Source;

    private string? MissingTitle =>
        Missing(toc.Options.Title, () => Between(Region.First, toc.List.IsNew ? Region.End : toc.List.Items[0].Line));

    // markdown-toc writes its appended text straight after the last link, where it reads as that entry's note.
    private string? MissingAppend =>
        Missing(toc.Options.Append, () =>
            toc.List.IsNew
                ? Between(Region.First, Region.End)
                : string.Concat(
                    toc.List.Items.Select(item =>
                        item.Content.IsInPageLink ? item.Content.Text[item.Content.Link.End..] : item.Content.Text
                    )
                ) + Between(toc.List.Items[^1].LastLine + 1, Region.End)
        );

    public static bool IsLookEnforced(TocOptions options) =>
        EnforcesPrefix(options) || options is not { PlainLabels: null, Title: null, Append: null };

    /// <summary>A new list on its own, with its title and appended text.</summary>
    public static string Render(List<Pairing> pairings, TocOptions options, InlineReader inlines)
    {
        var (rows, prefixes) = LayOut(pairings, TocList.None, options, inlines, region: null);
        var list = string.Join('\n', rows.Select((row, i) => prefixes[i] + row.Text));
        return rows.Count == 0
            ? ""
            : (string.Join("\n\n", new[] { options.Title, list, options.Append }.OfType<string>()) + "\n").ReplaceLineEndings(
                options.NewLine ?? "\n"
            );
    }

    public IEnumerable<string> LookDifferences()
    {
        var rightEntries = new HashSet<TocEntry?>(
            pairings.Where(pairing => pairing.IsRight).Select(pairing => pairing.Entry),
            ReferenceEqualityComparer.Instance
        );
        for (var i = 0; i < rows.Count; i++)
        {
            if (
                rows[i].Origin is { } entry
                && rightEntries.Contains(entry)
                && (rows[i].Text != entry.Content.Text || (EnforcesPrefix(toc.Options) && prefixes[i] != entry.Prefix))
            )
            {
                yield return $"wrong look: {Printable.Quote(entry.Content.VisibleLabel)} should be written {Printable.Quote(prefixes[i] + rows[i].Text)} (entry on line {entry.Line + 1})";
            }
        }

        if (MissingTitle is { } title)
        {
            yield return $"missing: the title {Printable.Quote(title)}";
        }

        if (MissingAppend is { } append)
        {
            yield return $"missing: the appended text {Printable.Quote(append)}";
        }
    }

    public List<TextEdit> Edits(bool remarksLast)
    {
        if (toc.Markers.End is null)
        {
            var (line, endMarker) = (toc.Markers.Start.Line, MarkerPairing.EndFor(toc.Markers.Start, Source, toc.Options));
            var body =
                rows.Count == 0 ? "" : newLine + Paragraphs(MissingTitle) + NewList() + newLine + Paragraphs(MissingAppend);
            return
            [
                Source.Ending(line).Length == 0
                    ? TextEdit.Insert(Source.End(line), newLine + body + Region.BaseIndent + endMarker)
                    : TextEdit.Insert(Source.Start(line + 1), body + Region.BaseIndent + endMarker + newLine),
            ];
        }

        if (toc.List.IsNew)
        {
            var line = PlaceForNewList();
            var above = LastTextAbove(line);

            // Without the comment, the author's list and ours would become one.
            var separator =
                above >= Region.First && Region.IsInsideItem(above)
                    ? Paragraphs(Region.Document.Inlines.IsMdx ? "{/* */}" : "<!-- -->")
                    : "";
            var append = MissingAppend is null ? "" : newLine + Lines(MissingAppend);
            return
            [
                TextEdit.Insert(
                    Source.Start(line),
                    BlankLineUnless(line - 1) + separator + Paragraphs(MissingTitle) + NewList() + append + BlankLineUnless(line)
                ),
            ];
        }

        var (first, end) = (toc.List.Items[0].Line, Region.End);
        var title =
            MissingTitle is not null || toc.List.NeedsBlankLineAbove ? BlankLineUnless(first - 1) + Paragraphs(MissingTitle) : "";
        List<TextEdit> edits =
        [
            TextEdit.Insert(Source.Start(first), title),
            new ListRewrite(toc).Write(rows, prefixes, remarksLast),
        ];
        if (MissingAppend is { } text)
        {
            edits.Add(
                Region.EndsInsideLine
                    ? TextEdit.Insert(toc.Markers.End.Position, newLine + newLine + Paragraphs(text))
                    : TextEdit.Insert(Source.Start(end), BlankLineUnless(end - 1) + Paragraphs(text))
            );
        }

        return edits;
    }

    private static bool EnforcesPrefix(TocOptions options) =>
        options is not { List: null, NumberSuffix: null, Bullets: null, Indent: null };

    private static (List<Row> Rows, ListPrefix[] Prefixes) LayOut(
        List<Pairing> pairings,
        TocList list,
        TocOptions options,
        InlineReader inlines,
        Region? region
    )
    {
        var writer = new LinkWriter(options, inlines, pairings, region?.Markers.Start.Style);
        var rows = Row.Of(pairings, list, writer);
        var look = new ListLook(list, region?.BaseIndent ?? "", writer.WritesWikilinks);
        return (
            rows,
            new PrefixWriter(look, options, nestsByIndentAlone: writer.WritesWikilinks && list.Has(LinkForm.Wiki)).Write(rows)
        );
    }

    // Formatters respell emphasis, rules, escapes and white space, none of which makes the text another.
    private static string Essence(string text) =>
        string.Concat(
            text.Replace("***", "---").Replace("___", "---").Where(c => !char.IsWhiteSpace(c) && c is not ('*' or '_' or '\\'))
        );

    private static bool Holds(string part, string text) =>
        Essence(text) is { Length: > 0 } essence
            ? Essence(part).Contains(essence, StringComparison.Ordinal)
            : part.Contains(text, StringComparison.Ordinal);

    private string? Missing(string? text, Func<string> place) =>
        text is null || rows.Count == 0 || Holds(place(), text) ? null : text;

    private string Between(int first, int end) => Source.Text[Source.Start(first)..Source.Start(end)];

    // Below what the author put between the markers, but above closing tags, appended text and trailing blank lines.
    private int PlaceForNewList()
    {
        var line = Region.EndsInsideLine ? Region.End - 1 : Region.End;
        var appended = toc.Options.Append?.Split('\n', StringSplitOptions.TrimEntries) ?? [];
        while (
            LastTextAbove(line) is var above
            && above >= Region.First
            && (
                (
                    Region.LeafAt(above)
                        is HtmlBlock { Type: HtmlBlockType.InterruptingBlock or HtmlBlockType.NonInterruptingBlock }
                            or MdxBlockParser.Script
                    && Source[above].TrimStart() is ['<', '/', ..] tag
                    && Html.Name(tag) is not ("summary" or "p" or ['h', _])
                ) || appended.Contains(Source[above].Trim().ToString())
            )
        )
        {
            line = above;
        }

        return Math.Min(line, LastTextAbove(line) + 2);
    }

    private int LastTextAbove(int line)
    {
        do
        {
            line--;
        } while (Source.IsBlank(line));
        return line;
    }

    private string NewList() => string.Concat(rows.Select((row, i) => prefixes[i] + row.Text + newLine));

    private string Lines(string text) =>
        string.Concat(text.Split('\n').Select(line => (line.Length > 0 ? Region.BaseIndent : "") + line + newLine));

    private string Paragraphs(string? text) => text is null ? "" : Lines(text) + newLine;

    private string BlankLineUnless(int lineIsBlank) => Source.IsBlank(lineIsBlank) ? "" : newLine;
}
