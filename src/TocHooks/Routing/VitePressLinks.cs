using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>VitePress takes a link to a page with <c>.md</c>, <c>.html</c> or no extension, and fails its build on one that is dead.</summary>
internal sealed partial record VitePressLinks : SiteLinks
{
    /// <summary>From a page's path below <c>srcDir</c> to the path that it is built as.</summary>
    public Func<string, string> Rewrite { get; init; } = path => path;

    public override IEnumerable<string> RoutesOf(string page, IPageTree tree) =>
        PlaceOf(page) is { } place ? [Route(WithoutExtension(Rewrite(place)))] : [];

    public override IEnumerable<string> IncludesIn(ParsedText page) => Outside(Include(), page).Select(match => match.Groups[1].Value);

    public override IEnumerable<string?> Included(string include, Origin from) =>
        [
            include[0] == '@'
                ? FileAt(from, Mounts is [var sources, ..] ? sources.Folder : from.Folder, include[1..])
                : FileAt(from, from.Folder, include),
        ];

    protected override string[] Endings(string route) =>
        [.. base.Endings(route), route is "" or [.., '/'] ? route + "index.md" : route + ".md"];

    protected override Target InSite(LocalLink link, Origin from)
    {
        var (written, isHtml) = (link.Path, link.Source.Syntax == LinkSyntax.Html);
        var folder = written[0] == '/' ? Mounts[0].Folder : from.Folder;
        if (FileNames.IsPicture(written))
        {
            return First([Source(from, folder, written), Built(written, from)]);
        }

        var route =
            FileNames.IsMarkdown(written) ? WithoutExtension(written)
            : Path.GetExtension(written) == ".html" ? written[..^".html".Length]
            : written;
        var isPage = route != written || !Path.HasExtension(written);
        var built = First([Built(route.Length == 0 ? written : route, from), Built(written, from), Built(route + ".html", from)]);
        if (built.State != LinkState.Unmatched || isHtml || !isPage)
        {
            return built;
        }

        // A page may be made from a template such as "[name].md", or be named by its source though it is rewritten.
        var source = Source(from, folder, route + (UrlPath.NameOf(route) is "" or "." or ".." ? "/index.md" : ".md"));
        return source.IsDead && MountOf(source.Path) is not null && !HasTemplate(source.Path, from) ? source
            : source.State == LinkState.NotChecked ? source
            : Target.Unmatched;
    }

    private static bool HasTemplate(string path, Origin from) =>
        UrlPath.AndAbove(UrlPath.FolderOf(path)).Append("").First(folder => from.Files.Find(folder) == Presence.Folder)
            is var nearest
        && from.Files.In(nearest).Exists(entry => entry.Name.Contains('['));

    [GeneratedRegex(@"<!-- *@include: *([^\s#{]+?)(?:[#{].*?)? *-->")]
    private static partial Regex Include();
}
