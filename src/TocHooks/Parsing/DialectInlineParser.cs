using System.Text.RegularExpressions;
using Markdig.Parsers;

namespace TocHooks.Parsing;

/// <summary>What a renderer reads inside a line beyond GitHub's Markdown.</summary>
internal sealed partial class DialectInlineParser : PieceParser
{
    private const Dialect Templates = Dialect.Jekyll | Dialect.Shortcodes;

    private readonly Dialect dialect;

    public DialectInlineParser(Dialect dialect)
    {
        this.dialect = dialect;
        OpeningCharacters = ['$', '{', '\\', '@', '<'];
    }

    /// <summary>A template in a link's URL has spaces, which would end the URL. The mask keeps every position.</summary>
    public static string WithMaskedUrls(string markdown, Dialect dialect)
    {
        if ((dialect & Templates) == 0 || !markdown.Contains('{'))
        {
            return markdown;
        }

        return TemplateInUrl().Replace(markdown, template => new string('{', template.Length));
    }

    /// <summary>Whether some code is filled in by a template before it is shown.</summary>
    public static bool HasTemplate(string code, Dialect dialect)
    {
        if (dialect.HasFlag(Dialect.Jekyll))
        {
            return AnyLiquid().IsMatch(RawText().Replace(code, ""));
        }

        return dialect.HasFlag(Dialect.Shortcodes) && AnyShortcode().IsMatch(code);
    }

    public static string WithoutRawTags(string text) => RawText().Replace(text, "$1");

    protected override Piece? Read(InlineProcessor processor, ReadOnlySpan<char> before, ReadOnlySpan<char> text) =>
        text switch
        {
            ['\\', var next, ..] when !dialect.TakesBackslash(next) => Piece.Plain("\\"),
            ['$', ..] when dialect.HasFlag(Dialect.Math) => ReadFormula(text),
            ['{', ..] when dialect.HasFlag(Dialect.Jekyll) => ReadRawText(text) ?? ReadTemplate(AnyLiquid(), text),
            ['{', ..] when dialect.HasFlag(Dialect.Shortcodes) => ReadTemplate(AnyShortcode(), text),
            ['<', ..] when dialect.HasFlag(Dialect.DocFx) => ReadCrossReference(text),
            ['@', ..] when dialect.HasFlag(Dialect.DocFx) && IsWordStart(before) => ReadCrossReference(text),
            _ => null,
        };

    private static bool IsWordStart(ReadOnlySpan<char> before) => before is [] or [.., ' ' or '*' or '_' or '('];

    private static Piece? ReadRawText(ReadOnlySpan<char> text)
    {
        if (Whole(RawText(), text) is not { } raw)
        {
            return null;
        }

        return new Piece(PieceKind.Entity, WithoutRawTags(raw).Replace("`", ""), raw);
    }

    private static Piece? ReadTemplate(Regex syntax, ReadOnlySpan<char> text) =>
        Whole(syntax, text) is { } template ? new Piece(PieceKind.Template, template, template) : null;

    private static Piece? ReadCrossReference(ReadOnlySpan<char> text)
    {
        if (Whole(CrossReference(), text) is not { } xref)
        {
            return null;
        }

        var name = xref[0] == '<' ? xref["<xref:".Length..^1].Split('?')[0] : xref;
        return new Piece(PieceKind.CrossReference, name, xref);
    }

    private Piece? ReadFormula(ReadOnlySpan<char> text)
    {
        // kramdown takes a line with a pipe for a table. Such a formula stays text, so that a label escapes its pipe.
        var formula = Whole(Formula(), text);
        if (formula is null || (dialect.HasFlag(Dialect.Jekyll) && formula.Contains('|')))
        {
            return null;
        }

        return new Piece(PieceKind.Math, formula, formula);
    }

    // Only the first 512 characters are searched, because a search to the end for each opener would be quadratic.
    private static string? Whole(Regex pattern, ReadOnlySpan<char> text)
    {
        var matches = pattern.EnumerateMatches(text[..Math.Min(text.Length, 512)]);
        if (!matches.MoveNext() || matches.Current.Index != 0)
        {
            return null;
        }

        return text[..matches.Current.Length].ToString();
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
