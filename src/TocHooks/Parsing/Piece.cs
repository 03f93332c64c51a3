using System.Text;
using TocHooks.Text;

namespace TocHooks.Parsing;

internal enum PieceKind
{
    Text,
    Entity,
    Code,
    EmphasisStart,
    EmphasisEnd,
    Tag,
    Comment,
    Break,

    /// <summary><c>Text</c> is the alt text.</summary>
    Image,

    /// <summary><c>Text</c> is the number shown.</summary>
    Footnote,

    /// <summary><c>Text</c> is the URL.</summary>
    LinkStart,
    LinkEnd,

    /// <summary>A formula, with its dollar signs.</summary>
    Math,

    /// <summary>What the site fills in when it is built.</summary>
    Template,

    /// <summary>DocFX's link to an API, which has no text yet when the anchor is made.</summary>
    CrossReference,
}

/// <summary>One part of a heading or label: what it shows, and Markdown that gives the same part again.</summary>
internal sealed record Piece(PieceKind Kind, string Text, string Markdown)
{
    public bool IsVisible => Kind is PieceKind.Text or PieceKind.Entity or PieceKind.Code or >= PieceKind.Math;

    /// <summary>Whether the piece sets text off as code or emphasis, in Markdown or in HTML.</summary>
    public bool IsMarkup =>
        Kind is PieceKind.Code or PieceKind.EmphasisStart || (Kind == PieceKind.Tag && Html.IsFormatting(Markdown));

    public bool IsLineBreak => Kind == PieceKind.Break || (Kind == PieceKind.Tag && Html.Name(Markdown) == "br");

    public static Piece Plain(string text) => new(PieceKind.Text, text, text);

    /// <summary>The text that a reader sees, with white space merged.</summary>
    public static string Visible(Piece[] pieces) => Spacing.Merge(Join(pieces, VisibleText));

    public static string Join(Piece[] pieces, Func<Piece, string> part)
    {
        if (pieces.Length == 1)
        {
            return part(pieces[0]);
        }

        var text = new StringBuilder();
        foreach (var piece in pieces)
        {
            text.Append(part(piece));
        }

        return text.ToString();
    }

    private static string VisibleText(Piece piece) =>
        piece switch
        {
            { IsVisible: true } => piece.Text,
            { IsLineBreak: true } => " ",
            _ => "",
        };
}
