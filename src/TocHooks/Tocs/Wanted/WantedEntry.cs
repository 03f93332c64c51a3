using TocHooks.Renderers;
using TocHooks.Options;
using TocHooks.Parsing;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Wanted;

/// <summary>An entry that the headings call for.</summary>
internal sealed record WantedEntry(AnchoredHeading Target, int Depth, Piece[] Label, string Text)
{
    /// <summary>The URL in place of the fragment: from the <see cref="TocOptions.Link"/> callback, or of another page.</summary>
    public string? Url { get; init; }

    /// <summary>The URL as a wikilink has it, where it leads to another page.</summary>
    public string? WikiUrl { get; init; }

    /// <summary>It is a folder's name, which links nowhere.</summary>
    public bool IsLabel { get; init; }

    /// <summary>What calls for it, where that is not in this page.</summary>
    public string? Origin { get; init; }

    /// <summary>The smallest level of the unlisted headings since the entry before. No entry of that level or deeper is its ancestor.</summary>
    public int UnlistedLevel { get; init; } = int.MaxValue;

    /// <summary>Gives each heading its label and its depth.</summary>
    /// <param name="headings">The listed headings.</param>
    /// <param name="page">All the page's headings.</param>
    /// <param name="options">The options.</param>
    /// <param name="inlines">Reads a callback's label.</param>
    /// <param name="withoutNumbers">Leaves out the number that opens a heading.</param>
    public static List<WantedEntry> Of(
        List<AnchoredHeading> headings,
        List<AnchoredHeading> page,
        TocOptions options,
        InlineReader inlines,
        bool withoutNumbers = false
    )
    {
        var entries = new List<WantedEntry>(headings.Count);
        var (nesting, passed) = (new Nesting(isFlat: options.Indent is ""), 0);
        foreach (var heading in headings)
        {
            var unlisted = int.MaxValue;
            for (; passed < page.Count && !ReferenceEquals(page[passed], heading); passed++)
            {
                unlisted = page[passed].Heading.IsNested ? unlisted : Math.Min(unlisted, page[passed].Heading.Level);
            }

            passed++;
            entries.Add(Of(heading, options, inlines, withoutNumbers, nesting.Add(heading.Heading.Level, unlisted), unlisted));
        }

        return entries;
    }

    /// <summary>One heading's entry, at the top level unless told.</summary>
    public static WantedEntry Of(
        AnchoredHeading heading,
        TocOptions options,
        InlineReader inlines,
        bool withoutNumber,
        int depth = 0,
        int unlistedLevel = int.MaxValue
    )
    {
        var label = options.Label is { } custom
            ? inlines.Read(custom(heading.ToPublic()), heading.Heading.Line)
            : options.Strip is null && !withoutNumber ? heading.Heading.Pieces
            : Stripped(heading, options, withoutNumber);
        var text = label == heading.Heading.Pieces ? heading.Text : Piece.Visible(label);

        // An empty label would be a link that nobody can see.
        return new WantedEntry(
            heading,
            depth,
            text.Length > 0 ? label : heading.Heading.Pieces,
            text.Length > 0 ? text : heading.Text
        )
        {
            Url = options.Link?.Invoke(heading.ToPublic()),
            UnlistedLevel = unlistedLevel,
        };
    }

    private static Piece[] Stripped(AnchoredHeading heading, TocOptions options, bool withoutNumber)
    {
        var pieces = heading.Heading.Pieces;
        var words = Piece.Join(pieces, piece => piece.IsVisible ? piece.Text : "");
        var isCut = new bool[words.Length];
        Array.Fill(
            isCut,
            true,
            words.Length - words.TrimStart().Length,
            withoutNumber ? HeadingNumbers.LengthIn(words.TrimStart()) : 0
        );
        foreach (var match in options.Strip?.Matches(words, heading.Heading.Line) ?? [])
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
