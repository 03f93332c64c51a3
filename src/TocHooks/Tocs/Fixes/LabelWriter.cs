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
        var label = NeedsNoEscapes(entry) ? entry.Text : Escaped(entry, plain);
        return isLinked ? label : WithoutBlockSyntax(label);
    }

    public bool HasMarkup(string label, int line) => Array.Exists(inlines.Read(label, line), piece => piece.IsMarkup);

    private static bool NeedsNoEscapes(WantedEntry entry) =>
        entry.Label is [{ Kind: PieceKind.Text }] && InlineReader.IsPlain(entry.Text) && !entry.Text.StartsWith('^');

    // Each try keeps less of the author's Markdown. The last one escapes everything, which always renders right.
    private string Escaped(WantedEntry entry, bool plain)
    {
        var pieces = plain ? WithoutFormatting(entry) : Formatting(entry.Label);
        var isSourceMarkdown = !entry.Target.Heading.IsRaw;
        return Checked(Spell(pieces, escapeAll: false, isSourceMarkdown), entry)
            ?? Checked(Spell(pieces, escapeAll: true, isSourceMarkdown), entry)
            ?? Spell([Piece.Plain(entry.Text)], escapeAll: true, isSourceMarkdown);
    }

    // Math and template expressions are not formatting, so even a plain label keeps them.
    private static Piece[] WithoutFormatting(WantedEntry entry)
    {
        if (!Array.Exists(entry.Label, piece => piece.Kind is PieceKind.Math or PieceKind.Template))
        {
            return [Piece.Plain(entry.Text)];
        }

        var visible = Formatting(entry.Label).Where(piece => piece.IsVisible);
        return [.. visible.Select(piece => piece.Kind == PieceKind.Code ? Piece.Plain(piece.Text) : piece)];
    }

    // Drops all markup but code, emphasis and formatting tags that pair up around something.
    private static Piece[] Formatting(Piece[] label)
    {
        var tagsByName = label
            .Where(piece => piece.Kind == PieceKind.Tag)
            .ToLookup(piece => Html.Name(piece.Markdown), piece => piece.Markdown);
        var isBalanced = tagsByName.ToDictionary(
            tags => tags.Key,
            tags => tags.Count(tag => Html.IsClosing(tag)) == tags.Count(tag => !Html.IsClosing(tag))
        );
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
            else if (piece.Kind == PieceKind.Tag && piece.IsMarkup && isBalanced[Html.Name(piece.Markdown)])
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
        end.Kind switch
        {
            PieceKind.EmphasisEnd => start.Kind == PieceKind.EmphasisStart,
            PieceKind.Tag => Html.IsClosing(end.Markdown) && start.Kind == PieceKind.Tag && start.Markdown == $"<{Html.Name(end.Markdown)}>",
            _ => false,
        };

    // Without a link around it, "1. Intro" would start a list of its own.
    public static string WithoutBlockSyntax(string label)
    {
        var markerLength = ItemParser.MarkerLength(label);
        if (markerLength > 0)
        {
            return label.Insert(markerLength - 1, "\\");
        }

        var startsBlock = label is ['#' or '>', ..] or ['-', '-', ..] or ['~', '~', '~', ..];
        return startsBlock ? "\\" + label : label;
    }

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
            for (var i = 0; i < piece.Text.Length; i++)
            {
                var c = piece.Text[i];
                var mustEscape = (wasEscaped && i == 0) || MayBeMarkup(c, label, CharacterAfter(pieces, p, i), escapeAll);
                label.Append(mustEscape ? inlines.Dialect.Escape(c) : c);
            }
        }

        return Spacing.Merge(label.ToString());
    }

    /// <summary>The next character of text, which may be in the next piece. Markup and the label's end count as a space.</summary>
    private static char CharacterAfter(Piece[] pieces, int piece, int index)
    {
        if (index + 1 < pieces[piece].Text.Length)
        {
            return pieces[piece].Text[index + 1];
        }

        if (piece + 1 < pieces.Length && pieces[piece + 1] is { Kind: PieceKind.Text, Text: [var first, ..] })
        {
            return first;
        }

        return ' ';
    }

    private bool MayBeMarkup(char c, StringBuilder before, char next, bool escapeAll) =>
        c switch
        {
            '[' or ']' or '*' or '`' => true,
            '_' => escapeAll || before.Length == 0 || !char.IsLetterOrDigit(before[^1]) || !char.IsLetterOrDigit(next),
            '\\' => escapeAll || !char.IsLetterOrDigit(next),
            '<' => escapeAll || inlines.IsMdx || !char.IsWhiteSpace(next),
            '&' or '~' or '^' => escapeAll,
            ':' or '.' => escapeAll && !isLinked,
            '$' => escapeAll && inlines.Dialect.HasFlag(Dialect.Math),
            _ => inlines.Dialect.IsOwnMarkup(c),
        };

    /// <summary>The label if it reads back as the wanted text, and otherwise null.</summary>
    private string? Checked(string label, WantedEntry entry)
    {
        var text = isLinked ? $"[{label}](#)" : label;
        var content = new EntryReader(inlines).Parse(text, entry.Target.Heading.Line);
        var readsBack =
            content.VisibleLabel == entry.Text
            && content.IsInPageLink == isLinked
            && content.Form != EntryForm.Broken
            && text[content.Link].Length == text.Length;
        return readsBack ? label : null;
    }
}
