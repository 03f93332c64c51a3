using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>
/// mdBook builds the pages that its summary lists, and a folder's README as <c>index.html</c>. In a link it only turns <c>.md</c>
/// into <c>.html</c>. It pulls files in with <c>{{#include}}</c>.
/// </summary>
internal sealed partial record MdBookLinks : SiteLinks
{
    public const string Summary = "SUMMARY.md";

    private const string Index = "index.md";

    /// <summary>The paths of the pages that the summary lists.</summary>
    public IReadOnlySet<string> Chapters { get; init; } = new HashSet<string>();

    /// <summary>The keys of <c>output.html.redirect</c>, without the first slash. One may end in an anchor.</summary>
    public IReadOnlySet<string> Redirects { get; init; } = new HashSet<string>();

    /// <summary>False where the preprocessor <c>index</c> is turned off.</summary>
    public bool RenamesReadmes { get; init; } = true;

    public override IEnumerable<string> RoutesOf(string page, IPageTree tree) => base.RoutesOf(NameInLinks(page), tree);

    public override IEnumerable<string> Spellings(string path, LocalLink old, Origin from) =>
        base.Spellings(NamesSource(old, from) ? path : NameInLinks(path), old, from);

    public override IEnumerable<string> IncludesIn(ParsedText page) => Outside(Include(), page).Select(match => match.Groups["path"].Value);

    public override IEnumerable<string?> Included(string include, Origin from) => [FileAt(from, from.Folder, include)];

    // An include counts in code too, where most of them stand.
    protected override IEnumerable<PageLink> OnPage(ParsedText page) =>
        page.Body.Links.Concat(Include().Matches(page.Source.Text).Select(match => Literal(match, LinkKind.Include)));

    protected override Target InSite(LocalLink link, Origin from)
    {
        if (NamesSource(link, from))
        {
            return Source(from, from.Folder, link.Path);
        }

        var url = UrlOf(FileNames.IsMarkdown(link.Path) ? WithoutExtension(link.Path) + ".html" : link.Path, from);
        if (url is null)
        {
            return OutsideBook(link.Path, from);
        }

        if (Redirects.Contains(url) || Redirects.Contains($"{url}#{link.Fragment}"))
        {
            return Target.NotChecked;
        }

        // mdBook changes the extension in a tag too.
        var isPagesSource = link.Path[0] != '/' && FileNames.IsMarkdown(link.Path);
        var target = isPagesSource ? Chapter(link.Path, from) : base.InSite(link, from);
        if (target.State == LinkState.NoFile && url == "index.html")
        {
            // The first chapter is also built as the book's index.
            return Target.Unmatched;
        }

        if (target.Page is { } page && IsLeftOut(page, from))
        {
            return Target.Missing(page) with { Form = target.Form };
        }

        return target;
    }

    private static bool NamesSource(LocalLink link, Origin from) =>
        link.Source.Kind == LinkKind.Include || UrlPath.NameOf(from.Page) == Summary;

    // Such a path names a neighbor on the server, such as another book. A file of the repository is not there.
    private static Target OutsideBook(string written, Origin from)
    {
        var source = Source(from, from.Folder, written);
        if (source.State != LinkState.Resolves)
        {
            return Target.Unmatched;
        }

        return Target.Missing(source.Path) with { Form = source.Form };
    }

    private string NameInLinks(string path)
    {
        var isRenamed = RenamesReadmes && FileNames.IsMarkdown(path) && FileNames.IsReadme(UrlPath.NameOf(path));
        return isRenamed ? UrlPath.Join(UrlPath.FolderOf(path), Index) : path;
    }

    private Target Chapter(string written, Origin from)
    {
        var source = Source(from, from.Folder, written);
        if (source.State == LinkState.Resolves && NameInLinks(source.Path) != source.Path)
        {
            // The link becomes README.html, which is never built.
            return Target.Missing(source.Path) with { Form = source.Form };
        }

        var mayNameReadme = source.State == LinkState.NoFile && UrlPath.NameOf(written) == Index;
        if (mayNameReadme && Built(WithoutExtension(written) + ".html", from) is { State: LinkState.Resolves } readme)
        {
            return readme with { Form = source.Form };
        }

        return source;
    }

    // A summary that lists a missing page is about to be fixed, and may then list this one.
    private bool IsLeftOut(string page, Origin from) =>
        Chapters.Contains(from.Page)
        && !Chapters.Contains(page)
        && Chapters.All(chapter => from.Files.Find(chapter) != Presence.Missing);

    [GeneratedRegex(@"(?<!\\)\{\{ *#(?:include|rustdoc_include|playground) +(?<path>[^\s:}]+)")]
    private static partial Regex Include();
}
