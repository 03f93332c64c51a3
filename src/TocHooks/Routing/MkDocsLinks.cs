using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>MkDocs looks a relative Markdown link up in <c>docs_dir</c>, and leaves any other URL to the browser.</summary>
internal sealed partial record MkDocsLinks : SiteLinks
{
    public bool UsesFolders { get; init; } = true;

    /// <summary>Tabs get ids from their titles.</summary>
    public bool SlugsTabs { get; init; }

    /// <summary>Where snippets are looked for.</summary>
    public IReadOnlyList<string> SnippetFolders { get; init; } = [];

    public override IEnumerable<string> RoutesOf(string page, IPageTree tree) =>
        PlaceOf(page) is { } place
            ?
            [
                FileNames.IsReadme(UrlPath.NameOf(place)) ? Route(UrlPath.Join(UrlPath.FolderOf(place), "index"))
                : Route(WithoutExtension(place)) is var route && UsesFolders && route is not ("" or [.., '/']) ? route + "/"
                : route,
            ]
            : [];

    // pymdownx numbers its tabs and the lines of code, as in "__tabbed_1_2". "__init__" would be a heading's.
    public override bool MayMake(string id) => id.LastIndexOf("__", StringComparison.Ordinal) == 0;

    public override IEnumerable<string> IdsIn(ParsedText page) =>
        base.IdsIn(page).Concat(SlugsTabs ? Outside(Tab(), page).SelectMany(tab => IdsOf(tab, page)) : []);

    public override IEnumerable<string> IncludesIn(ParsedText page) => Outside(Snippet(), page).Select(match => match.Groups["path"].Value);

    public override IEnumerable<string?> Included(string include, Origin from) =>
        [
            SnippetFolders
                .Where(_ => include.Length > 0)
                .Select(folder => FileAt(from, folder, include.Split(':')[0]))
                .FirstOrDefault(path => path is not null),
        ];

    protected override IEnumerable<(string Lead, string Folder)> Roots(Origin from) =>
        Mounts is [var docs] ? [("/", docs.Folder), ("", docs.Folder)] : [];

    protected override Target InSite(LocalLink link, Origin from)
    {
        var (written, docs) = (link.Path, Mounts[0].Folder);
        if (link.Source.Syntax == LinkSyntax.Html || !Path.HasExtension(written) || Path.GetExtension(written) == ".html")
        {
            return Built(written, from);
        }

        var source = Source(from, written[0] == '/' || link.Source.Kind == LinkKind.Source ? docs : from.Folder, written);
        source = source.State == LinkState.Resolves && MountOf(source.Path) is null ? Target.Missing(source.Path) : source;
        return First([written[0] == '/' && source.IsDead ? Target.Unmatched : source, Built(written, from)]);
    }

    // With combine_header_slug, the id of the heading above goes in front.
    private static string[] IdsOf(Match tab, ParsedText page)
    {
        static string Slug(string title) =>
            NoWord().Replace(Markup().Replace(title, "").Trim().ToLowerInvariant(), "").Replace(' ', '-');
        var (own, line) = (Slug(tab.Groups[1].Value), page.Source.LineAt(tab.Index));
        return page.Headings.FindLast(heading => heading.Line < line) is { } above
            ? [own, $"{Slug(Piece.Visible(above.Pieces))}-{own}"]
            : [own];
    }

    [GeneratedRegex(@"===[!+]{0,2} +""(.*)""")]
    private static partial Regex Tab();

    [GeneratedRegex(@":\w[\w-]*:|</?[^>]*>")]
    private static partial Regex Markup();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex NoWord();

    // A snippet, a block of them, or a page of reference from mkdocstrings.
    [GeneratedRegex(@"-+8<-+(?: +[""'](?<path>[^""'\n]+)[""']|[ \t]*\r?$)|^::: \w|\{%-? *include", RegexOptions.Multiline)]
    private static partial Regex Snippet();
}
