using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace TocHooks.Tests.Support;

internal sealed record PageHeading(int Level, string Text, string Fragment, bool IsBelowToc, bool IsNested);

internal sealed record PageEntry(int Depth, string Label, string Target);

/// <summary>What a reader of some HTML sees. It shares no code with the engine, so that it can check it.</summary>
internal sealed partial class RenderedPage
{
    public RenderedPage(string html)
    {
        UrlPath =
        [
            .. Url()
                .Matches(Comment().Replace(html, ""))
                .Select(match => Uri.UnescapeDataString(WebUtility.HtmlDecode(match.Groups["url"].Value))),
        ];
        var (lists, containers, tables, state) = (0, 0, 0, 0);
        var (taken, previous) = (new HashSet<string>(), "");
        (StringBuilder? text, string target, int level) = (null, "", 0);

        // U+0002 fences a footnote's number, which counts in a fragment and not in a label.
        var body = FootnoteMark().Replace(html.Split("<section class=\"footnotes\"")[0], "\u0002$1\u0002");
        foreach (var token in Token().Matches(body).Select(match => match.Value))
        {
            var tag = TagName().Match(token).Groups[1].Value.ToLowerInvariant();
            var step = token.StartsWith("</", StringComparison.Ordinal) ? -1 : 1;
            state =
                token.StartsWith("<!-- toc ", StringComparison.Ordinal) ? 1
                : token is "<!-- tocstop -->" or "<!-- /toc -->" ? 2
                : state;
            lists += tag is "ul" or "ol" ? step : 0;
            tables += tag == "table" ? step : 0;

            // A cell closes the items that its author left open.
            containers += tag is "li" or "blockquote" && tables == 0 ? step : 0;
            var isHeading = tag is ['h', >= '1' and <= '6'];
            if (step > 0 && (isHeading || (tag == "a" && state == 1)))
            {
                (text, level) = (new StringBuilder(), isHeading ? tag[1] - '0' : 0);
                target = Uri.UnescapeDataString(WebUtility.HtmlDecode(Target().Match(token).Groups[1].Value));
            }
            else if (step < 0 && isHeading && text is not null)
            {
                var slug = NotInGitHubSlug()
                    .Replace(text.ToString().Replace("İ", "i\u0307").ToLowerInvariant(), "")
                    .Replace(' ', '-');
                var fragment =
                    previous == $"<h{level}>"
                        ? ""
                        : Enumerable.Range(0, int.MaxValue).Select(n => n == 0 ? slug : $"{slug}-{n}").First(taken.Add);
                Headings.Add(new PageHeading(level, Seen(text), fragment, state == 2, containers > 0));
                Ids.Add(target);
                text = null;
            }
            else if (step < 0 && tag == "a" && level == 0 && text is not null)
            {
                Entries.Add(new PageEntry(lists - 1, Seen(text), target));
                text = null;
            }
            else
            {
                // U+0001 stands for a break that shows as white space but is no part of the text.
                text?.Append(
                    tag == "br" ? "\u0001"
                    : token.StartsWith('<') && token.Length > 1 ? ""
                    : WebUtility.HtmlDecode(token)
                );
            }

            previous = token;
        }
    }

    /// <summary>The headings, each with the fragment that GitHub's rule gives it.</summary>
    public List<PageHeading> Headings { get; } = [];

    /// <summary>The ids that the headings have in the HTML itself.</summary>
    public List<string> Ids { get; } = [];

    /// <summary>Where every link and image leads.</summary>
    public List<string> UrlPath { get; }

    /// <summary>The links between the markers.</summary>
    public List<PageEntry> Entries { get; } = [];

    public static RenderedPage ByMarkdig(string markdown) => new(Markdig.Markdown.ToHtml(markdown));

    public static RenderedPage ByCmark(Sandbox box, string markdown, bool rawHtml = true) =>
        new(
            box.Run(
                    Programs.Require("cmark-gfm"),
                    [
                        .. rawHtml ? ["--unsafe"] : Array.Empty<string>(),
                        "-e",
                        "table",
                        "-e",
                        "strikethrough",
                        "-e",
                        "autolink",
                        "-e",
                        "tagfilter",
                        "-e",
                        "footnotes",
                    ],
                    Encoding.UTF8.GetBytes(markdown)
                )
                .Exits(0)
                .Output
        );

    private static string Seen(StringBuilder text) =>
        Space().Replace(string.Concat(text.ToString().Split('\u0002').Where((_, part) => part % 2 == 0)), " ").Trim();

    [GeneratedRegex("""<!--(?:-?>|.*?-->)|<[?!][^>]*>|</?[a-zA-Z](?:"[^"]*"|[^>])*>|[^<]+|<""", RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex("""<sup class="footnote-ref"><a [^>]*>(\d+)</a></sup>""")]
    private static partial Regex FootnoteMark();

    [GeneratedRegex("""<(?:a|img)\s(?:[^>]*?\s)??(?:href|src)=(?:"(?<url>[^"]*)"|'(?<url>[^']*)'|(?<url>[^\s>]+))""")]
    private static partial Regex Url();

    [GeneratedRegex("<!--.*?-->", RegexOptions.Singleline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"^</?([a-zA-Z][\w-]*)")]
    private static partial Regex TagName();

    [GeneratedRegex(" (?:href=\"#|id=\")([^\"]*)\"")]
    private static partial Regex Target();

    [GeneratedRegex(@"[^\p{L}\p{M}\p{Nd}\p{Nl}\p{Pc}\u200c\u200d\- ]")]
    private static partial Regex NotInGitHubSlug();

    [GeneratedRegex(@"[\s\u0001]+")]
    private static partial Regex Space();
}
