using System.Text.RegularExpressions;
using Markdig.Parsers;

namespace TocHooks.Parsing;

/// <summary>What a renderer reads inside a line beyond GitHub's Markdown.</summary>
internal sealed partial class DialectInlineParser : PieceParser
{
    private const Dialect Templates = Dialect.Jekyll | Dialect.Shortcodes;

    private readonly Dialect dialect;

    public DialectInlineParser(Dialect dialect) => (this.dialect, OpeningCharacters) = (dialect, ['$', '{', '\\', '@', '<']);

    /// <summary>A template in a link's URL has spaces, which would end the URL. The mask keeps every position.</summary>
    public static string WithMaskedUrls(string markdown, Dialect dialect) =>
        (dialect & Templates) != 0 && markdown.Contains('{')
            ? TemplateInUrl().Replace(markdown, template => new string('{', template.Length))
            : markdown;

    /// <summary>Whether some code is filled in by a template before it is shown.</summary>
    public static bool HasTemplate(string code, Dialect dialect) =>
        dialect.HasFlag(Dialect.Jekyll)
            ? AnyLiquid().IsMatch(RawText().Replace(code, ""))
            : dialect.HasFlag(Dialect.Shortcodes) && AnyShortcode().IsMatch(code);

    public static string WithoutRawTags(string text) => RawText().Replace(text, "$1");

    protected override Piece? Read(InlineProcessor processor, ReadOnlySpan<char> before, ReadOnlySpan<char> text) =>
        text switch
        {
            ['\\', var next, ..] => dialect.TakesBackslash(next) ? null : Piece.Plain("\\"),
            ['$', ..] when dialect.HasFlag(Dialect.Math) => Whole(Formula(), text) is { } math && !MakesTable(math)
                ? new Piece(PieceKind.Math, math, math)
                : null,
            ['{', ..] when dialect.HasFlag(Dialect.Jekyll) && Whole(RawText(), text) is { } raw => new Piece(
                PieceKind.Entity,
                WithoutRawTags(raw).Replace("`", ""),
                raw
            ),
            ['{', ..] when (dialect & Templates) != 0 => Whole(
                dialect.HasFlag(Dialect.Jekyll) ? AnyLiquid() : AnyShortcode(),
                text
            )
                is { } template
                ? new Piece(PieceKind.Template, template, template)
                : null,
            ['@' or '<', ..]
                when dialect.HasFlag(Dialect.DocFx) && (text[0] == '<' || before is [] or [.., ' ' or '*' or '_' or '(']) =>
                Whole(CrossReference(), text) is { } xref
                    ? new Piece(PieceKind.CrossReference, xref[0] == '<' ? xref[6..^1].Split('?')[0] : xref, xref)
                    : null,
            _ => null,
        };

    // As text, the pipe is escaped in a label.
    private bool MakesTable(string formula) => dialect.HasFlag(Dialect.Jekyll) && formula.Contains('|');

    // No piece is so long, and a search to the end for each opener would be quadratic.
    private static string? Whole(Regex pattern, ReadOnlySpan<char> text)
    {
        var matches = pattern.EnumerateMatches(text[..Math.Min(text.Length, 512)]);
        return matches.MoveNext() && matches.Current.Index == 0 ? text[..matches.Current.Length].ToString() : null;
    }

    // As in Pandoc, "$5 or $10" is no formula.
    [GeneratedRegex(@"^(?:\$\$[^$`]+\$\$|\$(?=\S)(?:[^$`\\]|\\.)+(?<=\S)\$(?!\d))")]
    private static partial Regex Formula();

    [GeneratedRegex(@"\{\{.{0,256}?\}\}|\{%.{0,256}?%\}")]
    private static partial Regex AnyLiquid();

    [GeneratedRegex(@"\{\{[<%](?! */\*).{0,256}?[>%]\}\}")]
    private static partial Regex AnyShortcode();

    [GeneratedRegex(@"\{%-? *raw *-?%\}(.{0,256}?)\{%-? *endraw *-?%\}")]
    private static partial Regex RawText();

    [GeneratedRegex(@"(?:\{\{.{0,256}?\}\}|\{%.{0,256}?%\})(?<=\]\([^()]{0,512})")]
    private static partial Regex TemplateInUrl();

    [GeneratedRegex("""^(?:<xref:[^>]+>|@"[^"]+"|@'[^']+'|@[A-Za-z]\S*?(?=[.,;:!?`~]*(?:\s|$)))""")]
    private static partial Regex CrossReference();
}
