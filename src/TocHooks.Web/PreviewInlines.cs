using System.Net;
using System.Text.RegularExpressions;
using TocHooks.Renderers;
using TocHooks.Links;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Web;

/// <summary>Renders the pieces of a line. An image is its alt text, and a link leads into the page, to the web, or nowhere.</summary>
internal sealed partial class PreviewInlines(InlineReader reader, PageResolver resolver)
{
    // Keeps a heading's id from being one of the page's own.
    private const string IdPrefix = "user-content-";

    public string Heading(AnchoredHeading heading)
    {
        var tag = $"h{heading.Heading.Level}";
        return $"<{tag} id=\"{Encode(IdOf(heading))}\" tabindex=-1>{Of(heading.Heading.Pieces)}</{tag}>";
    }

    public string Of(string markdown, int line)
    {
        if (markdown.Length > Limits.HeadingBytes)
        {
            return Encode(markdown);
        }

        var parts = resolver.Anchors.IsObsidian ? Wikilink().Split(markdown) : [markdown];
        return string.Concat(parts.Select((part, i) => i % 2 == 0 ? Of(reader.Read(part, line)) : Wikilink(part.Split('|', 2))));
    }

    public string Of(Piece[] pieces)
    {
        var closers = new Stack<string>();
        string Open(string tag, string attributes = "")
        {
            closers.Push($"</{tag}>");
            return $"<{tag}{attributes}>";
        }

        var html = Piece.Join(pieces, piece => piece.Kind switch
            {
                PieceKind.Code => $"<code>{Encode(piece.Text)}</code>",
                PieceKind.EmphasisStart => Open(
                    piece.Markdown[0] == '~' ? "del"
                    : piece.Markdown.Length > 1 ? "strong"
                    : "em"
                ),
                PieceKind.LinkStart => Open("a", Attributes(piece.Text, isWikilink: false)),
                PieceKind.EmphasisEnd or PieceKind.LinkEnd => closers.TryPop(out var closer) ? closer : "",
                PieceKind.Image => $"<span class=image>{Encode(piece.Text.IfEmpty("image"))}</span>",
                PieceKind.Footnote => $"<sup>{Encode(piece.Text)}</sup>",
                PieceKind.Break => " ",
                PieceKind.Tag when Html.Name(piece.Markdown) == "a" && Html.Attribute(piece.Markdown, "href") is { } url =>
                    Open("a", Attributes(url, isWikilink: false)),
                PieceKind.Tag when piece.Markdown == "</a>" && closers.TryPeek(out var open) && open == "</a>" => closers.Pop(),
                PieceKind.Tag => string.Concat(
                    RawHeadings.AnchorsOf(piece.Markdown).Select(id => $"<span id=\"{Encode(IdPrefix + id)}\"></span>")
                ),
                _ => piece.IsVisible ? Encode(piece.Text) : "",
            });
        return html + string.Concat(closers);
    }

    private static string Encode(string text) => WebUtility.HtmlEncode(text);

    private static string IdOf(AnchoredHeading heading) => IdPrefix + heading.TargetId.IfEmpty($"line {heading.Line}");

    private string Wikilink(string[] parts) =>
        $"<a{Attributes(parts[0], isWikilink: true)}>{Encode(parts[^1].TrimStart('#'))}</a>";

    private string Attributes(string url, bool isWikilink)
    {
        if (
            url.StartsWith("https://", StringComparison.OrdinalIgnoreCase)
            || url.StartsWith("http://", StringComparison.OrdinalIgnoreCase)
        )
        {
            return $" href=\"{Encode(url)}\" target=_blank rel=\"noopener noreferrer\"";
        }

        var targetId = resolver.Anchors.TargetId(url, isWikilink);
        var id = resolver.Anchors.HeadingAt(targetId) is { } heading ? IdOf(heading) : IdPrefix + targetId;
        return resolver.Resolves(targetId) ? $" href=\"#{Uri.EscapeDataString(id)}\""
            : url.StartsWith('#') ? " class=dead title=\"This link does not land\""
            : "";
    }

    [GeneratedRegex(@"\[\[([^\[\]]+)\]\]")]
    private static partial Regex Wikilink();
}
