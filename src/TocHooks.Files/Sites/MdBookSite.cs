using TocHooks.Renderers;
using TocHooks.Routing;

namespace TocHooks.Files.Sites;

internal static class MdBookSite
{
    public static Renderer Read(SiteConfig config) =>
        config.As("mdbook", new MdBookLinks { Mounts = [new Mount(config.Folder(config.Root["book"]["src"].Text ?? "src"))] });
}
