using System.Text.RegularExpressions;
using TocHooks.Parsing;

namespace TocHooks.Pages;

internal static partial class TagUrls
{
    /// <summary>Where the URLs stand in an opening tag.</summary>
    public static IEnumerable<Range> In(string tag, string name)
    {
        string[] attributes = name switch
        {
            "a" => ["href"],
            "img" or "source" => ["src", "srcset"],
            "video" or "audio" => ["src", "poster"],
            _ => [],
        };
        return attributes.SelectMany(attribute => InAttribute(tag, attribute)).OrderBy(range => range.Start.Value);
    }

    private static IEnumerable<Range> InAttribute(string tag, string attribute)
    {
        if (Html.AttributeRange(tag, attribute) is not { } value)
        {
            return [];
        }

        if (attribute == "srcset")
        {
            return Candidate().Matches(tag[value]).Select(match => Moved(match.Groups[1], value.Start.Value));
        }

        return [value];
    }

    private static Range Moved(Group url, int by) => (by + url.Index)..(by + url.Index + url.Length);

    // A URL may hold commas, but not end in one. A width or density may follow it.
    [GeneratedRegex(@"([^\s,](?:\S*[^\s,])?)(?:,|[^,]*)")]
    private static partial Regex Candidate();
}
