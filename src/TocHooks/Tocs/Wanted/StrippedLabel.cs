using TocHooks.Parsing;
using TocHooks.Renderers;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Wanted;

/// <summary>Cuts a heading's number and the matches of the <c>strip</c> option out of its label, and keeps the markup.</summary>
internal static class StrippedLabel
{
    public static Piece[] Of(AnchoredHeading heading, TocOptions options, bool withoutNumber)
    {
        var isCut = CharactersToCut(heading, options, withoutNumber);
        var position = 0;
        var kept = new List<Piece>();
        foreach (var piece in heading.Heading.Pieces)
        {
            if (!piece.IsVisible)
            {
                kept.Add(piece);
                continue;
            }

            var rest = string.Concat(piece.Text.Where((_, i) => !isCut[position + i]));
            position += piece.Text.Length;
            if (rest == piece.Text)
            {
                kept.Add(piece);
            }
            else if (rest.Length > 0)
            {
                kept.Add(WithText(piece, rest));
            }
        }

        return [.. kept];
    }

    /// <summary>For each visible character of the heading, whether it is left out.</summary>
    private static bool[] CharactersToCut(AnchoredHeading heading, TocOptions options, bool withoutNumber)
    {
        var words = Piece.Join(heading.Heading.Pieces, piece => piece.IsVisible ? piece.Text : "");
        var isCut = new bool[words.Length];
        if (withoutNumber)
        {
            var trimmed = words.TrimStart();
            Array.Fill(isCut, true, words.Length - trimmed.Length, HeadingNumbers.LengthIn(trimmed));
        }

        if (options.Strip is null)
        {
            return isCut;
        }

        foreach (var match in options.Strip.Matches(words, heading.Heading.Line).Where(match => match.Length > 0))
        {
            // A pattern sees UTF-16 units, so a match may start or end inside a character. Then all of that character is cut.
            var start = match.Index;
            var end = match.Index + match.Length;
            if (char.IsLowSurrogate(words[start]))
            {
                start--;
            }

            if (char.IsHighSurrogate(words[end - 1]))
            {
                end++;
            }

            Array.Fill(isCut, true, start, end - start);
        }

        return isCut;
    }

    private static Piece WithText(Piece piece, string text)
    {
        if (piece.Kind != PieceKind.Code)
        {
            return Piece.Plain(text);
        }

        var backticks = piece.Markdown.Length - piece.Markdown.TrimStart('`').Length;
        return InlineFlattener.CodePiece(text, backticks);
    }
}
