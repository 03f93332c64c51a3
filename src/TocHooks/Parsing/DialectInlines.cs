using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Syntax.Inlines;
using TocHooks.Text;

namespace TocHooks.Parsing;

/// <summary>An inline that one of our parsers has already turned into a piece.</summary>
internal sealed class PieceInline(Piece piece) : LeafInline
{
    public Piece Piece => piece;
}

internal abstract class PieceParser : InlineParser
{
    public sealed override bool Match(InlineProcessor processor, ref StringSlice slice)
    {
        if (Read(processor, slice.Text.AsSpan(0, slice.Start), slice.AsSpan()) is not { } piece)
        {
            return false;
        }

        var end = slice.Start + piece.Markdown.Length;
        processor.Inline = new PieceInline(piece) { Span = new(slice.Start, end - 1) };
        slice.Start = end;
        return true;
    }

    /// <summary>Gives the piece that the text starts with. Its Markdown is exactly the text that it takes.</summary>
    protected abstract Piece? Read(InlineProcessor processor, ReadOnlySpan<char> before, ReadOnlySpan<char> text);
}

/// <summary>Where GitHub's additions change the visible text: footnote marks, long runs of tildes, and bare URLs.</summary>
internal sealed class GitHubInlineParser : PieceParser
{
    private const string Letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

    public GitHubInlineParser() => OpeningCharacters = ['[', '~', ':', '.'];

    protected override Piece? Read(InlineProcessor processor, ReadOnlySpan<char> before, ReadOnlySpan<char> text)
    {
        if (FootnoteDefinitionParser.LabelAt(text) is { } label && FootnoteDefinitionParser.IsDefined(processor.Document, label))
        {
            return new Piece(PieceKind.Footnote, label, $"[^{label}]");
        }

        if (text.StartsWith("~~~"))
        {
            return Piece.Plain(text[..^text.TrimStart('~').Length].ToString());
        }

        if (!IsInBareUrl(before, text) || processor.Inline?.FirstParentOfType<LinkDelimiterInline>() is not null)
        {
            return null;
        }

        var url = RestOfUrl(text);
        return url.IsEmpty ? null : Piece.Plain(url.ToString());
    }

    // The parser is called at the colon of "https://", or at the dot of "www.".
    private static bool IsInBareUrl(ReadOnlySpan<char> before, ReadOnlySpan<char> text)
    {
        if (text.StartsWith("://"))
        {
            var scheme = before[before.TrimEnd(Letters).Length..];
            return scheme is "http" or "https" or "ftp";
        }

        return text.StartsWith('.') && before is [.. var lead, 'w', 'w', 'w'] && lead is [] or [.., ' ' or '(' or '*' or '_' or '~'];
    }

    // Markup inside a bare URL is part of the URL. Punctuation and entities at its end are not.
    private static ReadOnlySpan<char> RestOfUrl(ReadOnlySpan<char> text)
    {
        const string Punctuation = "?!.,:*_~'\")";
        var url = text.BeforeAny(" \t\n<").TrimEnd(Punctuation);
        while (url is [.. var rest, ';'])
        {
            url = rest.TrimEnd(Letters) is [.. var beforeEntity, '&'] ? beforeEntity : rest;
            url = url.TrimEnd(Punctuation);
        }

        return url;
    }
}

/// <summary>JSX tags, which may hold script, and MDX's comments.</summary>
internal sealed class MdxInlineParser : PieceParser
{
    public MdxInlineParser() => OpeningCharacters = ['<', '{'];

    protected override Piece? Read(InlineProcessor processor, ReadOnlySpan<char> before, ReadOnlySpan<char> text)
    {
        return text switch
        {
            ['{', '/', '*', ..] => ReadAs(PieceKind.Comment, text),
            ['<', var next, ..] when char.IsLetter(next) || next is '/' or '>' => ReadAs(PieceKind.Tag, text),
            _ => null,
        };
    }

    private static Piece? ReadAs(PieceKind kind, ReadOnlySpan<char> text)
    {
        var length = JsxScanner.LengthOfFirst(text);
        return length == 0 ? null : new Piece(kind, "", text[..length].ToString());
    }
}
