using System.Text.RegularExpressions;
using TocHooks.Pages;

namespace TocHooks.Routing;

/// <summary>The repository's address on its forge, by which a full address can be seen to lead into the tree.</summary>
/// <param name="Place">The host and the path, with no scheme and no slash at the end.</param>
internal sealed partial record RepositoryUrl(string Place)
{
    private const string GitHub = "github.com/";

    /// <summary>Null for a text that is no such address.</summary>
    public static RepositoryUrl? Parse(string text) =>
        Own().Match(text.Trim()) is { Success: true } match ? new(match.Groups[1].Value) : null;

    /// <summary>
    /// How much of an address stands for the top of the default branch; 0 if it leads elsewhere. The rest is a rooted path,
    /// or a fragment of the front page.
    /// </summary>
    public int RootIn(string url)
    {
        if (Scheme().Match(url) is not { Success: true, Length: var start })
        {
            return 0;
        }

        if (url.AsSpan(start).StartsWith(Place, StringComparison.OrdinalIgnoreCase))
        {
            return EndOf(View().Match(url, start + Place.Length));
        }

        if (!Place.StartsWith(GitHub, StringComparison.OrdinalIgnoreCase))
        {
            return 0;
        }

        var raw = "raw.githubusercontent.com/" + Place[GitHub.Length..];
        if (!url.AsSpan(start).StartsWith(raw, StringComparison.OrdinalIgnoreCase))
        {
            return 0;
        }

        return EndOf(Branch().Match(url, start + raw.Length));
    }

    // A match that failed is empty and stands at 0.
    private static int EndOf(Match match) => match.Index + match.Length;

    /// <summary>Its addresses that stand bare or in angle brackets, which a forge shows as links too.</summary>
    public IEnumerable<PageLink> BareIn(ParsedText page)
    {
        var known = page.Body.Links.Select(link => link.UrlRange.Start.Value).ToHashSet();
        return from match in Bare().Matches(page.Source.Text)
               where RootIn(match.Value) > 0 && !known.Contains(match.Index) && page.IsProse(match.Index)
               select new PageLink(
                   match.Value,
                   LinkSyntax.Literal,
                   match.Index,
                   match.Index..(match.Index + match.Length),
                   match.Index..match.Index
               );
    }

    [GeneratedRegex(@"^https?://(?:www\.)?([^/\s?#@]+/[^/\s?#]+/[^\s?#]+?)(?:\.git)?/*$", RegexOptions.IgnoreCase)]
    private static partial Regex Own();

    [GeneratedRegex(@"^https?://(?:www\.)?", RegexOptions.IgnoreCase)]
    private static partial Regex Scheme();

    // GitLab puts "/-" before the view, and Gitea "/branch" after it.
    [GeneratedRegex(
        @"\G(?:(?:/-)?/(?:blob|tree|raw|src)(?:/branch|/refs/heads)?/(?:main|master|HEAD)(?=$|[/?#])|(?=/?(?:\?tab=readme-ov-file)?#))"
    )]
    private static partial Regex View();

    [GeneratedRegex(@"\G(?:/refs/heads)?/(?:main|master|HEAD)(?=/)")]
    private static partial Regex Branch();

    // Not in a definition, a comment or a label.
    [GeneratedRegex(
        @"https?://(?<=(?:^|[\s<(*_])https?://)(?<!\]:\s{0,8}<?https?://|<!--(?:(?!-->).){0,200})[^\s<>()\[\]""'`|\\]*[\w/](?![^\s<>)\[\]|]*[\w(\\]|[^\[\]\n]{0,200}\][(\[])",
        RegexOptions.Multiline
    )]
    private static partial Regex Bare();
}
