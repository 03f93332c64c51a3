using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>Jekyll fails its build on a dead <c>link</c> or <c>post_url</c> tag, and GitHub Pages turns a link to a page's source into its URL.</summary>
internal sealed partial record JekyllLinks : SiteLinks
{
    /// <summary>A page is built as a folder's index.</summary>
    public bool IsPretty { get; init; }

    // Without front matter a file is only copied, unless a plugin builds it, as its tags then show.
    public override bool Takes(string text) => FrontMatter.OpensYaml(text) || Tag().IsMatch(text);

    public override bool IsPartial(string path) => path.Contains("_includes/", StringComparison.Ordinal);

    // Posts and collections follow patterns of their own.
    public override IEnumerable<string> RoutesOf(string page, IPageTree tree) =>
        tree.FrontMatterOf(page, "permalink").FirstOrDefault() is { } own ? [Route(own)]
        : base.RoutesOf(page, tree)
            .Where(route => !$"/{route}".Contains("/_", StringComparison.Ordinal))
            .Select(route => IsPretty && route is not ("" or [.., '/']) ? route + "/" : route);

    public override IEnumerable<string> Spellings(string path, LocalLink old, Origin from) =>
        old.Source.Kind == LinkKind.Name
            ?
            [
                WithoutExtension(
                    path[
                        (
                            path.LastIndexOf("_posts/", StringComparison.Ordinal) is >= 0 and var posts
                                ? posts + "_posts/".Length
                                : 0
                        )..
                    ]
                ),
            ]
            : base.Spellings(path, old, from);

    public override IEnumerable<string> IncludesIn(ParsedText page) =>
        Active(Include(), page).Select(match => (match.Groups[1].Success ? "./" : "") + match.Groups[2].Value);

    public override IEnumerable<string?> Included(string include, Origin from) =>
        [
            include.StartsWith("./", StringComparison.Ordinal)
                ? FileAt(from, from.Folder, include)
                : FileAt(from, Mounts is [var source, ..] ? source.Folder : "", "_includes/" + include),
        ];

    protected override IEnumerable<PageLink> OnPage(ParsedText page) =>
        page.Body.Links.Concat(
            Active(Tag(), page).Select(match => Literal(match, match.Groups["post"].Success ? LinkKind.Name : LinkKind.Source))
        );

    protected override Target InSite(LocalLink link, Origin from)
    {
        var (written, source) = (link.Path, Mounts[0].Folder);
        return link.Source.Kind switch
        {
            LinkKind.Source => Source(from, source, written) with { Form = LinkForm.Ref },
            LinkKind.Name => ((string[])[".md", ".markdown", ".html"])
                .SelectMany(ending => from.Tree.Search.Named(UrlPath.NameOf(written) + ending))
                .FirstOrDefault(path =>
                    UrlPath.Below(source, path) is { } rest && $"/{rest}".Contains("/_posts/", StringComparison.Ordinal)
                )
                is { } post
                ? Target.File(post) with { Form = LinkForm.Xref }
                : Target.Missing(UrlPath.Join(source, $"_posts/{written}.md")),
            _ when written[0] == '/' && FileNames.IsMarkdown(written) => Source(from, source, written),
            _ => base.InSite(link, from),
        };
    }

    // Liquid passes over what stands between raw tags.
    private static IEnumerable<Match> Active(Regex pattern, ParsedText page)
    {
        var raw = Raw().Matches(page.Source.Text);
        return Outside(pattern, page)
            .Where(match => !raw.Any(range => match.Index > range.Index && match.Index < range.Index + range.Length));
    }

    [GeneratedRegex(@"\{%-? *(?:link|(?<post>post_url)) +(?<path>[^\s{%][^{%\n]*?)(?<closer> *-?%\})(?<fragment>#[^\s)""]+)?")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\{%-? *include(_relative)? +([^\s%]+)")]
    private static partial Regex Include();

    [GeneratedRegex(@"\{%-? *(raw|comment) *-?%\}.*?(?:\{%-? *end\1 *-?%\}|\z)", RegexOptions.Singleline)]
    private static partial Regex Raw();
}
