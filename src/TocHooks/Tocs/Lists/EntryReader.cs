using Markdig.Syntax.Inlines;
using TocHooks.Routing;
using TocHooks.Findings;
using TocHooks.Renderers;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Tocs.Lists;

/// <summary>Reads an entry's text: its first in-page link, as rendered.</summary>
/// <param name="inlines">Parses the text.</param>
/// <param name="anyLinkCounts">True where URLs need not start with <c>#</c>: a callback makes them, or they name pages.</param>
/// <param name="pagePath">The page, so that a link that names it is known as an in-page link.</param>
internal sealed class EntryReader(InlineReader inlines, bool anyLinkCounts = false, string? pagePath = null)
{
    public EntryContent Read(string text, int line) => ReadPlainLink(text, anyLinkCounts) ?? Parse(text, line);

    /// <summary>The short cut for the usual entry, a link without markup and nothing else.</summary>
    public static EntryContent? ReadPlainLink(string text, bool mayBePath = false)
    {
        var close = text.IndexOf(']');
        if (
            text is not ['[', not '^', .., ')']
            || close < 2
            || !text.AsSpan(close).StartsWith(mayBePath ? "](" : "](#")
            || close + 3 >= text.Length
            || !InlineReader.IsPlain(text.AsSpan(1, close - 1))
        )
        {
            return null;
        }

        var url = text.AsSpan()[(close + (mayBePath ? 2 : 3))..^1];
        foreach (var c in url.ContainsAnyExcept(SlugSteps.Usual) ? url : [])
        {
            if (!char.IsLetterOrDigit(c) && c is not ('-' or '_' or '%') && !(mayBePath && c is '/' or '.' or '#'))
            {
                return null;
            }
        }

        return new EntryContent(text, EntryForm.Inline, .., [Piece.Plain(text[1..close])], text[(close + 2)..^1])
        {
            LabelSource = 1..close,
            UrlSource = (close + 2)..(text.Length - 1),
        };
    }

    public EntryContent Parse(string text, int line)
    {
        if (text.Length > Limits.EntryChars)
        {
            throw FindingException.AtLine(line, Codes.File, "the entry is longer than the limit of 96 KiB");
        }

        if (ReadWikilink(text) is { } wikilink)
        {
            return wikilink;
        }

        var root = inlines.Parse(text, line);
        var linksElsewhere = text.Contains("[[", StringComparison.Ordinal) && text.Contains("]]", StringComparison.Ordinal);
        foreach (var (inline, entering) in InlineFlattener.Walk(root))
        {
            var url = !entering
                ? null
                : inline switch
                {
                    LinkInline { IsImage: false } link => link.Url ?? "",
                    HtmlInline html when Html.Name(html.Tag) == "a" && !IsLeftOpenBeforeLink(text.AsSpan(html.Span.End)) =>
                        Html.Attribute(html.Tag, "href"),
                    AutolinkInline autolink => autolink.Url,
                    _ => null,
                };
            var hash = url is null || anyLinkCounts ? 0 : OwnPageUrl.HashIn(url, pagePath, isWikilink: false);
            if (url is not null && hash >= 0 && inline is not AutolinkInline)
            {
                var content = inline is LinkInline link
                    ? FromLink(text, link, url[hash..])
                    : FromTag(text, (HtmlInline)inline, url[hash..], line);
                content = MakesTable(content) ? content with { Form = EntryForm.Broken } : content;
                return hash == 0 ? content : content with { OwnFile = url[..hash] };
            }

            linksElsewhere |= url is not null;
        }

        var pieces = inlines.Flatten(root);
        return ReadBrokenLink(text, pieces)
            ?? new EntryContent(text, linksElsewhere ? EntryForm.OtherPage : EntryForm.None, .., pieces, "");
    }

    // Taken for the entry's link, a stray tag would make the real link its label, which a fix rewrites.
    private static bool IsLeftOpenBeforeLink(ReadOnlySpan<char> rest) =>
        !rest.Contains("</a>", StringComparison.OrdinalIgnoreCase) && rest.Contains("](", StringComparison.Ordinal);

    // kramdown takes any line with a bare pipe for a table.
    private bool MakesTable(EntryContent content) =>
        inlines.Dialect.HasFlag(Dialect.Jekyll)
        && !anyLinkCounts
        && Array.Exists(content.Label, piece => piece.Kind == PieceKind.Text && piece.Markdown.Replace("\\|", "").Contains('|'));

    private EntryContent? ReadWikilink(string text)
    {
        var start = text.IndexOf("[[", StringComparison.Ordinal);
        var close = start < 0 ? -1 : text.IndexOf("]]", start, StringComparison.Ordinal);
        if (close < 0 || text.AsSpan(0, start).ContainsAny('[', '`') || text.AsSpan(close).StartsWith("]](#"))
        {
            return null;
        }

        var end = text.Length - text.AsSpan(close).TrimStart(']').Length;
        var url = text[(start + 2)..close].Split('|')[0];
        var hash = anyLinkCounts ? 0 : OwnPageUrl.HashIn(url, pagePath, isWikilink: true);
        if (hash < 0)
        {
            return null;
        }

        return new EntryContent(
            text,
            EntryForm.Wiki,
            start..end,
            [Piece.Plain(url[(url.LastIndexOf('#') + 1)..])],
            url[hash..]
        )
        {
            OwnFile = url[..hash],
            UrlSource = (start + 2)..(start + 2 + url.Length),
        };
    }

    // Such as [a]b](#ab), or a link inside a link: other tools write both.
    private static EntryContent? ReadBrokenLink(string text, Piece[] pieces)
    {
        var (start, middle) = (text.IndexOf('['), text.IndexOf("](#", StringComparison.Ordinal));
        if (
            start < 0
            || middle < start
            || !Array.Exists(pieces, piece => piece.Kind == PieceKind.Text && piece.Text.Contains("(#", StringComparison.Ordinal))
        )
        {
            return null;
        }

        var close = text.IndexOf(')', middle) is >= 0 and var found ? found : text.Length;
        return new EntryContent(
            text,
            EntryForm.Broken,
            start..Math.Min(close + 1, text.Length),
            [Piece.Plain(text[(start + 1)..middle])],
            text[(middle + 2)..close]
        );
    }

    private EntryContent FromLink(string text, LinkInline link, string url)
    {
        var (start, end) = (link.Span.Start, link.Span.End + 1);
        var content = new EntryContent(text, EntryForm.Indirect, start..end, inlines.Flatten(link), url);
        var close =
            link.Reference is null && !link.UrlSpan.IsEmpty
                ? text.LastIndexOf("](", link.UrlSpan.Start, StringComparison.Ordinal)
                : -1;
        var labelEnd = link.LastChild?.Span.End + 1 ?? start + 1;
        return close <= start
            ? content with
            {
                LabelSource = (start + 1)..Math.Clamp(labelEnd, start + 1, end),
            }
            : content with
            {
                Form = EntryForm.Inline,
                LabelSource = (start + 1)..close,
                UrlSource = link.UrlSpan.Start..(link.UrlSpan.End + 1),
            };
    }

    private EntryContent FromTag(string text, HtmlInline tag, string url, int line)
    {
        const string Closer = "</a>";
        var (start, labelStart) = (tag.Span.Start, tag.Span.End + 1);
        var close = text.IndexOf(Closer, labelStart, StringComparison.OrdinalIgnoreCase);
        var label = close < 0 ? text[labelStart..] : text[labelStart..close];
        var content = new EntryContent(
            text,
            EntryForm.Indirect,
            start..(close < 0 ? text.Length : close + Closer.Length),
            inlines.Read(label, line),
            url
        )
        {
            LabelSource = labelStart..(labelStart + label.Length),
        };
        return close >= 0 && Html.AttributeRange(text[start..labelStart], "href") is { } href
            ? content with
            {
                UrlSource = (start + href.Start.Value)..(start + href.End.Value),
            }
            : content;
    }
}
