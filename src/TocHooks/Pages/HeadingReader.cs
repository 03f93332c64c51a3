using System.Text;
using Markdig.Syntax;
using TocHooks.Findings;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Pages;

internal static class HeadingReader
{
    public static List<Heading> Read(ParsedText parsed)
    {
        var headings = new List<Heading>();
        foreach (var leaf in parsed.Leaves)
        {
            if (leaf is HeadingBlock block && !IsInFootnote(leaf))
            {
                var line = leaf.FirstLine();
                var markdown = Checked(
                    block.Lines.Count == 1
                        ? block.Lines.Lines[0].Slice.ToString()
                        : string.Join('\n', block.Lines.ToString().Split('\n').Select(text => text.TrimEnd(' ', '\t'))),
                    line
                );
                var heading = InContext(
                    new Heading(block.Level, line, markdown, parsed.Inlines.Read(markdown, line)),
                    leaf,
                    parsed.Source
                );
                if (OnRenderer(heading, parsed) is { } shown && !parsed.RawHtml.Contains(line))
                {
                    headings.Add(shown);
                }
            }
            else if (
                leaf is HtmlBlock or ParagraphBlock or TableRowParser.Row
                && !parsed.Inlines.IsMdx
                && RawHeadings.MayBeIn(leaf)
                && !IsInFootnote(leaf)
            )
            {
                foreach (var raw in RawHeadings.In(leaf, parsed.Inlines))
                {
                    if (headings.Count >= Limits.Headings)
                    {
                        throw Limits.TooMany("headings", Limits.Headings, raw.Line);
                    }

                    Checked(raw.Source, raw.Line);
                    headings.Add(InContext(raw, leaf, parsed.Source));
                }
            }
        }

        return headings;
    }

    /// <summary>Adds what the tags and comments in and above a heading say about it.</summary>
    public static Heading WithTags(Heading heading, IEnumerable<Piece> above)
    {
        var tags = above
            .Concat(heading.Pieces)
            .Where(piece => piece.Kind is PieceKind.Tag or PieceKind.Comment)
            .Select(piece => piece.Markdown)
            .ToList();
        return heading with
        {
            IsOmitted = tags.Exists(tag => Comments.OmitsHeading(tag)),
            HtmlAnchors = [.. heading.HtmlAnchors, .. tags.SelectMany(RawHeadings.AnchorsOf)],
        };
    }

    // Null for a DocFX tab, which is written as a heading.
    private static Heading? OnRenderer(Heading heading, ParsedText parsed)
    {
        var dialect = parsed.Dialect;
        if (
            dialect.HasFlag(Dialect.DocFx)
            && heading.Pieces is [{ Kind: PieceKind.LinkStart } link, .., { Kind: PieceKind.LinkEnd }]
            && link.Text.StartsWith("#tab/", StringComparison.Ordinal)
        )
        {
            return null;
        }

        return (dialect & (Dialect.Jekyll | Dialect.Shortcodes)) == 0 ? heading : WithTemplates(heading, parsed);
    }

    private static Heading WithTemplates(Heading heading, ParsedText parsed)
    {
        var dialect = parsed.Dialect;
        var above =
            heading.Line > 0 && parsed.Source[heading.Line - 1].Trim() is ['{', ':', .., '}'] attributes
                ? attributes.ToString()
                : null;
        return heading with
        {
            IsTemplated = Array.Exists(heading.Pieces, piece =>
                piece.Kind == PieceKind.Template
                || (piece.Kind == PieceKind.Code && DialectInlineParser.HasTemplate(piece.Text, dialect))
            ),
            IsOmitted =
                heading.IsOmitted
                || (
                    dialect.HasFlag(Dialect.Jekyll)
                    && $"{above}{heading.AttributeLine}".Contains(".no_toc", StringComparison.Ordinal)
                ),
        };
    }

    private static Heading InContext(Heading heading, LeafBlock leaf, SourceText source)
    {
        if (leaf.Parent is not MarkdownDocument)
        {
            heading = heading with { IsNested = true };
        }

        if (leaf.Line + 1 < source.LineCount && source[leaf.Line + 1].Trim() is ['{', ':', .., '}'] attributes)
        {
            heading = heading with { AttributeLine = attributes.ToString() };
        }

        var above = TagsAbove(heading.Line, source);
        return
            above is null
            && !Array.Exists(heading.Pieces, piece => piece.Kind is PieceKind.Tag or PieceKind.Comment)
            && !heading.IsOmitted
            ? heading
            : WithTags(heading, above ?? []);
    }

    // Blank lines are passed over, since formatters put one between a comment and its heading.
    private static List<Piece>? TagsAbove(int line, SourceText source)
    {
        const int MostLines = 4;
        List<Piece>? tags = null;
        for (var above = line - 1; above >= Math.Max(0, line - MostLines); above--)
        {
            var text = source[above].Trim();
            if (text.IsEmpty)
            {
                continue;
            }

            var pieces = text switch
            {
                ['{', '/', '*', .., '*', '/', '}'] => [new Piece(PieceKind.Comment, "", text.ToString())],
                ['<', .., '>'] when text.Length <= Limits.HeadingBytes => Html.Pieces(text.ToString()),
                _ => null,
            };
            if (pieces is null || Piece.Visible(pieces).Length > 0)
            {
                break;
            }

            (tags ??= []).AddRange(pieces);
        }

        return tags;
    }

    // GitHub moves footnotes to the foot of the page, or drops them.
    private static bool IsInFootnote(Block block) =>
        block is FootnoteDefinitionParser.Definition || (block.Parent is { } parent && IsInFootnote(parent));

    private static string Checked(string markdown, int line)
    {
        if (markdown.Length > Limits.HeadingBytes / 3 && Encoding.UTF8.GetByteCount(markdown) > Limits.HeadingBytes)
        {
            throw FindingException.AtLine(line, Codes.File, "the heading is longer than the limit of 16 KiB");
        }

        if (RawUtf8.HasUndecodedBytes(markdown))
        {
            throw FindingException.AtLine(
                line,
                Codes.File,
                "the heading has bytes that are not UTF-8; save the file as UTF-8, or name its charset in .editorconfig (charset = latin1)"
            );
        }

        return markdown;
    }
}
