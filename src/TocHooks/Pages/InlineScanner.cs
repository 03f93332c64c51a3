using System.Buffers;
using Markdig.Helpers;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Pages;

/// <summary>
/// Finds the links and tags of running text by CommonMark's rules, in linear time. Markdig's inline pass is quadratic
/// on some text, and most of its work is emphasis, which has no bearing on links.
/// </summary>
internal sealed class InlineScanner(PageBody body, Definitions definitions, Dialect dialect)
{
    private const int LongestWikilink = 1024;

    private static readonly SearchValues<char> Signs = SearchValues.Create("\\`<[]!{$");

    private static readonly SearchValues<char> AutolinkEnds = SearchValues.Create("<> \t\r\n");

    private readonly List<Opener> openers = [];
    private readonly HashSet<int> unclosedBackticks = [];
    private readonly HashSet<string> missingClosers = [];

    private string text = "";
    private int offset;
    private int end;

    // A link cannot hold a link, so the brackets that are open when one ends can open no more than an image.
    private int lastLinkStart;

    /// <summary>Scans a part of <paramref name="content"/>, which stands at <paramref name="at"/> in the page.</summary>
    public void Scan(string content, Range part, int at)
    {
        text = content;
        offset = at;
        end = part.End.Value;
        lastLinkStart = -1;
        openers.Clear();
        unclosedBackticks.Clear();
        missingClosers.Clear();
        var position = part.Start.Value;
        while (Rest(position).IndexOfAny(Signs) is >= 0 and var distance)
        {
            position += distance;
            position += Step(position);
        }
    }

    private static int AutolinkLength(ReadOnlySpan<char> rest)
    {
        var close = rest[1..].IndexOfAny(AutolinkEnds) + 1;
        var isAutolink = close > 0 && rest[close] == '>' && (UrlPath.HasScheme(rest[1..close]) || rest[..close].Contains('@'));
        return isAutolink ? close + 1 : 0;
    }

    // "$5 and $6" is no formula.
    private static int FormulaLength(ReadOnlySpan<char> rest)
    {
        var close = rest[1..].IndexOfAny('$', '\n') + 1;
        var isClosed = close > 0 && rest[(close - 1)..] is [not (' ' or '\\'), '$', ..];
        var isFormula = isClosed && rest[(close + 1)..] is not [>= '0' and <= '9', ..];
        return isFormula ? close + 1 : 1;
    }

    private ReadOnlySpan<char> Rest(int position) => text.AsSpan(position, end - position);

    private Range InPage(int start, int stop) => (offset + start)..(offset + stop);

    private int Step(int position)
    {
        var rest = Rest(position);
        return rest switch
        {
            ['\\', ..] => LinkTail.IsEscape(rest, 0) ? 2 : 1,
            ['`', ..] => Prose.CodeSpanLength(rest, unclosedBackticks),
            ['$', '$', ..] when dialect.HasFlag(Dialect.Obsidian) => Math.Max(2, LengthThrough(position, "$$")),
            ['$', not (' ' or '\n'), ..] when dialect.HasFlag(Dialect.Obsidian) => FormulaLength(rest),
            ['<', '!', '-', '-', ..] => LengthThrough(position, "-->"),
            ['<', '?', ..] => LengthThrough(position, "?>"),
            ['{', '/', '*', ..] when dialect.HasFlag(Dialect.Mdx) => LengthThrough(position, "*/}"),
            ['<', ..] => AutolinkOrTag(position),
            ['!', '[', not '^', ..] => 1 + Open(position + 1, isImage: true),
            ['[', ..] => Open(position, isImage: false),
            [']', ..] => 1 + Close(position),
            _ => 1,
        };
    }

    private int LengthThrough(int position, string closer)
    {
        var found = missingClosers.Contains(closer) ? -1 : Rest(position + 2).IndexOf(closer);
        if (found < 0)
        {
            missingClosers.Add(closer);
            return 1;
        }

        return 2 + found + closer.Length;
    }

    private int AutolinkOrTag(int position)
    {
        var rest = Rest(position);
        if (AutolinkLength(rest) is > 0 and var length)
        {
            return length;
        }

        var slice = new StringSlice(text, position, end - 1);
        if (rest is not ['<', not '!', ..] || !HtmlHelper.TryParseHtmlTag(ref slice, out _))
        {
            return 1;
        }

        var stop = Math.Min(slice.Start, end);
        body.AddTag(text[position..stop], offset + position);
        return stop - position;
    }

    private int Open(int position, bool isImage)
    {
        var rest = Rest(position);
        var close = WikilinkTextLength(rest);
        if (close <= 0)
        {
            openers.Add(new Opener(position, isImage, body.Links.Count));
            return 1;
        }

        var inner = rest.Slice(2, close);
        var url = inner.IndexOf('|') is >= 0 and var bar ? inner[..bar].TrimEnd('\\') : inner;
        var start = position + 2;
        body.Add(
            new PageLink(
                url.ToString(),
                LinkSyntax.Wiki,
                offset + position,
                InPage(start, start + url.Length),
                InPage(start, start + close)
            )
            {
                IsImage = isImage,
            }
        );
        return close + 4;
    }

    /// <summary>The length of the text inside the <c>[[wikilink]]</c> that starts here, or 0 if none does.</summary>
    private int WikilinkTextLength(ReadOnlySpan<char> rest)
    {
        if (!dialect.HasFlag(Dialect.Obsidian) || !rest.StartsWith("[["))
        {
            return 0;
        }

        var length = rest[2..Math.Min(rest.Length, LongestWikilink)].IndexOf("]]");
        return length > 0 && !rest.Slice(2, length).ContainsAny('\r', '\n', '[') ? length : 0;
    }

    /// <summary>Gives the length of what the link takes after its bracket.</summary>
    private int Close(int position)
    {
        if (openers is not [.., var opener])
        {
            return 0;
        }

        openers.RemoveAt(openers.Count - 1);
        if ((!opener.IsImage && opener.Position < lastLinkStart) || ReadLink(opener, position, out var length) is not { } link)
        {
            return 0;
        }

        if (opener.IsImage)
        {
            // What stands in an image's label is only its alt text.
            body.Links.RemoveRange(opener.LinksBefore, body.Links.Count - opener.LinksBefore);
            link = link with { IsImage = true };
        }
        else
        {
            lastLinkStart = opener.Position;
        }

        body.Add(link);
        return length;
    }

    private PageLink? ReadLink(Opener opener, int close, out int length)
    {
        var start = offset + opener.Position;
        var label = InPage(opener.Position + 1, close);
        var tail = Rest(close + 1);
        length = LinkTail.InlineLength(tail, out var url);
        if (length < 0 && dialect.HasFlag(Dialect.PythonMarkdown))
        {
            length = SpacedUrl.InlineLength(tail, out url);
        }

        if (length >= 0)
        {
            var written = InPage(close + 1 + url.Start.Value, close + 1 + url.End.Value);
            return new PageLink(HtmlHelper.Unescape(tail[url].ToString()), LinkSyntax.Inline, start, written, label);
        }

        length = Math.Max(0, LinkTail.LabelLength(tail));
        var own = text.AsSpan(opener.Position, close + 1 - opener.Position);
        if (length <= 2 && LinkTail.LabelLength(own) != own.Length)
        {
            return null;
        }

        var name = length > 2 ? tail[1..(length - 1)] : own[1..^1];
        if (definitions.Find(name) is not var (defined, place))
        {
            return null;
        }

        return new PageLink(defined, LinkSyntax.Reference, start, place, label);
    }

    private readonly record struct Opener(int Position, bool IsImage, int LinksBefore);
}
