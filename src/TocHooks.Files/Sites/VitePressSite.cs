using System.Text.RegularExpressions;
using TocHooks.Routing;
using TocHooks.Files.Data;
using TocHooks.Renderers;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Sites;

internal static partial class VitePressSite
{
    public static Renderer Read(SiteConfig config)
    {
        Node Setting(string key) => config.Root.All.Select(node => node[key]).FirstOrDefault(value => value.Exists) ?? new Node();

        var (sources, rewrites) = (config.Folder(Setting("srcDir").Text), Setting("rewrites"));
        var rules = rewrites
            .Members.Where(rule => rule.Value.Text is not null)
            .Select(rule => (From: PatternOf(rule.Key), To: rule.Value.Text!))
            .ToList();
        var excluded = Setting("srcExclude").Texts.SelectMany(pattern => Glob.WithBraces(pattern, ignoresCase: false)).ToList();
        return config.As("vitepress", new VitePressLinks
        {
            Mounts = [new Mount(sources)],
            Statics = [new Mount(UrlPath.Join(sources, "public"))],

            // A sidebar's items have a base too.
            Base = SiteConfig.RouteIn(
                config.Root.Items.Select(node => node["base"].Text).LastOrDefault(text => text is not null)
            ),
            MakesPages =
                Setting("srcDir").Computed is not null
                || rewrites.Computed is not null
                || rules.Count < rewrites.Members.Count
                || rules.Exists(rule => rule.From is null)
                || Setting("ignoreDeadLinks").Text == "true",
            HasOwnSlugs = Setting("anchor")["slugify"].Exists,
            Excludes = path =>
                UrlPath.Below(sources, path) is { } rest
                && (SiteLinks.IsHidden(rest) || excluded.Exists(glob => glob.IsMatch(rest))),
            Rewrite = path =>
                rules.Select(rule => Rewritten(path, rule.From, rule.To)).FirstOrDefault(built => built is not null) ?? path,
        });
    }

    private static string? Rewritten(string path, Regex? from, string to) =>
        from?.Match(path) is { Success: true } match ? Parameter().Replace(to, name => match.Groups[NameOf(name)].Value) : null;

    // Null for one that uses more of path-to-regexp than ":name", ":name*" and "(.*)".
    private static Regex? PatternOf(string rule)
    {
        var literals = Parameter().Replace(rule, "\0").Split('\0');
        var groups = Parameter()
            .Matches(rule)
            .Select(name => $"(?<{NameOf(name)}>{(name.Value[^1] is '*' or '+' or ')' ? ".*" : "[^/]+")})");
        return Array.Exists(literals, literal => literal.Any("(){}*+?".Contains))
            ? null
            : new Regex(
                $"^{string.Concat(literals.Select(Regex.Escape).Zip(groups.Append(""), string.Concat))}$",
                RegexOptions.None,
                TimeSpan.FromSeconds(1)
            );
    }

    private static string NameOf(Match parameter) => "p" + parameter.Groups["name"].Value;

    [GeneratedRegex(@":(?<name>[A-Za-z0-9_]+)(?:[*+]|\(\.[*+]\))?|\(\.[*+]\)")]
    private static partial Regex Parameter();
}
