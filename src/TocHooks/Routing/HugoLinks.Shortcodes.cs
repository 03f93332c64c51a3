using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Trees;

namespace TocHooks.Routing;

// What Hugo's shortcodes link to, and what they pull into a page.
internal sealed partial record HugoLinks
{
    private static readonly string[] BuiltInShortcodes =
        ["ref", "relref", "figure", "highlight", "param", "youtube", "vimeo", "x", "tweet", "instagram", "gist", "qr", "details", "comment"];

    public override IEnumerable<string> IncludesIn(ParsedText page) =>
        Outside(Shortcode(), page)
            .Where(match => !BuiltInShortcodes.Contains(match.Groups["name"].Value))
            .Select(match => $"{match.Groups["name"].Value} {match.Groups["path"].Value}");

    // A shortcode lends the ids of a page whose content it shows, or else those that its template spells out.
    public override IEnumerable<string?> Included(string include, Origin from)
    {
        var parts = include.Split(' ', 2);
        var name = parts[0];
        var argument = parts[1];
        var template = TemplateOf(name, from);
        var text = template is null ? null : from.Files.TextOf(template);

        // Where the template cannot be seen, or leaves the work to a partial, its name says what it does.
        var isOpaque = string.IsNullOrWhiteSpace(text) || text.Contains("partial", StringComparison.Ordinal);
        var showsContent = ShowsContent().IsMatch(text ?? "") || (isOpaque && NameOfInclude().IsMatch(name));
        if (showsContent && argument.Length > 0 && PageOrResource(argument, from) is { State: LinkState.Resolves, Page: { } page })
        {
            return [page];
        }

        var hasUnknownIds = text is null || showsContent || MakesIds().IsMatch(text);
        return [hasUnknownIds ? null : template];
    }

    protected override IEnumerable<PageLink> OnPage(ParsedText page) => WithTemplated(page, [.. Outside(Reference(), page).Select(LinkOf)]);

    private static PageLink LinkOf(Match reference) =>
        Literal(reference, LinkKind.Source) with { IsUnquoted = !reference.Groups["quote"].Success };

    private static string QuotedIfNeeded(string path) => PlainName().IsMatch(path) ? path : $"\"{path}\"";

    private string? TemplateOf(string shortcode, Origin from) =>
        Layouts
            .Select(folder =>
                FileAt(from, folder, $"layouts/_shortcodes/{shortcode}.html") ?? FileAt(from, folder, $"layouts/shortcodes/{shortcode}.html")
            )
            .FirstOrDefault(path => path is not null);

    [GeneratedRegex(
        @"\{\{[<%] *(?:rel)?ref +(?:path=)?(?:(?<quote>[""`])(?<path>[^""`\n]+)|(?<path>\w[\w.-]*))(?<closer>(?(quote)\k<quote>) *[>%]\}\})(?<fragment>#[^\s)""]+)?"
    )]
    private static partial Regex Reference();

    [GeneratedRegex(@"^\w[\w.-]*$")]
    private static partial Regex PlainName();

    [GeneratedRegex(@"\{\{[<%] *(?<name>[\w-][\w/.-]*)(?: +(?:\w+=)?""(?<path>[^""\n]+)"")?")]
    private static partial Regex Shortcode();

    [GeneratedRegex("include|import|embed|insert|reuse|readfile|content", RegexOptions.IgnoreCase)]
    private static partial Regex NameOfInclude();

    [GeneratedRegex(@"\.(?:Raw)?Content\b|RenderShortcodes|[rR]eadFile")]
    private static partial Regex ShowsContent();

    [GeneratedRegex(@"\bid=[""']?[^""'>]*\{\{|\bpartial|^#{1,6} |<h[1-6]", RegexOptions.Multiline)]
    private static partial Regex MakesIds();
}
