using Markdig.Helpers;
using Markdig.Syntax;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Pages;

/// <summary>A page's link definitions. Markdig knows what they say; this also finds where they say it.</summary>
internal sealed class Definitions(ParsedText parsed)
{
    private readonly Dictionary<string, LinkReferenceDefinition> byLabel = parsed
        .Blocks.GetLinkReferenceDefinitions(addGroup: false)
        .Links;

    private Dictionary<LinkReferenceDefinition, Range> Urls => field ??= FindUrls();

    // Python-Markdown takes a definition from any line, and the last of a label wins.
    private Dictionary<string, Range> Last =>
        field ??= Written()
            .Where(found => found.Label is not ['^', ..])
            .GroupBy(found => Spacing.Merge(found.Label), StringComparer.OrdinalIgnoreCase)
            .ToDictionary(alike => alike.Key, alike => alike.Last().Url, StringComparer.OrdinalIgnoreCase);

    /// <summary>The URL of a label, and where it is written.</summary>
    public (string Url, Range UrlRange)? Find(ReadOnlySpan<char> label)
    {
        if (parsed.Dialect.HasFlag(Dialect.PythonMarkdown) && Last.TryGetValue(Spacing.Merge(label.ToString()), out var last))
        {
            return (HtmlHelper.Unescape(parsed.Source.Text[last]), last);
        }

        if (Lookup(label) is not { } definition)
        {
            return null;
        }

        return (UrlOf(definition), Urls.GetValueOrDefault(definition));
    }

    // Markdig leaves the entities in a definition's URL, and takes the escapes out of its label.
    private static string UrlOf(LinkReferenceDefinition definition) => Html.Decode(definition.Url ?? "");

    private LinkReferenceDefinition? Lookup(ReadOnlySpan<char> label)
    {
        if (byLabel.Count == 0)
        {
            return null;
        }

        var unescaped = label.ToString().Replace("\\[", "[").Replace("\\]", "]").Replace("\\\\", "\\");
        return byLabel.GetValueOrDefault(Spacing.Merge(unescaped));
    }

    // A definition is the first line that spells its label and its URL.
    private Dictionary<LinkReferenceDefinition, Range> FindUrls()
    {
        var urls = new Dictionary<LinkReferenceDefinition, Range>();
        foreach (var (label, url) in Written())
        {
            if (Lookup(label) is { } definition && HtmlHelper.Unescape(parsed.Source.Text[url]) == UrlOf(definition))
            {
                urls.TryAdd(definition, url);
            }

            if (urls.Count == byLabel.Count)
            {
                break;
            }
        }

        return urls;
    }

    private IEnumerable<(string Label, Range Url)> Written()
    {
        var source = parsed.Source;
        for (var line = NextWithColon(parsed.BodyStart); line >= 0; line = NextWithColon(line + 1))
        {
            var text = source[line].TrimStart(" \t>-*+.)0123456789");
            var length = LinkTail.LabelLength(text);
            if (length < 0 || !text[length..].StartsWith(':') || parsed.IsVerbatim(line))
            {
                continue;
            }

            var rest = source.Text.AsSpan(source.End(line) - text.Length + length + 1).TrimStart(" \t");
            var isUrlOnNextLine = rest is ['\r' or '\n', ..];
            if (isUrlOnNextLine)
            {
                rest = rest.TrimStart(" \t\r\n>");
            }

            var start = source.Text.Length - rest.Length;
            if (LinkTail.UrlEnd(source.Text, start, out var url) >= 0)
            {
                yield return (text[1..(length - 1)].ToString(), url);
            }
        }
    }

    private int NextWithColon(int line)
    {
        var found = parsed.Source.Text.IndexOf("]:", parsed.Source.Start(line), StringComparison.Ordinal);
        return found < 0 ? -1 : parsed.Source.LineAt(found);
    }
}
