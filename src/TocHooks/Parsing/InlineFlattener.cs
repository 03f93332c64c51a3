using System.Globalization;
using Markdig.Extensions.Abbreviations;
using Markdig.Extensions.Mathematics;
using Markdig.Extensions.SmartyPants;
using Markdig.Syntax.Inlines;

namespace TocHooks.Parsing;

/// <summary>Turns Markdig's inline tree into a row of pieces, without recursion: unclosed brackets nest very deep.</summary>
internal static class InlineFlattener
{
    public static Piece[] Flatten(ContainerInline root, Func<string, int>? footnoteNumber = null)
    {
        var pieces = new List<Piece>();
        var starts = new Stack<int>();
        foreach (var (inline, entering) in Walk(root))
        {
            if (inline is LinkInline { IsImage: true })
            {
                if (entering)
                {
                    starts.Push(pieces.Count);
                    continue;
                }

                var start = starts.Pop();
                var alt = string.Concat(
                    pieces
                        .Skip(start)
                        .Where(piece => piece.IsVisible || piece.Kind == PieceKind.Image)
                        .Select(piece => piece.Text)
                );
                pieces.RemoveRange(start, pieces.Count - start);
                pieces.Add(new Piece(PieceKind.Image, alt, ""));
            }
            else if ((entering ? Opening(inline, footnoteNumber) : Closing(inline)) is { } piece)
            {
                pieces.Add(piece);
            }
        }

        return [.. pieces];
    }

    /// <summary>Visits each inline below the root in order, and each container again on leaving it.</summary>
    public static IEnumerable<(Inline Inline, bool Entering)> Walk(ContainerInline root)
    {
        var inline = root.FirstChild;
        while (inline is not null)
        {
            yield return (inline, true);
            if (inline is ContainerInline { FirstChild: { } child })
            {
                inline = child;
                continue;
            }

            if (inline is ContainerInline)
            {
                yield return (inline, false);
            }

            while (inline.NextSibling is null && inline.Parent is { } parent && parent != root)
            {
                inline = parent;
                yield return (inline, false);
            }

            inline = inline.NextSibling;
        }
    }

    private static Piece? Opening(Inline inline, Func<string, int>? footnoteNumber) =>
        inline switch
        {
            LiteralInline literal when literal.Content.ToString() is { Length: > 0 } text => new Piece(
                PieceKind.Text,
                text,
                literal.IsFirstCharacterEscaped ? "\\" + text : text
            ),
            HtmlEntityInline entity => new Piece(PieceKind.Entity, entity.Transcoded.ToString(), entity.Original.ToString()),
            CodeInline code => CodePiece(code.Content, code.DelimiterCount),
            EmphasisInline emphasis => new Piece(
                PieceKind.EmphasisStart,
                "",
                new string(emphasis.DelimiterChar, emphasis.DelimiterCount)
            ),
            LinkInline link => new Piece(PieceKind.LinkStart, link.Url ?? "", ""),
            AutolinkInline autolink => Piece.Plain(autolink.Url),
            HtmlInline html => Html.TagPiece(html.Tag),
            LineBreakInline => new Piece(PieceKind.Break, "", " "),
            DelimiterInline delimiter => Piece.Plain(delimiter.ToLiteral()),
            PieceInline { Piece: { Kind: PieceKind.Footnote } mark } => mark with
            {
                Text = footnoteNumber?.Invoke(mark.Text).ToString(CultureInfo.InvariantCulture) ?? "",
            },
            PieceInline ours => ours.Piece,

            // Only a library user's own pipeline gives these.
            AbbreviationInline abbreviation => Piece.Plain(abbreviation.Abbreviation.Label ?? ""),
            MathInline math => Piece.Plain($"${math.Content}$"),
            SmartyPant punctuation => Piece.Plain(punctuation.ToString()),
            _ => null,
        };

    private static Piece? Closing(Inline inline) =>
        inline switch
        {
            EmphasisInline emphasis => new Piece(
                PieceKind.EmphasisEnd,
                "",
                new string(emphasis.DelimiterChar, emphasis.DelimiterCount)
            ),
            LinkInline => new Piece(PieceKind.LinkEnd, "", ""),
            _ => null,
        };

    public static Piece CodePiece(string content, int backticks)
    {
        var fence = new string('`', Math.Max(1, backticks));
        var touchesBacktick = content is ['`', ..] or [.., '`'];
        var wouldLoseSpaces = content is [' ', .., ' '] && content.AsSpan().ContainsAnyExcept(' ');
        var padding = touchesBacktick || wouldLoseSpaces ? " " : "";
        return new Piece(PieceKind.Code, content, $"{fence}{padding}{content}{padding}{fence}");
    }
}
