using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Parsing;

namespace TocHooks.Renderers;

/// <summary>Redcarpet makes its slug from the heading's HTML, and from a hash of that when no ASCII word is left.</summary>
internal static partial class RedcarpetRule
{
    public static string Slug(Heading heading)
    {
        var html = Piece.Join(heading.Pieces, ToHtml);
        var slug = TagOrEntity()
            .Replace(html, "")
            .JoinWords(rune => rune.IsAscii && (Rune.IsLetterOrDigit(rune) || rune.Value == '_'))
            .ToLowerInvariant();
        if (slug.Length > 0 || html.Length == 0)
        {
            return slug;
        }

        var hash = Encoding.UTF8.GetBytes(html).Aggregate(5381UL, (sum, next) => unchecked((sum * 33) + next));
        return "part-" + hash.ToString("x", CultureInfo.InvariantCulture);
    }

    private static string ToHtml(Piece piece) =>
        piece.Kind switch
        {
            PieceKind.Text => Escape(piece.Text),
            PieceKind.Code => $"<code>{Escape(piece.Text)}</code>",
            PieceKind.EmphasisStart => $"<{EmphasisTag(piece)}>",
            PieceKind.EmphasisEnd => $"</{EmphasisTag(piece)}>",
            PieceKind.LinkStart => $"<a href=\"{Escape(piece.Text)}\">",
            PieceKind.LinkEnd => "</a>",
            PieceKind.Image => "",
            _ => piece.Markdown,
        };

    private static string EmphasisTag(Piece piece) =>
        piece.Markdown switch
        {
            ['~', ..] => "del",
            [_, _] => "strong",
            _ => "em",
        };

    private static string Escape(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;").Replace("'", "&#39;");

    [GeneratedRegex("<[^>]*>|&[^;]*;")]
    private static partial Regex TagOrEntity();
}
