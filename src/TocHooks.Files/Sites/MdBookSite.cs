using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Renderers;
using TocHooks.Routing;
using TocHooks.Text;

namespace TocHooks.Files.Sites;

internal static class MdBookSite
{
    public static Renderer Read(SiteConfig config)
    {
        var sources = config.Folder(config.Root["book"]["src"].Text ?? "src");
        var redirects = config.Root["output"]["html"]["redirect"].Members.Select(redirect => redirect.Key.TrimStart('/'));
        var hasDefaults = config.Root["build"]["use-default-preprocessors"].Text != "false";
        var namesIndex = config.Root["preprocessor"].Members.Exists(preprocessor => preprocessor.Key == "index");
        return config.As("mdbook", new MdBookLinks
        {
            Mounts = [new Mount(sources)],
            Chapters = ChaptersIn(sources, config).ToHashSet(StringComparer.Ordinal),
            Redirects = redirects.ToHashSet(StringComparer.Ordinal),
            RenamesReadmes = hasDefaults || namesIndex,
        });
    }

    private static IEnumerable<string> ChaptersIn(string sources, SiteConfig config)
    {
        if (config.Files.TextOf(UrlPath.Join(sources, MdBookLinks.Summary)) is not { } text)
        {
            return [];
        }

        return new ParsedText(new SourceText(text), Dialect.GitHub, Detail.Links)
            .Body.Links.Where(LocalLink.IsLocal)
            .Select(link => new LocalLink(link).Path)
            .Where(path => path.Length > 0)
            .Select(path => UrlPath.Resolve(sources, path))
            .OfType<string>();
    }
}
