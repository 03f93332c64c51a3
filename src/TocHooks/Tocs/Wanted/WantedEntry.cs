using TocHooks.Hosts;
using TocHooks.Options;
using TocHooks.Parsing;

namespace TocHooks.Tocs.Wanted;

/// <summary>An entry that the headings call for.</summary>
internal sealed record WantedEntry(AnchoredHeading Target, int Depth, Piece[] Label, string Text)
{
    /// <summary>The address from the <see cref="TocOptions.Link"/> callback, in place of the fragment.</summary>
    public string? Address { get; init; }

    /// <summary>Gives each heading its label, and its depth: one below the nearest earlier heading of a smaller level.</summary>
    public static List<WantedEntry> Of(List<AnchoredHeading> headings, TocOptions options, InlineReader inlines)
    {
        var entries = new List<WantedEntry>(headings.Count);
        Span<int> levels = stackalloc int[6];
        var open = 0;
        foreach (var heading in headings)
        {
            while (open > 0 && levels[open - 1] >= heading.Heading.Level)
            {
                open--;
            }

            var label = options.Label is { } custom
                ? inlines.Read(custom(heading.ToPublic()), heading.Heading.Line)
                : Stripped(heading, options);
            var text = label == heading.Heading.Pieces ? heading.Text : Piece.Visible(label);

            // An empty label would be a link that nobody can see.
            var entry = new WantedEntry(
                heading,
                options.Indent is "" ? 0 : open,
                text.Length > 0 ? label : heading.Heading.Pieces,
                text.Length > 0 ? text : heading.Text
            );
            entries.Add(options.Link is { } link ? entry with { Address = link(heading.ToPublic()) } : entry);
            levels[open++] = heading.Heading.Level;
        }

        return entries;
    }

    private static Piece[] Stripped(AnchoredHeading heading, TocOptions options)
    {
        var pieces = heading.Heading.Pieces;
        if (options.Strip is null)
        {
            return pieces;
        }

        var words = Piece.Join(pieces, piece => piece.IsVisible ? piece.Text : "");
        var isCut = new bool[words.Length];
        foreach (var match in options.Strip.Matches(words, heading.Heading.Line))
        {
            // A pattern sees UTF-16 units, and half a character cannot be written.
            var start = match.Index - (match.Length > 0 && char.IsLowSurrogate(words[match.Index]) ? 1 : 0);
            var end = match.Index + match.Length + (match.Length > 0 && char.IsHighSurrogate(match.ValueSpan[^1]) ? 1 : 0);
            Array.Fill(isCut, true, start, end - start);
        }

        var position = 0;
        var kept = new List<Piece>();
        foreach (var piece in pieces)
        {
            var rest = piece.IsVisible ? string.Concat(piece.Text.Where(_ => !isCut[position++])) : piece.Text;
            if (rest == piece.Text)
            {
                kept.Add(piece);
            }
            else if (rest.Length > 0)
            {
                kept.Add(
                    piece.Kind == PieceKind.Code
                        ? InlineFlattener.CodePiece(rest, piece.Markdown.Length - piece.Markdown.TrimStart('`').Length)
                        : Piece.Plain(rest)
                );
            }
        }

        return [.. kept];
    }
}
