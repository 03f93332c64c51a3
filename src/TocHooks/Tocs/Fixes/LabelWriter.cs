using System.Text;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Wanted;

namespace TocHooks.Tocs.Fixes;

/// <summary>Writes a label as close to the heading's own Markdown as still renders as the wanted text.</summary>
internal sealed class LabelWriter(InlineReader inlines, bool isLinked)
{
    public string Write(WantedEntry entry, bool plain)
    {
        if (entry.Label is [{ Kind: PieceKind.Text }] && InlineReader.IsPlain(entry.Text) && !entry.Text.StartsWith('^'))
        {
            return isLinked ? entry.Text : WithoutBlockSyntax(entry.Text);
        }

        // Each try gives up more of the author's spelling; escaping everything always renders right.
        Piece[] words =
            Array.Exists(entry.Label, piece => piece.Kind is PieceKind.Math or PieceKind.Template) && plain
                ?
                [
                    .. Formatting(entry.Label)
                        .Where(piece => piece.IsVisible)
                        .Select(piece => piece.Kind == PieceKind.Code ? Piece.Plain(piece.Text) : piece),
                ]
                : [Piece.Plain(entry.Text)];
        var pieces = plain ? words : Formatting(entry.Label);
        var isSourceMarkdown = !entry.Target.Heading.IsRaw;
        var label = Checked(Spell(pieces, escapeAll: false, isSourceMarkdown), entry)
            ?? Checked(Spell(pieces, escapeAll: true, isSourceMarkdown), entry)
            ?? Spell([Piece.Plain(entry.Text)], escapeAll: true, isSourceMarkdown);
        return isLinked ? label : WithoutBlockSyntax(label);
    }

    public bool HasMarkup(string label, int line) => Array.Exists(inlines.Read(label, line), piece => piece.IsMarkup);

    // Drops all markup but code, emphasis and formatting tags that pair up around something.
    private static Piece[] Formatting(Piece[] label)
    {
        var tags = label
            .Where(piece => piece.Kind == PieceKind.Tag)
            .ToLookup(piece => Html.Name(piece.Markdown), piece => Html.IsClosing(piece.Markdown) ? -1 : 1)
            .ToDictionary(group => group.Key, group => group.Sum() == 0);
        var kept = new List<Piece>();
        foreach (var piece in label)
        {
            if (kept is [.., var last] && Closes(piece, last))
            {
                kept.RemoveAt(kept.Count - 1);
            }
            else if (piece.Kind == PieceKind.CrossReference)
            {
                kept.Add(Piece.Plain(piece.Text));
            }
            else if (piece.IsLineBreak)
            {
                kept.Add(Piece.Plain(" "));
            }
            else if (piece.Kind == PieceKind.Tag && piece.IsMarkup && tags[Html.Name(piece.Markdown)])
            {
                var name = Html.Name(piece.Markdown);
                kept.Add(piece with { Markdown = Html.IsClosing(piece.Markdown) ? $"</{name}>" : $"<{name}>" });
            }
            else if (piece.IsVisible || piece.Kind is PieceKind.EmphasisStart or PieceKind.EmphasisEnd)
            {
                kept.Add(piece);
            }
        }

        return [.. kept];
    }

    private static bool Closes(Piece end, Piece start) =>
        end.Kind == PieceKind.EmphasisEnd
            ? start.Kind == PieceKind.EmphasisStart
            : end.Kind == PieceKind.Tag
                && Html.IsClosing(end.Markdown)
                && start.Kind == PieceKind.Tag
                && start.Markdown == $"<{Html.Name(end.Markdown)}>";

    // Without a link around it, "1. Intro" would start a list of its own.
    public static string WithoutBlockSyntax(string label) =>
        ItemParser.MarkerLength(label) is > 0 and var length ? label.Insert(length - 1, "\\")
        : label is ['#' or '>', ..] or ['-', '-', ..] or ['~', '~', '~', ..] ? "\\" + label
        : label;

    private string Spell(Piece[] pieces, bool escapeAll, bool isSourceMarkdown)
    {
        var label = new StringBuilder();
        for (var p = 0; p < pieces.Length; p++)
        {
            var piece = pieces[p];
            if (piece.Kind != PieceKind.Text)
            {
                label.Append(piece.Markdown);
                continue;
            }

            var wasEscaped = isSourceMarkdown && piece.Markdown.Length > piece.Text.Length;
            var following =
                p + 1 < pieces.Length && pieces[p + 1] is { Kind: PieceKind.Text, Text: [var first, ..] } ? first : ' ';
            for (var i = 0; i < piece.Text.Length; i++)
            {
                var c = piece.Text[i];
                var next = i + 1 < piece.Text.Length ? piece.Text[i + 1] : following;
                var mustEscape =
                    (wasEscaped && i == 0)
                    || c switch
                    {
                        '[' or ']' or '*' or '`' => true,
                        '_' => escapeAll || label.Length == 0 || !char.IsLetterOrDigit(label[^1]) || !char.IsLetterOrDigit(next),
                        '\\' => escapeAll || !char.IsLetterOrDigit(next),
                        '<' => escapeAll || inlines.IsMdx || !char.IsWhiteSpace(next),

                        '&' or '~' or '^' => escapeAll,
                        ':' or '.' => escapeAll && !isLinked,
                        '$' => escapeAll && inlines.Dialect.HasFlag(Dialect.Math),
                        _ => inlines.Dialect.IsOwnMarkup(c),
                    };
                label.Append(mustEscape ? inlines.Dialect.Escape(c) : c);
            }
        }

        return Spacing.Merge(label.ToString());
    }

    private string? Checked(string label, WantedEntry entry)
    {
        var text = isLinked ? $"[{label}](#)" : label;
        var content = new EntryReader(inlines).Parse(text, entry.Target.Heading.Line);
        return
            content.VisibleLabel == entry.Text
            && content.IsInPageLink == isLinked
            && content.Form != EntryForm.Broken
            && text[content.Link].Length == text.Length
            ? label
            : null;
    }
}
