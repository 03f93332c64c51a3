using TocHooks.Files.Data;
using TocHooks.Findings;
using TocHooks.Routing;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Sites;

/// <summary>Reads Microsoft Learn's <c>.openpublishing</c> files, which stand beside <c>docfx.json</c> or above it.</summary>
internal static class LearnFiles
{
    private const string Publishing = ".openpublishing.publish.config.json";
    private const string Redirection = ".openpublishing.redirection";

    public static LearnSettings Read(Snapshot files, string home, Func<string, IEnumerable<string>> placesOf)
    {
        var redirected = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var repositories = new List<string>();
        foreach (var root in UrlPath.AndAbove(home).Append(""))
        {
            if (!files.HasFile(UrlPath.Join(root, Publishing)) && !files.HasFile(UrlPath.Join(root, Redirection + ".json")))
            {
                continue;
            }

            var publishing = Parse(files, UrlPath.Join(root, Publishing));
            repositories.AddRange(PathsFrom(root, publishing["dependent_repositories"].Each.SelectMany(other => other["path_to_root"].Texts)));

            var beside = files.In(root).Select(entry => entry.Name).Where(name => name.StartsWith(Redirection, StringComparison.Ordinal));
            foreach (var file in PathsFrom(root, publishing["redirection_files"].Texts.Concat(beside)).Distinct())
            {
                redirected.UnionWith(SourcesIn(files, file, root));
            }
        }

        var routes = redirected.SelectMany(placesOf).Select(RouteOf).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return new LearnSettings(redirected, routes, repositories);
    }

    private static IEnumerable<string> SourcesIn(Snapshot files, string file, string root)
    {
        var rules = Parse(files, file)["redirections"].Each;
        return PathsFrom(UrlPath.FolderOf(file), rules.SelectMany(rule => rule["source_path"].Texts))
            .Concat(PathsFrom(root, rules.SelectMany(rule => rule["source_path_from_root"].Texts)));
    }

    private static IEnumerable<string> PathsFrom(string folder, IEnumerable<string> written) =>
        written.Select(path => UrlPath.Resolve(folder, path.Replace('\\', '/').TrimStart('/'))).OfType<string>().Where(path => path.Length > 0);

    private static string RouteOf(string place)
    {
        var route = Path.ChangeExtension(place, null);
        return UrlPath.NameOf(route) == "index" ? UrlPath.FolderOf(route) : route;
    }

    // A file that cannot be parsed redirects nothing.
    private static Node Parse(Snapshot files, string path)
    {
        try
        {
            return JsonReader.Read(files.TextOf(path) ?? "{}");
        }
        catch (FindingException)
        {
            return new Node();
        }
    }
}
