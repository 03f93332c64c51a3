using TocHooks.Files.Data;
using TocHooks.Findings;
using TocHooks.Pages;

namespace TocHooks.Files.Sites;

/// <summary>The URLs in a site's own table of contents, as links.</summary>
internal static class Navigation
{
    public static List<PageLink> OfDocFx(string text) =>
    [
        .. from node in Read(text).All
        from member in node.Members
        let isName = member.Key is "uid" or "topicUid" or "homepageUid"
        where member.Value.Text is not null && (isName || member.Key is "href" or "topicHref" or "tocHref" or "homepage")
        select Link(member.Value, isName ? LinkKind.Name : LinkKind.Source),
    ];

    // Plugins read patterns there too.
    public static List<PageLink> OfMkDocs(string text) =>
    [
        .. from node in Read(text)["nav"].All
        where node.Text is not (null or "..." or ['!', ..]) && !node.Text.AsSpan().ContainsAny("*|{")
        select Link(node, LinkKind.Source),
    ];

    private static PageLink Link(Node node, LinkKind kind) =>
        new(node.Text!, LinkSyntax.Literal, node.Place.Start.Value, node.Place, node.Place.Start..node.Place.Start) { Kind = kind };

    private static Node Read(string text)
    {
        try
        {
            return YamlReader.Read(text);
        }
        catch (FindingException error)
        {
            var message = $"the file cannot be parsed, so its links are not judged: {error.Finding.Headline}";
            throw new FindingException(new Finding(error.Finding.Line, Codes.File, message) { IsWarning = true });
        }
    }
}
