using Markdig.Syntax;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Pages;

/// <summary>Finds <c>&lt;h1&gt;</c> to <c>&lt;h6&gt;</c>, which GitHub gives anchors like any other heading.</summary>
internal static class RawHeadings
{
    public static bool MayBeIn(LeafBlock leaf)
    {
        for (var i = 0; i < leaf.Lines.Count; i++)
        {
            var rest = leaf.Lines.Lines[i].Slice.AsSpan();
            while (rest.IndexOf('<') is >= 0 and var found)
            {
                rest = rest[(found + 1)..];
                if (rest is ['h' or 'H', >= '1' and <= '6', ..])
                {
                    return true;
                }
            }
        }

        return false;
    }

    public static IEnumerable<Heading> In(LeafBlock leaf, InlineReader inlines)
    {
        var pieces = PiecesOf(leaf, inlines);

        // An index into the block's lines, which lack those that were skipped or were link definitions.
        var line = 0;
        var start = -1;
        var startLine = 0;
        for (var i = 0; i < pieces.Length; i++)
        {
            if (pieces[i].Kind == PieceKind.Tag && Html.Name(pieces[i].Markdown) is ['h', >= '1' and <= '6'])
            {
                if (!Html.IsClosing(pieces[i].Markdown))
                {
                    start = i;
                    startLine = leaf.Lines.Lines[Math.Min(line, leaf.Lines.Count - 1)].Line;
                }
                else if (start >= 0)
                {
                    var tag = pieces[start].Markdown;
                    var content = pieces[(start + 1)..i];
                    yield return new Heading(tag[2] - '0', startLine, Piece.Join(content, piece => piece.Markdown), content)
                    {
                        IsRaw = true,
                        HtmlAnchors = [.. AnchorsOf(tag)],
                    };
                    start = -1;
                }
            }

            line += pieces[i].Kind == PieceKind.Break ? 1 : pieces[i].Markdown.AsSpan().Count('\n');
        }
    }

    public static IEnumerable<string> AnchorsOf(string tag)
    {
        var element = Html.Name(tag);
        if (element.Length > 0 && Html.Attribute(tag, "id") is { Length: > 0 } id)
        {
            yield return id;
        }

        if (element == "a" && Html.Attribute(tag, "name") is { Length: > 0 } name)
        {
            yield return name;
        }
    }

    private static Piece[] PiecesOf(LeafBlock leaf, InlineReader inlines)
    {
        var text = leaf.Lines.ToString();
        if (leaf is HtmlBlock)
        {
            return Html.Pieces(text);
        }

        // Markdig's inline pass can take quadratic time, so a long paragraph is left out.
        if (text.Length > Limits.HeadingBytes)
        {
            return [];
        }

        return inlines.Read(text, leaf.Line);
    }
}
