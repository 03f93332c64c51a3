using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>Whether jekyll-relative-links turns the path of a source file into its URL.</summary>
internal enum RelativeLinks
{
    /// <summary>The site does not say. GitHub Pages turns the plugin on, and Jekyll itself does not.</summary>
    Maybe,
    On,
    Off,
}

/// <summary>Jekyll fails its build on a dead <c>link</c> or <c>post_url</c> tag, and leaves any other URL to a plugin or the browser.</summary>
internal sealed partial record JekyllLinks : SiteLinks
{
    private const string TocId = "markdown-toc";

    private static readonly string[] PostExtensions = [".md", ".markdown", ".html"];

    public JekyllRoutes Routes { get; init; } = new();

    public RelativeLinks InPages { get; init; }

    /// <summary>In posts and other collections, the plugin works only if it is told to.</summary>
    public RelativeLinks InCollections { get; init; }

    // Without front matter a file is only copied, unless a plugin builds it, as its tags then show.
    public override bool Takes(string text) => FrontMatter.OpensYaml(text) || Tag().IsMatch(text);

    public override bool IsPartial(string path) => path.Contains("_includes/", StringComparison.Ordinal);

    public override LinkForm FormOfSourceLinks(Origin from) =>
        Config is null || PluginFor(from) == RelativeLinks.On ? LinkForm.FromPage : LinkForm.BuiltUrl;

    public override IEnumerable<string> RoutesOf(string page, IPageTree tree)
    {
        var redirects = tree.FrontMatterOf(page, "redirect_from").Select(Route);
        return Routes.UrlOf(page, tree) is { } own ? redirects.Prepend(Route(own)) : redirects;
    }

    public override IEnumerable<string> Spellings(string path, LocalLink old, Origin from) =>
        old.Source.Kind switch
        {
            LinkKind.Name => Routes.IsPost(path) ? [WithoutExtension(path.Split("_posts/")[^1])] : [],
            LinkKind.Source => Routes.NameOf(path) is { } name ? [name] : [],
            LinkKind.Route => SpellingsAfterBase(path, old, from),
            _ => base.Spellings(path, old, from).Select(url => WithBase(url, old)).Concat(SpellingsForPlugin(path, from)),
        };

    public override IEnumerable<string> IdsIn(ParsedText page) =>
        Outside(OwnToc(), page).Any() ? base.IdsIn(page).Append(TocId) : base.IdsIn(page);

    // Each entry of kramdown's TOC has its heading's id after this prefix.
    public override bool MayMake(string id) => id.StartsWith(TocId + "-", StringComparison.Ordinal);

    public override IEnumerable<string> IncludesIn(ParsedText page) =>
        Active(Include(), page).Select(match => (match.Groups[1].Success ? "./" : "") + match.Groups[2].Value);

    public override IEnumerable<string?> Included(string include, Origin from)
    {
        var isRelative = include.StartsWith("./", StringComparison.Ordinal);
        return [isRelative ? FileAt(from, from.Folder, include) : FileAt(from, Routes.Source, "_includes/" + include)];
    }

    protected override IEnumerable<PageLink> OnPage(ParsedText page)
    {
        var tags = Active(Tag(), page).Select(match => Literal(match, match.Groups["post"].Success ? LinkKind.Name : LinkKind.Source));
        var urls = Active(AfterBase(), page).Concat(Active(Filtered(), page)).Select(match => Literal(match, LinkKind.Route));
        return WithTemplated(page, [.. tags, .. urls]);
    }

    protected override Target InSite(LocalLink link, Origin from) =>
        link.Source.Kind switch
        {
            LinkKind.Source => FileNamed(link.Path, from) with { Form = LinkForm.Ref },
            LinkKind.Name => PostNamed(link.Path, from),
            LinkKind.Route => Served("/" + UrlPath.Join(Base, link.Path.TrimStart('/')), from),
            _ => Plain(link, from),
        };

    // Liquid passes over what stands between raw tags.
    private static IEnumerable<Match> Active(Regex pattern, ParsedText page)
    {
        var raw = Raw().Matches(page.Source.Text);
        return Outside(pattern, page)
            .Where(match => !raw.Any(range => match.Index > range.Index && match.Index < range.Index + range.Length));
    }

    private RelativeLinks PluginFor(Origin from) => Routes.CollectionOf(from.Page) is null ? InPages : InCollections;

    private Target Plain(LocalLink link, Origin from)
    {
        var written = link.Path;
        var plugin = link.Source.Syntax == LinkSyntax.Html ? RelativeLinks.Off : PluginFor(from);
        var source = AsPluginReads(written, from);
        if (plugin == RelativeLinks.On && source.State == LinkState.Resolves)
        {
            return source;
        }

        var served = Served(written, from);
        if (served.State != LinkState.Unmatched)
        {
            return served;
        }

        if (link.Source.Syntax == LinkSyntax.Html)
        {
            return Target.Unmatched;
        }

        if (FileNames.IsMarkdown(written))
        {
            return plugin == RelativeLinks.Off && source.State == LinkState.Resolves ? Target.Missing(source.Path) : source;
        }

        // If the plugin is not known to be on, this may be a built URL that a move has broken.
        if (source.State == LinkState.Resolves)
        {
            return Target.Unmatched;
        }

        var isKnownToBeDead = plugin != RelativeLinks.Off || Routes.UrlOf(from.Page, from.Tree) is not null;
        return FileNames.IsPicture(written) && written[0] != '/' && isKnownToBeDead ? source : Target.Unmatched;
    }

    private Target Served(string written, Origin from)
    {
        if (written[0] != '/' && Routes.UrlOf(from.Page, from.Tree) is null)
        {
            return Target.Unmatched;
        }

        // A collection's folder, such as "_guides", is not copied under that name.
        var built = Built(written, from);
        var namesFolder = built.Page is null && Routes.CollectionOf(built.Path) is { } name && written.Contains($"_{name}/", StringComparison.Ordinal);
        return namesFolder ? Target.Unmatched : built;
    }

    private Target AsPluginReads(string written, Origin from)
    {
        if (UrlPath.Resolve(UrlPath.FolderOf(Routes.NameOf(from.Page) ?? ""), written) is not { } name)
        {
            // It leaves the site, so it can only work on the forge.
            return Source(from, from.Folder, written);
        }

        return FileNamed(name, from) with { Form = written[0] == '/' ? LinkForm.FromRoot : LinkForm.FromPage };
    }

    private Target FileNamed(string written, Origin from)
    {
        var name = written.TrimStart('/');
        var folder = Routes.FolderFor(name);
        var file = Source(from, folder, name);
        var hasOtherName = file.State == LinkState.Resolves && Routes.CollectionOf(file.Path) is not null && folder != Routes.CollectionsFolder;
        return hasOtherName ? Target.Missing(file.Path) : file;
    }

    private Target PostNamed(string written, Origin from)
    {
        var post = PostExtensions.SelectMany(extension => from.Tree.Search.Named(UrlPath.NameOf(written) + extension)).FirstOrDefault(Routes.IsPost);
        var target = post is null ? Target.Missing(UrlPath.Join(Routes.CollectionsFolder, $"_posts/{written}.md")) : Target.File(post);
        return target with { Form = LinkForm.Xref };
    }

    private IEnumerable<string> SpellingsForPlugin(string path, Origin from)
    {
        if (Routes.NameOf(path) is not { } name || Routes.NameOf(from.Page) is not { } own)
        {
            return [];
        }

        var relative = UrlPath.Between(UrlPath.FolderOf(own), name);
        return [relative, "./" + relative, "/" + name];
    }

    private IEnumerable<string> SpellingsAfterBase(string path, LocalLink old, Origin from)
    {
        var rooted = base.Spellings(path, old.WithUrl("/"), from).Where(url => url.StartsWith('/'));
        var styled = rooted.Select(url => old.Path.StartsWith('/') ? url : url[1..]);

        // The caller writes escapes here only if the old URL had some.
        return old.Url.Contains('%') ? styled : styled.Select(url => url.Replace(" ", "%20"));
    }

    [GeneratedRegex(@"\{%-? *(?:link|(?<post>post_url)) +(?<path>[^\s{%][^{%\n]*?)(?<closer> *-?%\})(?<fragment>#[^\s)""]+)?")]
    private static partial Regex Tag();

    // As in "[a]({{ site.baseurl }}/oak/)". A URL that goes on with another template is not known.
    [GeneratedRegex(@"\{\{-? *site\.baseurl *-?\}\}(?<path>/[^\s(){}<>""']*)(?=[\s)>""']|\z)")]
    private static partial Regex AfterBase();

    // As in "[a]({{ '/oak/' | relative_url }})".
    [GeneratedRegex(
        @"\{\{-? *(?<quote>[""'])(?<path>[^\s""'{}#:][^""'{}:\n]*)(?<closer>\k<quote> *\| *(?:relative_url|absolute_url|prepend: *site\.baseurl) *-?\}\})(?<fragment>#[^\s)""'{]+)?(?=[\s)>""']|\z)"
    )]
    private static partial Regex Filtered();

    [GeneratedRegex(@"\{:[^{}\n]*(?<=[: ])toc(?=[ }])")]
    private static partial Regex OwnToc();

    [GeneratedRegex(@"\{%-? *include(_relative)? +([^\s%]+)")]
    private static partial Regex Include();

    [GeneratedRegex(@"\{%-? *(raw|comment) *-?%\}.*?(?:\{%-? *end\1 *-?%\}|\z)", RegexOptions.Singleline)]
    private static partial Regex Raw();
}
