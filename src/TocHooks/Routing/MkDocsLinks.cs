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

    /// <summary>A link such as <c>/oak.md</c> starts from <c>docs_dir</c>, and is not left to the browser.</summary>
    public bool LooksUpRootedLinks { get; init; }

    /// <summary>The same, for the entries of <c>nav</c>.</summary>
    public bool LooksUpRootedEntries { get; init; }

    /// <summary>The former pages whose URLs are redirected, as paths from <c>docs_dir</c>.</summary>
    public IReadOnlyList<string> Redirected { get; init; } = [];

    /// <summary>Takes a path from <c>docs_dir</c>. A page that is left out is still MkDocs's, as a draft or a snippet.</summary>
    public Func<string, bool> LeavesOut { get; init; } = _ => false;

    private string Docs => Mounts[0].Folder;

    public override IEnumerable<string> RoutesOf(string page, IPageTree tree) => PlaceOf(page) is { } place ? [RouteOf(place)] : [];

    public override IEnumerable<string> Spellings(string path, LocalLink old, Origin from) =>
        base.Spellings(path, old, IsEntry(old) && Config is not null ? TopOfSite(from) : from);

    // pymdownx numbers its tabs and the lines of code, as in "__tabbed_1_2". "__init__" would be a heading's.
    public override bool MayMake(string id) => id.LastIndexOf("__", StringComparison.Ordinal) == 0;

    public override IEnumerable<string> IdsIn(ParsedText page) =>
        base.IdsIn(page).Concat(SlugsTabs ? Outside(Tab(), page).SelectMany(tab => IdsOf(tab, page)) : []);

    // An empty path stands for something that cannot be read here.
    public override IEnumerable<string> IncludesIn(ParsedText page) => Outside(Snippet(), page).SelectMany(PathsIn);

    public override IEnumerable<string?> Included(string include, Origin from)
    {
        // Lines or a section may follow the path, as in "oak.md:3:5".
        var path = include.Split(':')[0];
        var found = SnippetFolders.Select(folder => path.Length > 0 ? FileAt(from, folder, path) : null);
        return [found.FirstOrDefault(file => file is not null)];
    }

    protected override IEnumerable<(string Lead, string Folder)> Roots(Origin from) => Mounts is [var docs] ? [("/", docs.Folder)] : [];

    protected override Target InSite(LocalLink link, Origin from)
    {
        if (link.Source.Syntax == LinkSyntax.Html)
        {
            return InRawHtml(link.Path, from);
        }

        var isEntry = IsEntry(link);
        var isRooted = link.Path[0] == '/';
        var builtFrom = isEntry ? TopOfSite(from) : from;
        var isLookedUp = !isRooted || (isEntry ? LooksUpRootedEntries : LooksUpRootedLinks);
        if (!isLookedUp)
        {
            // A plugin may look up what MkDocs leaves alone.
            var mayBeLookedUp = MakesPages && FileNames.IsMarkdown(link.Path);
            return mayBeLookedUp ? Source(from, Docs, link.Path) : InBrowser(link.Path, builtFrom);
        }

        var source = Source(from, isRooted || isEntry ? Docs : from.Folder, link.Path);

        // MkDocs lets "nav" name a draft, so that the draft can be previewed.
        if (source.State == LinkState.Resolves && (isEntry ? MountOf(source.Path) is not null : IsPublished(source.Path, from)))
        {
            return source;
        }

        // What MkDocs does not find, it leaves to the browser.
        var built = InBrowser(link.Path, builtFrom);
        if (!NamesSource(link.Path))
        {
            return built;
        }

        return First([source.State == LinkState.Resolves ? Target.Missing(source.Path) : source, built]);
    }

    private static bool IsEntry(LocalLink link) => link.Source.Kind == LinkKind.Source;

    // "oak.html" and "../v1.2" may be the URLs of pages.
    private static bool NamesSource(string written)
    {
        var extension = Path.GetExtension(written);
        return extension != ".html" && extension.Any(char.IsLetter);
    }

    private static bool IsReadme(string path) => FileNames.IsMarkdown(path) && Path.GetFileNameWithoutExtension(path) == "README";

    private static IEnumerable<string> PathsIn(Match snippet) =>
        snippet.Groups["path"].Captures.Select(path => path.Value.Trim()).Where(path => path is not ("" or [';', ..])).DefaultIfEmpty("");

    // With combine_header_slug, the id of the heading above goes in front.
    private static string[] IdsOf(Match tab, ParsedText page)
    {
        static string Slug(string title) =>
            NoWord().Replace(Markup().Replace(title, "").Trim().ToLowerInvariant(), "").Replace(' ', '-');

        var own = Slug(tab.Groups[1].Value);
        var line = page.Source.LineAt(tab.Index);
        var above = page.Headings.FindLast(heading => heading.Line < line);
        return above is null ? [own] : [own, $"{Slug(Piece.Visible(above.Pieces))}-{own}"];
    }

    private string RouteOf(string place)
    {
        var route = Route(IsReadme(place) ? UrlPath.Join(UrlPath.FolderOf(place), "index") : WithoutExtension(place));
        var isFolder = route is "" or [.., '/'];
        return UsesFolders && !isFolder ? route + "/" : route;
    }

    private Origin TopOfSite(Origin from) => new(from.Tree, UrlPath.Join(Docs, "index.md"));

    // MkDocs changes nothing in raw HTML, so a path that only names a source file does not work on the site.
    private Target InRawHtml(string written, Origin from)
    {
        var built = InBrowser(written, from);
        var isRelativeToPage = written[0] != '/' && MountOf(from.Page) is not null;
        if (built.State != LinkState.Unmatched || !isRelativeToPage)
        {
            return built;
        }

        return FileAt(from, from.Folder, written) is { } source ? Target.Missing(source) : built;
    }

    private Target InBrowser(string written, Origin from)
    {
        var built = Built(written, from);
        var isLeftOut = built.State == LinkState.Resolves && IsLeftOut(built.Path, from);
        if (built.State != LinkState.Unmatched && !isLeftOut)
        {
            return built;
        }

        if (IsRedirected(written, from))
        {
            return Target.NotChecked;
        }

        return isLeftOut ? Target.Missing(built.Path) : built;
    }

    private bool IsRedirected(string written, Origin from)
    {
        if (Redirected.Count == 0 || UrlFromTop(written, from) is not { } url)
        {
            return false;
        }

        var route = Route(url).TrimEnd('/');
        return Redirected.Any(page => RouteOf(page).TrimEnd('/') == route);
    }

    private bool IsPublished(string path, Origin from)
    {
        var givesWayToIndex = IsReadme(path) && from.Files.Find(UrlPath.Join(UrlPath.FolderOf(path), "index.md")) == Presence.File;
        return MountOf(path) is not null && !IsLeftOut(path, from) && (!givesWayToIndex || path == from.Page);
    }

    // Drafts are previewed together, so one may link to another.
    private bool IsLeftOut(string path, Origin from) => IsLeftOut(path) && !IsLeftOut(from.Page);

    private bool IsLeftOut(string path) => UrlPath.Below(Docs, path) is { } rest && LeavesOut(rest);

    [GeneratedRegex(@"===[!+]{0,2} +""(.*)""")]
    private static partial Regex Tab();

    [GeneratedRegex(@":\w[\w-]*:|</?[^>]*>")]
    private static partial Regex Markup();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex NoWord();

    // A snippet, a block of them, or a page of reference from mkdocstrings.
    [GeneratedRegex(
        @"(?<![;-])-+8<-+(?: +[""'](?<path>[^""'\n]+)[""']|[ \t]*\r?\n(?:(?<path>[^<\n]*)\n)*[ \t]*-+8<-+[ \t]*\r?$)|^::: \w|\{%-? *include",
        RegexOptions.Multiline
    )]
    private static partial Regex Snippet();
}
