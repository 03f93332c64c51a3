using TocHooks.Routing;
using TocHooks.Files.Data;
using TocHooks.Renderers;
using TocHooks.Text;

namespace TocHooks.Files.Sites;

internal static class HugoSite
{
    private const string Folder = "config/_default/";

    public static string[] InFolder => [Folder + "hugo.toml", Folder + "hugo.yaml", Folder + "config.toml", Folder + "config.yaml"];

    public static Renderer? Read(SiteConfig config)
    {
        // Many programs have a config.toml.
        if (
            UrlPath.NameOf(config.Path).StartsWith("config.", StringComparison.Ordinal)
            && !config.Path.Contains(Folder, StringComparison.Ordinal)
            && !HasBaseUrl(config)
        )
        {
            return null;
        }

        // A section may have a file of its own.
        Node Setting(string key) =>
            ((string[])[".toml", ".yaml"])
                .Select(ending => config.Other(Folder + key + ending))
                .Prepend(config.Root[key])
                .FirstOrDefault(value => value.Exists)
            ?? new Node();

        var (root, languages) = (config.Root, Setting("languages").Members);
        var first = root["defaultContentLanguage"].Text ?? "en";
        string Lead(string language) => language == first && root["defaultContentLanguageInSubdir"].Text != "true" ? "" : language;
        IEnumerable<Mount> Mounted(string target) =>
            from mount in Setting("module")["mounts"].Items
            let route = UrlPath.Below(target, mount["target"].Text + "/")
            where route is not null
            let language = mount["lang"].Text ?? mount["sites"]["matrix"]["languages"].Texts.FirstOrDefault() ?? first
            select new Mount(config.Folder(mount["source"].Text), $"{(target == "content" ? Lead(language) : "")}/{route}".Trim('/'));

        var content = languages.Where(language => language.Value["contentDir"].Text is not null)
            .Select(language => new Mount(config.Folder(language.Value["contentDir"].Text), Lead(language.Key)))
            .Concat(Mounted("content").DefaultIfEmpty(new Mount(config.Folder(root["contentDir"].Text ?? "content"), Lead(first))));
        var themes = root["theme"].Texts.Select(theme => config.Folder($"{root["themesDir"].Text ?? "themes"}/{theme}")).ToList();
        var parser = Setting("markup")["goldmark"]["parser"];
        return config.As("hugo", new HugoLinks
        {
            Mounts = [.. content.DistinctBy(mount => mount.Folder).OrderByDescending(mount => mount.Folder.Length)],
            Statics =
            [
                .. Mounted("static"),
                .. root["staticDir"].Texts.DefaultIfEmpty("static").Select(folder => new Mount(config.Folder(folder))),
            ],
            Base = SiteConfig.RouteIn(root["baseURL"].Text),
            Languages = languages
                .DistinctBy(language => language.Key)
                .ToDictionary(language => language.Key, language => Lead(language.Key)),
            Patterned = [.. Setting("permalinks").All.SelectMany(node => node.Members).Select(member => member.Key)],
            Layouts = [config.Home, .. themes],
            SlugsTerms = parser["autoDefinitionTermID"].Text == "true",
            HasOwnSlugs = (parser["autoIDType"].Text ?? parser["autoHeadingIDType"].Text) is not (null or "github"),
            MakesPages = Setting("module")["imports"]
                .All.Any(node => node["target"].Text?.StartsWith("content", StringComparison.Ordinal) == true),
        });
    }

    private static bool HasBaseUrl(SiteConfig config) =>
        config.Text.Split('\n').Any(line => line.StartsWith("baseURL", StringComparison.OrdinalIgnoreCase));
}
