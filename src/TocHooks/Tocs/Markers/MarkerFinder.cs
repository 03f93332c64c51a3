using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Tocs.Markers;

/// <summary>Finds the lines that read as markers. Whether they lie in code is for the parser to say.</summary>
internal static class MarkerFinder
{
    public static List<Marker> Candidates(SourceText source, TocOptions options)
    {
        var markers = new List<Marker>();
        for (var line = 0; line < source.LineCount; line++)
        {
            var marker = options.HasCustomMarkers ? Custom(source, line, options) : null;
            marker ??= source[line].TrimEnd() is [.., '>' or '}'] ? BuiltIn(source, line, options.IsMdx) : null;
            if (marker is not null)
            {
                markers.Add(marker);
            }
        }

        return markers;
    }

    private static Marker? Custom(SourceText source, int line, TocOptions options)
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
            : BuiltIn(new SourceText(options.MarkerStart), 0, options.IsMdx)?.Style ?? MarkerStyles.Custom;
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
        if (!Comments.TryRead(source[line], mdx, out var words))
        {
            return Trailing(source, line);
        }

        Marker Found(MarkerStyle style, MarkerRole role) => new(style, role, line, source.Start(line));

        foreach (var style in MarkerStyles.BuiltIn)
        {
            foreach (var end in style.Ends)
            {
                if (Comments.StartWith(words, end, out var remark) && (remark.IsEmpty || style.EndHasRemark))
                {
                    return Found(style, MarkerRole.End);
                }
            }

            if (Comments.StartWith(words, style.Start, out var rest) && style.ReadOptions(rest.ToString()) is { } reader)
            {
                return Found(style, style.MayRepeat && rest.IsEmpty ? MarkerRole.Either : MarkerRole.Start) with
                {
                    ReadOptions = reader,
                };
            }
        }

        return Comments.Are(words, "DOCTOC SKIP") ? Found(MarkerStyles.Toc, MarkerRole.SkipFile) : null;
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
