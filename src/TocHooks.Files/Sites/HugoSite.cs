using System.Net;
using TocHooks.Files.Data;
using TocHooks.Renderers;
using TocHooks.Routing;
using TocHooks.Text;

namespace TocHooks.Files.Sites;

internal sealed class HugoSite
{
    private const string Folder = "config/_default/";

    private static readonly string[] Extensions = [".toml", ".yaml", ".yml", ".json"];

    private readonly SiteConfig config;
    private readonly List<Node> roots;
    private readonly Dictionary<string, Node> settings = [];

    private HugoSite(SiteConfig config)
    {
        this.config = config;

        // Hugo lays the configuration folder over the file at the top.
        var inFolder = NamesIn(Folder).Where(name => UrlPath.Join(config.Home, name) != config.Path);
        roots = [.. inFolder.Select(config.Other), config.Root];
    }

    /// <summary>The names of the configuration, in the order in which Hugo tries them.</summary>
    public static string[] Names => [.. NamesIn(""), .. NamesIn(Folder)];

    private string DefaultLanguage => Setting("defaultContentLanguage").Text ?? "en";

    public static Renderer? Read(SiteConfig config) => IsHugos(config) ? new HugoSite(config).Read() : null;

    private static IEnumerable<string> NamesIn(string folder) =>
        ((string[])["hugo", "config"]).SelectMany(name => Extensions.Select(extension => folder + name + extension));

    // Many programs have a config.toml or a config.json.
    private static bool IsHugos(SiteConfig config)
    {
        if (UrlPath.NameOf(config.Path).StartsWith("hugo.", StringComparison.Ordinal) || config.Path.Contains(Folder, StringComparison.Ordinal))
        {
            return true;
        }

        if (config.Path.EndsWith(".json", StringComparison.Ordinal))
        {
            return config.Text.Contains("\"baseURL\"", StringComparison.Ordinal) || config.Text.Contains("\"baseurl\"", StringComparison.Ordinal);
        }

        return config.Text.Split('\n').Any(line => line.TrimStart('"', '\'').StartsWith("baseURL", StringComparison.OrdinalIgnoreCase));
    }

    private static (string En, string Em)? DashesOf(Node typographer)
    {
        if (typographer.Text == "false" || typographer["disable"].Text == "true")
        {
            return ("--", "---");
        }

        var en = typographer["enDash"].Text;
        var em = typographer["emDash"].Text;
        return en is null && em is null ? null : (WebUtility.HtmlDecode(en ?? "&ndash;"), WebUtility.HtmlDecode(em ?? "&mdash;"));
    }

    private Renderer Read()
    {
        var content = ContentMounts();
        var languages = Setting("languages").Members.Select(language => language.Key).Distinct().ToDictionary(name => name, RouteOf);
        var themes = Setting("theme").Texts.Select(theme => config.Folder($"{Setting("themesDir").Text ?? "themes"}/{theme}"));
        List<string> homes = [config.Home, .. themes];
        var goldmark = Setting("markup")["goldmark"];
        var parser = goldmark["parser"];
        var ugly = Setting("uglyURLs");
        var links = new HugoLinks
        {
            Content = new HugoContent(content, languages.Keys),
            Mounts = [.. content.Select(mount => new Mount(mount.Folder, $"{RouteOf(mount.Language)}/{mount.Place}".Trim('/')))],
            Statics =
            [
                .. MountedIn("static").Select(mount => new Mount(mount.Folder, mount.Place)),
                .. Setting("staticDir").Texts.DefaultIfEmpty("static").Select(folder => new Mount(config.Folder(folder))),
            ],
            Base = SiteConfig.RouteIn(Setting("baseURL").Text),
            Languages = languages,
            Patterned = [.. Setting("permalinks").All.SelectMany(node => node.Members).Select(member => member.Key)],
            Layouts = homes,
            HasUglyUrls = section => (ugly.Text ?? ugly[section].Text) == "true",
            KeepsCase = Setting("disablePathToLower").Text == "true",
            HasLinkHook = HasHook("link", homes),
            HasImageHook = HasHook("image", homes),
            Dashes = DashesOf(goldmark["extensions"]["typographer"]),
            SlugsTerms = parser["autoDefinitionTermID"].Text == "true",
            HasOwnSlugs = (parser["autoIDType"].Text ?? parser["autoHeadingIDType"].Text) is not (null or "github"),
            MakesPages = Setting("module")["imports"].All.Any(node => node["target"].Text?.StartsWith("content", StringComparison.Ordinal) == true),
        };
        var site = config.As("hugo", links);
        return links.Dashes is { } dashes ? site with { Slug = heading => heading.AsHugo(dashes.En, dashes.Em) } : site;
    }

    // A setting may have a file of its own, as "markup" has in config/_default/markup.toml.
    private Node Setting(string key)
    {
        if (!settings.TryGetValue(key, out var setting))
        {
            var values = Extensions.Select(extension => config.Other(Folder + key + extension)).Concat(roots.Select(root => root[key]));
            setting = values.FirstOrDefault(value => value.Exists) ?? new Node();
            settings[key] = setting;
        }

        return setting;
    }

    private string RouteOf(string language) =>
        language == DefaultLanguage && Setting("defaultContentLanguageInSubdir").Text != "true" ? "" : language;

    private List<ContentMount> ContentMounts()
    {
        var ofLanguages = Setting("languages")
            .Members.Where(language => language.Value["contentDir"].Text is not null)
            .Select(language => new ContentMount(config.Folder(language.Value["contentDir"].Text), "", language.Key));
        var usual = new ContentMount(config.Folder(Setting("contentDir").Text ?? "content"), "", DefaultLanguage);
        var all = ofLanguages.Concat(MountedIn("content").DefaultIfEmpty(usual));
        return [.. all.DistinctBy(mount => mount.Folder).OrderByDescending(mount => mount.Folder.Length)];
    }

    private IEnumerable<ContentMount> MountedIn(string target) =>
        from mount in Setting("module")["mounts"].Items
        let place = UrlPath.Below(target, mount["target"].Text + "/")
        where place is not null
        let language = mount["lang"].Text ?? mount["sites"]["matrix"]["languages"].Texts.FirstOrDefault() ?? DefaultLanguage
        select new ContentMount(config.Folder(mount["source"].Text), place.Trim('/'), language);

    private bool HasHook(string kind, List<string> homes)
    {
        string[] folders = ["layouts/_markup", "layouts/_default/_markup"];
        if (homes.Exists(home => folders.Any(folder => config.Files.HasFile(UrlPath.Join(home, $"{folder}/render-{kind}.html")))))
        {
            return true;
        }

        // Unless it is told otherwise, Hugo turns its own hooks on for a site with several languages.
        var hook = Setting("markup")["goldmark"]["renderHooks"][kind];
        return (hook["useEmbedded"].Text ?? hook["enableDefault"].Text) switch
        {
            "true" or "always" or "fallback" => true,
            "false" or "never" => false,
            _ => Setting("languages").Members.Count > 1,
        };
    }
}
