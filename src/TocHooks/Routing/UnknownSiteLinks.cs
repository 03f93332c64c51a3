using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>
/// A site whose builder we do not read. A relative link to a page or a picture names its source. Any other link is matched
/// in the ways that builders commonly allow, and is not checked if none of them fits.
/// </summary>
internal sealed partial record UnknownSiteLinks : SiteLinks
{
    private static readonly string[] PageEndings = [".md", ".mdx", ".markdown", ".qmd", ".rst", ".ipynb", ".html"];
    private static readonly string[] IndexNames = ["index", "_index", "README"];
    private static readonly string[] CopiedFolders = ["public", "static"];

    /// <summary>A link without a leading dot starts from the top of the site, as in docsify.</summary>
    public bool StartsFromHome { get; init; }

    /// <summary>Whether the site has a label of some name, which a link on any of its pages can use.</summary>
    public Predicate<string> HasLabel { get; init; } = _ => false;

    public override bool HasUnknownIds => true;

    public override bool MayMake(string id) => HasLabel(id);

    public override IEnumerable<string> RoutesOf(string page, IPageTree tree) => [];

    public override IEnumerable<string> IdsIn(ParsedText page) => Outside(ExplicitId(), page).Select(match => match.Groups["id"].Value);

    // What a template or a component pulls in cannot be read, and may have any id.
    public override IEnumerable<string> IncludesIn(ParsedText page) => Include().IsMatch(page.Source.Text) ? [""] : [];

    public override Target Locate(LocalLink link, Origin from)
    {
        var written = link.Path;
        if (StartsFromHome && FileNames.IsMarkdown(written) && Match(Home, written, from) is { } fromHome)
        {
            return fromHome;
        }

        var namesSource = written[0] is not ('/' or '~' or '@') && (FileNames.IsMarkdown(written) || FileNames.IsPicture(written));
        if (!namesSource)
        {
            return AnyMatch(written, from) ?? Target.Unmatched;
        }

        var source = Source(from, from.Folder, written);
        if (!source.IsDead)
        {
            return source;
        }

        // A builder may leave a tag's URL to the browser, or look a file up from its top.
        return AnyMatch(written, from) ?? (link.Source.Syntax == LinkSyntax.Html ? Target.Unmatched : source);
    }

    public override IEnumerable<string> Spellings(string path, LocalLink old, Origin from)
    {
        var isRooted = old.Path.StartsWith('/');
        foreach (var root in RootsOf(from))
        {
            var fromRoot = root == from.Folder && !isRooted ? UrlPath.Between(root, path) : UrlPath.Below(root, path);
            foreach (var spelling in fromRoot is null ? [] : WithEndings(fromRoot))
            {
                yield return isRooted ? "/" + spelling : spelling;
                if (!isRooted)
                {
                    yield return "./" + spelling;
                }
            }
        }
    }

    private static List<string> WithEndings(string path)
    {
        if (!Array.Exists(PageEndings, ending => path.EndsWith(ending, StringComparison.Ordinal)))
        {
            return [path];
        }

        var bare = WithoutExtension(path);
        var route = IndexNames.Contains(UrlPath.NameOf(bare)) ? UrlPath.FolderOf(bare) : bare;
        var asFolder = route.Length == 0 ? "" : route + "/";
        return [path, route, asFolder, bare, bare + ".html"];
    }

    private static IEnumerable<string> RootsOf(Origin from) =>
        UrlPath.AndAbove(from.Folder).Append("").SelectMany(folder => CopiedFolders.Select(name => UrlPath.Join(folder, name)).Prepend(folder));

    private static Target? Match(string root, string written, Origin from)
    {
        if (UrlPath.Resolve(root, written.TrimStart('/')) is not { } path)
        {
            return null;
        }

        var isFromPage = root == from.Folder && written[0] != '/';
        if (from.Files.Find(path) == Presence.File)
        {
            return Target.File(path) with { Form = isFromPage ? LinkForm.FromPage : LinkForm.FromRoot, Root = isFromPage ? null : root };
        }

        var page = PageAtRoute(path, from.Files);
        return page is null ? null : Target.File(page) with { Form = LinkForm.LooseUrl, Root = isFromPage ? null : root };
    }

    private static string? PageAtRoute(string path, Snapshot files)
    {
        var route = path.EndsWith(".html", StringComparison.Ordinal) ? WithoutExtension(path) : path;
        IEnumerable<string> stems = route.Length > 0 ? [route] : [];
        if (files.Find(route) == Presence.Folder)
        {
            stems = stems.Concat(IndexNames.Select(name => UrlPath.Join(route, name)));
        }

        return stems.SelectMany(_ => PageEndings, string.Concat).FirstOrDefault(page => files.Find(page) == Presence.File);
    }

    private Target? AnyMatch(string written, Origin from)
    {
        if (written[0] != '/' && Match(from.Folder, written, from) is { } beside)
        {
            return MayMeanAnother(written, beside, from) ? Target.NotChecked : beside;
        }

        if (written[0] == '.' && UrlPath.NameOf(written) != written)
        {
            return null;
        }

        // A match from the site's own top is the likeliest. Of other matches, none is likelier than the rest.
        var matches = RootsOf(from).Select(root => Match(root, written, from)).OfType<Target>().DistinctBy(match => match.Path).ToList();
        if (matches.Count <= 1)
        {
            return matches.FirstOrDefault();
        }

        return matches.Find(match => match.Root == Mounts[0].Folder) ?? Target.NotChecked;
    }

    // Many builders serve "oak.md" as "oak/", and a route in it then starts one folder deeper.
    private static bool MayMeanAnother(string written, Target beside, Origin from) =>
        beside.Form == LinkForm.LooseUrl
        && !IndexNames.Contains(Path.GetFileNameWithoutExtension(from.Page))
        && Match(WithoutExtension(from.Page), written, from) is { } deeper
        && deeper.Path != beside.Path;

    // As in "{#oak}", Nextra's "[#oak]", MyST's "(oak)=" and ":name: oak", and docsify's ":id=oak".
    [GeneratedRegex(@"(?<!\{)\{(?![{%])(?:[^{}\n#]{0,80}[ :*])?#(?<id>[\w:.-]+)[^{}\n]{0,80}\}|\[#(?<id>[\w:.-]+)\]|^\((?<id>[^()\s]+)\)=|:(?:id=|name: +)(?<id>[\w:.-]+)", RegexOptions.Multiline)]
    private static partial Regex ExplicitId();

    [GeneratedRegex(@"^import .*\.mdx?['""]|\{[%{<]+[-#]? *include|\{include\}|\{eval-rst\}|@include|<include|:include|-8<-|^::: \w+\.", RegexOptions.Multiline)]
    private static partial Regex Include();
}
