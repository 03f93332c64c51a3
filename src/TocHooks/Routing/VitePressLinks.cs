using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>
/// VitePress takes a link to a page with <c>.md</c>, <c>.html</c> or no extension, and fails its build on one that is dead. It imports
/// pictures from their sources. Any other file is published only from <c>public</c>, which is served at the root.
/// </summary>
internal sealed partial record VitePressLinks : SiteLinks
{
    /// <summary>From a page's path below <c>srcDir</c> to the path that it is built as.</summary>
    public Func<string, string> Rewrite { get; init; } = path => path;

    /// <summary>Whether <c>ignoreDeadLinks</c> covers a URL, given as VitePress compares it: <c>./oak</c> or <c>/trees/index</c>.</summary>
    public Func<string, bool> IgnoresDeadLink { get; init; } = _ => false;

    /// <summary>The server answers <c>oak</c> with <c>oak.html</c>.</summary>
    public bool HasCleanUrls { get; init; }

    /// <summary>The configuration does not show its <c>srcDir</c>, so the folder of sources is only the default.</summary>
    public bool HasUnknownSources { get; init; }

    private string Sources => Mounts[0].Folder;

    private string Public => UrlPath.Join(Sources, "public");

    public override LinkForm FormOfSourceLinks(Origin from) => LinkForm.BuiltUrl;

    public override IEnumerable<string> RoutesOf(string page, IPageTree tree)
    {
        if (PlaceOf(page) is not { } place)
        {
            return [];
        }

        return [Route(WithoutExtension(Rewrite(place)))];
    }

    public override IEnumerable<string> Spellings(string path, LocalLink old, Origin from) =>
        base.Spellings(path, old, from).Where(spelling => IsWorthWriting(spelling, path, old, from));

    public override IEnumerable<string> IncludesIn(ParsedText page) => Outside(Include(), page).Select(match => match.Groups[1].Value);

    public override IEnumerable<string?> Included(string include, Origin from)
    {
        if (include[0] != '@')
        {
            return [FileAt(from, from.Folder, include)];
        }

        return [FileAt(from, Mounts.Count > 0 ? Sources : from.Folder, include[1..])];
    }

    protected override IEnumerable<PageLink> OnPage(ParsedText page) =>
        page.Body.Links.Select(link => HasTargetOrDownload(link, page) ? link with { IsVerbatim = true } : link);

    protected override string[] Endings(string route) => [.. base.Endings(route), IsFolder(route) ? route + "index.md" : route + ".md"];

    protected override bool ServesWithoutHtml => true;

    protected override Target InSite(LocalLink link, Origin from)
    {
        if (link.Source.IsImage)
        {
            return Picture(link, from);
        }

        return IsVerbatim(link) ? Served(link.Path, from) : Linked(link.Path, from);
    }

    private static bool IsVerbatim(LocalLink link) => link.Source.Syntax == LinkSyntax.Html || link.Source.IsVerbatim;

    private static bool IsFolder(string route) => route is "" or [.., '/'];

    private static bool HasTargetOrDownload(PageLink link, ParsedText page) =>
        link is { Syntax: LinkSyntax.Inline, IsImage: false, HasUrlRange: true }
        && TargetOrDownload().IsMatch(page.Source.Text, link.UrlRange.End.Value);

    private static string WithoutPageExtension(string written) =>
        FileNames.IsMarkdown(written) || Path.GetExtension(written) == ".html" ? WithoutExtension(written) : written;

    private static Target Loose(Target target) => target.State == LinkState.Resolves ? target with { Form = LinkForm.LooseUrl } : target;

    private static bool HasTemplate(string path, Origin from)
    {
        var nearest = UrlPath.AndAbove(UrlPath.FolderOf(path)).Append("").First(folder => from.Files.Find(folder) == Presence.Folder);
        return from.Files.In(nearest).Exists(entry => entry.Name.Contains('['));
    }

    private bool IsWorthWriting(string spelling, string path, LocalLink old, Origin from)
    {
        // Vite can import a picture through "public", but warns of it.
        var start = spelling.StartsWith('/') ? Sources : from.Folder;
        var namesPublic = UrlPath.Resolve(start, spelling.TrimStart('/')) == path && UrlPath.Below(Public, path) is not null;
        if (Config is not null && namesPublic && !old.Path.Contains("public/", StringComparison.Ordinal))
        {
            return false;
        }

        if (!IsVerbatim(old))
        {
            // A link that names a page by its source keeps doing so, and one within a page starts to.
            var namesSource = old.Path.Length == 0 || FileNames.IsMarkdown(old.Path);
            return namesSource == FileNames.IsMarkdown(spelling);
        }

        if (old.Source.IsImage)
        {
            // In a tag, Vite takes a path that starts with a name for a package's.
            return spelling is ['.' or '/', ..] || old.Path is not ['.' or '/', ..];
        }

        // A server that adds the slash to a folder's name need not add ".html" to a page's.
        var needsExtension = !HasCleanUrls && RoutesOf(path, from.Tree).Any(route => !IsFolder(route));
        return !needsExtension || Path.HasExtension(spelling);
    }

    private Target Picture(LocalLink link, Origin from)
    {
        var written = link.Path;
        if (written[0] == '/')
        {
            // Both folders are at the root, so a picture may move from one to the other.
            var rooted = First([Source(from, Sources, written), Source(from, Public, written)]);
            if (rooted.State != LinkState.NoFile)
            {
                return rooted;
            }

            if (HasUnknownSources || !FileNames.IsPicture(written))
            {
                return Served(written, from);
            }

            return rooted;
        }

        var source = Source(from, from.Folder, written);
        if (source.State != LinkState.NoFile)
        {
            return source;
        }

        // An alias stands for a folder that only Vite knows, and Vite leaves some tags, such as a frame, to the browser.
        if (written[0] is '@' or '~')
        {
            return Target.Unmatched;
        }

        var served = link.Source.Syntax == LinkSyntax.Html ? Served(written, from) : Target.Unmatched;
        return served.State == LinkState.Unmatched && FileNames.IsPicture(written) ? source : served;
    }

    /// <summary>A URL that reaches the browser as it is written, so that a rooted one must have the base.</summary>
    private Target Served(string written, Origin from)
    {
        var url = UrlOf(written, from);
        if (url is not null && written[0] == '/')
        {
            url = url == Base ? "" : UrlPath.Below(Base, url);
        }

        if (url is null)
        {
            return Target.Unmatched;
        }

        if (IsFolder(url))
        {
            return BuiltFile(url + "index.html", from);
        }

        var withExtension = BuiltFile(url + ".html", from);
        if (!HasCleanUrls)
        {
            withExtension = Loose(withExtension);
        }

        return First([BuiltFile(url, from), withExtension, Loose(BuiltFile(url + "/index.html", from))]);
    }

    /// <summary>A link in Markdown, to which VitePress adds the base, and for a page the extension.</summary>
    private Target Linked(string written, Origin from)
    {
        var name = IsFolder(written) ? written + "index" : WithoutPageExtension(written);
        var isPage = name != written || !Path.HasExtension(written);
        var built = First([FileAtUrl(name + ".html", from), isPage ? Target.Unmatched : FileAtUrl(written, from)]);
        if (built.State != LinkState.Unmatched)
        {
            return built;
        }

        if (!isPage)
        {
            return UnpublishedFile(written, from);
        }

        var hasPrefix = name[0] == '/' || name.StartsWith("./", StringComparison.Ordinal);
        var isIgnored = IgnoresDeadLink(hasPrefix ? name : "./" + name);
        if (isIgnored || MakesPages)
        {
            return HasCleanUrls ? Loose(FileAtUrl(name + "/index.html", from)) : Target.Unmatched;
        }

        return UnbuiltPage(name + ".md", from);
    }

    private Target UnbuiltPage(string written, Origin from)
    {
        var source = Source(from, written[0] == '/' ? Sources : from.Folder, written);

        // VitePress passes the source's name for a page that is rewritten, and makes pages from a template such as "[name].md".
        var passes = source.State switch
        {
            LinkState.Resolves => Builds(source.Path),
            LinkState.NoFile => HasTemplate(source.Path, from),
            _ => true,
        };
        if (passes)
        {
            return source.State == LinkState.NotChecked ? source : Target.Unmatched;
        }

        return Target.Missing(source.Path) with { Form = LinkForm.BuiltUrl };
    }

    // VitePress copies no file for a link, and checks none.
    private Target UnpublishedFile(string written, Origin from)
    {
        var isRooted = written[0] == '/';
        var source = Source(from, isRooted ? Public : from.Folder, written);
        var worksOnForge = source.State == LinkState.Resolves && !isRooted;
        var isLostPicture = source.State == LinkState.NoFile && FileNames.IsPicture(written) && !HasUnknownSources;
        if (worksOnForge || isLostPicture)
        {
            return Target.Missing(source.Path) with { Form = LinkForm.BuiltUrl };
        }

        return Target.Unmatched;
    }

    private Target FileAtUrl(string written, Origin from) => UrlOf(written, from) is { } url ? BuiltFile(url, from) : Target.Unmatched;

    /// <summary>The source of the file that the build writes at exactly this path.</summary>
    private Target BuiltFile(string url, Origin from)
    {
        if (url.EndsWith(".html", StringComparison.Ordinal))
        {
            var page = Built("/" + UrlPath.Join(Base, url), from);
            if (page.State == LinkState.NotChecked)
            {
                return page;
            }

            if (page.Page is { } path && RoutesOf(path, from.Tree).Contains(Route(url)))
            {
                return page with { Form = LinkForm.BuiltUrl };
            }
        }

        var copy = UrlPath.Join(Public, url);
        if (from.Files.Find(copy) != Presence.File)
        {
            return Target.Unmatched;
        }

        return Target.File(copy) with { Form = LinkForm.BuiltUrl };
    }

    [GeneratedRegex(@"<!-- *@include: *([^\s#{]+?)(?:[#{].*?)? *-->")]
    private static partial Regex Include();

    // What follows a link's URL: perhaps a title, and then attributes, as in ){target="_self"}.
    [GeneratedRegex(@"\G>?(?: +(?:""[^""\n]*""|'[^'\n]*'))? *\)\{(?:[^{}\n]* )?(?:target|download)\b")]
    private static partial Regex TargetOrDownload();
}
