using System.Text.RegularExpressions;
using Markdig.Extensions.Emoji;
using TocHooks.Pages;
using TocHooks.Parsing;

namespace TocHooks.Renderers;

/// <summary>What a renderer counts as a heading's text, beyond its words and code.</summary>
[Flags]
internal enum Shown
{
    Words = 0,
    AltText = 1,
    FootnoteNumbers = 2,
    BreakAsSpace = 4,
}

/// <summary>The steps of a slug rule that work on the heading, before it is text.</summary>
internal static partial class HeadingSteps
{
    private static IDictionary<string, string> Emoji => field ??= EmojiMapping.GetDefaultEmojiShortcodeToUnicode();

    public static string Text(this Heading heading, Shown shown = Shown.Words) =>
        heading.Pieces is [{ Kind: PieceKind.Text } only] ? only.Text : heading.TextOfPieces(shown);

    private static string TextOfPieces(this Heading heading, Shown shown) =>
        Piece.Join(heading.Pieces, piece => piece.Kind switch
            {
                PieceKind.Image when shown.HasFlag(Shown.AltText) => piece.Text,
                PieceKind.Footnote when shown.HasFlag(Shown.FootnoteNumbers) => piece.Text,
                PieceKind.Break when shown.HasFlag(Shown.BreakAsSpace) => " ",
                PieceKind.Break => "\n",
                _ when piece.IsVisible => piece.Text,
                _ => "",
            });

    public static Heading WithTagsAsText(this Heading heading) => heading.AsTyped(PieceKind.Tag);

    public static Heading WithEntitiesAsTyped(this Heading heading) => heading.AsTyped(PieceKind.Entity);

    private static Heading AsTyped(this Heading heading, PieceKind kind) =>
        heading with
        {
            Pieces = Array.ConvertAll(heading.Pieces, piece => piece.Kind == kind ? Piece.Plain(piece.Markdown) : piece),
        };

    public static Heading WithEmoji(this Heading heading) => heading.MapWords(ExpandEmoji);

    /// <summary>kramdown's dashes and guillemets. A space inside a guillemet becomes a no-break space.</summary>
    public static Heading WithTypography(this Heading heading) =>
        heading.WithDashes().MapWords(text => text.Replace("<< ", "\u00ab").Replace(" >>", "\u00bb"));

    public static Heading WithDashes(this Heading heading) =>
        heading.MapWords(text => text.Replace("---", "\u2014").Replace("--", "\u2013"));

    /// <summary>Hugo's slug. A site may set what its typographer makes of two and of three hyphens.</summary>
    public static string AsHugo(this Heading heading, string enDash = "\u2013", string emDash = "\u2014") =>
        heading
            .WithFirstChildrenOnly()
            .MapWords(text => string.Join(emDash, text.Split("---").Select(part => part.Replace("--", enDash))))
            .Text(Shown.AltText)
            .LastLine()
            .Trim()
            .Keep(Characters.LettersAndDigits)
            .LowerSimply()
            .Hyphenate()
            .IfEmpty("heading");

    /// <summary>SmartyPants as Astro sets it: two hyphens are a dash, and three stay.</summary>
    public static Heading WithEmDashes(this Heading heading) => heading.MapWords(text => TwoHyphens().Replace(text, "\u2014"));

    public static Heading WithEllipses(this Heading heading) => heading.MapWords(text => text.Replace("...", "\u2026"));

    public static Heading Without(this Heading heading, PieceKind kind) =>
        heading with
        {
            Pieces = Array.FindAll(heading.Pieces, piece => piece.Kind != kind),
        };

    /// <summary>Less the <c>:shortcodes:</c> that become pictures, Material's icons included.</summary>
    public static Heading WithoutEmoji(this Heading heading) =>
        heading.MapWords(text =>
            Shortcode()
                .Replace(text, code => code.Groups["icon"].Success || ExpandEmoji(code.Value) != code.Value ? "" : code.Value)
        );

    /// <summary>Of a link or emphasis, Hugo reads only what it starts with.</summary>
    public static Heading WithFirstChildrenOnly(this Heading heading)
    {
        var kept = new List<Piece>();
        var depth = 0;
        var isOpen = true;
        foreach (var piece in heading.Pieces)
        {
            var step = piece.Kind switch
            {
                PieceKind.LinkStart or PieceKind.EmphasisStart => 1,
                PieceKind.LinkEnd or PieceKind.EmphasisEnd => -1,
                _ => 0,
            };
            var isFirst = kept is [.., { Kind: PieceKind.LinkStart or PieceKind.EmphasisStart }];
            isOpen = depth == 0 || (isOpen && (isFirst || (piece.Kind == PieceKind.Text && kept[^1].Kind == PieceKind.Text)));
            depth += step;
            if (isOpen || step < 0)
            {
                kept.Add(piece);
            }
        }

        return heading with
        {
            Pieces = [.. kept],
        };
    }

    /// <summary>Turns each known <c>:shortcode:</c> into its emoji.</summary>
    public static string ExpandEmoji(string text)
    {
        for (var start = text.IndexOf(':'); start >= 0; start = text.IndexOf(':', start + 1))
        {
            var end = text.IndexOf(':', start + 1);
            if (end < 0)
            {
                break;
            }

            var isInsideWord = start > 0 && char.IsLetterOrDigit(text[start - 1]);
            if (!isInsideWord && Emoji.TryGetValue(text[start..(end + 1)], out var picture))
            {
                text = string.Concat(text.AsSpan(0, start), picture, text.AsSpan(end + 1));
            }
        }

        return text;
    }

    // Markdig splits text at each character that might have been markup, so neighbors are joined first.
    private static Heading MapWords(this Heading heading, Func<string, string> change)
    {
        static bool IsWords(Piece piece) => piece.Kind == PieceKind.Text && !piece.Markdown.StartsWith('\\');

        var pieces = new List<Piece>();
        foreach (var piece in heading.Pieces)
        {
            if (IsWords(piece) && pieces is [.., var last] && IsWords(last))
            {
                pieces[^1] = Piece.Plain(last.Text + piece.Text);
            }
            else
            {
                pieces.Add(piece);
            }
        }

        return heading with
        {
            Pieces = [.. pieces.Select(piece => IsWords(piece) ? Piece.Plain(change(piece.Text)) : piece)],
        };
    }

    [GeneratedRegex("(?<!-)--(?!-)")]
    private static partial Regex TwoHyphens();

    [GeneratedRegex(@":(?<icon>material-|fontawesome-|octicons-|simple-)?[\w+-]+:")]
    private static partial Regex Shortcode();
}
