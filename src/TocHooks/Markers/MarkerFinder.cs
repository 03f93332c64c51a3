using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Markers;

/// <summary>Finds the lines that read as markers. Whether they lie in code is for the parser to say.</summary>
internal static class MarkerFinder
{
    public static List<Marker> Candidates(SourceText source, TocOptions options, Dialect dialect)
    {
        var isMdx = dialect.HasFlag(Dialect.Mdx);
        var markers = new List<Marker>();
        for (var line = 0; line < source.LineCount; line++)
        {
            var marker = options.HasCustomMarkers ? Custom(source, line, options, isMdx) : null;
            marker ??= source[line] is [.., not (> ' ' and < '>' or > '>' and < '}')] text && text.TrimEnd() is [.., '>' or '}']
                ? BuiltIn(source, line, isMdx)
                : null;
            if (marker is not null)
            {
                markers.Add(marker);
            }
        }

        return markers;
    }

    private static Marker? Custom(SourceText source, int line, TocOptions options, bool isMdx)
    {
        bool Is(string? marker) => marker is not null && Comments.Are(source[line], marker);

        var (starts, ends) = (Is(options.MarkerStart), Is(options.MarkerEnd ?? options.MarkerStart));
        if (!starts && !ends)
        {
            return null;
        }

        // A start marker that is also a built-in one still pairs with that style's ends.
        var style = options.MarkerStart is null
            ? MarkerStyles.Toc
            : BuiltIn(new SourceText(options.MarkerStart), 0, isMdx)?.Style ?? MarkerStyles.Custom;
        return new Marker(
            style,
            !ends ? MarkerRole.Start
                : starts ? MarkerRole.Either
                : MarkerRole.End,
            line,
            source.Start(line)
        )
        {
            IsCustom = true,
        };
    }

    private static Marker? BuiltIn(SourceText source, int line, bool mdx)
    {
        if (Comments.TryRead(source[line], mdx, out var words))
        {
            return Named(words, source, line);
        }

        if (!source[line].Contains("<!--", StringComparison.Ordinal))
        {
            return null;
        }

        var embedded = Comments.TryRead(EmbeddedComment(source[line]), mdx: false, out words) ? Named(words, source, line) : null;
        return embedded is { Role: not MarkerRole.SkipFile } ? embedded with { NeedsPartner = true } : Trailing(source, line);
    }

    // The one comment of a line that has only a quote's marks and HTML besides. bitdowntoc's anchors are no markers.
    private static string EmbeddedComment(ReadOnlySpan<char> line)
    {
        var text = line[Quotes.Length(line)..].Trim();
        var pieces = text is ['<', ..] && text.Length <= Limits.HeadingBytes ? Html.Pieces(text.ToString()) : [];
        var isWrapped = !Array.Exists(pieces, piece =>
            piece.Kind == PieceKind.Tag && Html.Name(piece.Markdown) is "a" or "code" or "pre"
        );
        return isWrapped && Array.FindAll(pieces, piece => piece.Kind == PieceKind.Comment) is [var comment]
            ? comment.Markdown
            : "";
    }

    private static Marker? Named(ReadOnlySpan<char> words, SourceText source, int line)
    {
        Marker Found(MarkerStyle style, MarkerRole role) =>
            new(style, role, line, source.Start(line)) { NeedsPartner = style.OnlyWhenPaired };

        foreach (var style in MarkerStyles.BuiltIn)
        {
            foreach (var end in style.Ends)
            {
                if (Comments.StartWith(words, end, out var otherText) && (otherText.IsEmpty || style.EndHasOtherText))
                {
                    // "END TOC" spells "endToc", but is as likely a remark.
                    return Found(style, MarkerRole.End) with
                    {
                        NeedsPartner = style.OnlyWhenPaired || words.Equals("END TOC", StringComparison.OrdinalIgnoreCase),
                    };
                }
            }

            foreach (var other in style.OtherStarts)
            {
                if (Comments.Are(words, other))
                {
                    return Found(style, MarkerRole.Start) with { NeedsPartner = true };
                }
            }

            if (OptionsOfStart(words, style, source, line) is { } text && style.ReadOptions(text) is { } reader)
            {
                return Found(style, style.MayRepeat && text.Length == 0 ? MarkerRole.Either : MarkerRole.Start) with
                {
                    ReadOptions = reader,
                };
            }
        }

        if (
            Comments.StartWith(words, MarkerStyles.Toc.Start, out var rest)
            && MarkerOptions.Doubtful(rest.ToString()) is { } doubtful
        )
        {
            return Found(MarkerStyles.Toc, MarkerRole.Start) with { ReadOptions = doubtful, NeedsPartner = true };
        }

        return Comments.Are(words, "DOCTOC SKIP") ? Found(MarkerStyles.Toc, MarkerRole.SkipFile) : null;
    }

    /// <summary>The text of a start marker's options; null if the words do not start the style.</summary>
    private static string? OptionsOfStart(ReadOnlySpan<char> words, MarkerStyle style, SourceText source, int line)
    {
        var starts = Comments.StartWith(words, style.Start, out var rest);

        if (starts && style.Preamble is { } preamble)
        {
            var above = source.TextAbove(line);
            starts =
                above >= 0
                && Comments.TryRead(source[above], mdx: false, out var its)
                && Comments.StartWith(its, preamble, out rest);
        }

        return starts ? rest.ToString() : null;
    }

    private static Marker? Trailing(SourceText source, int line)
    {
        var text = source[line];
        var start = text.LastIndexOf("<!--");
        return
            start > 0
            && text[start - 1] != '\\'
            && Comments.TryRead(text[start..], mdx: false, out var words)
            && Comments.Are(words, MarkerStyles.TrailingEnd)
            && ItemParser.MarkerLength(text.TrimStart(" \t")) > 0
            ? new Marker(MarkerStyles.Toc, MarkerRole.End, line, source.Start(line) + text[..start].TrimEnd().Length)
            : null;
    }
}
