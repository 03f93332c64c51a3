using System.Text.RegularExpressions;
using TocHooks.Files.Data;

namespace TocHooks.Files.Sites;

/// <summary>VitePress's <c>rewrites</c>, which build a page under another path than its source has.</summary>
internal sealed partial class VitePressRewrites
{
    private readonly List<(Regex From, string To)> rules = [];

    public VitePressRewrites(Node setting)
    {
        foreach (var (from, to) in setting.Members)
        {
            if (to.Text is not null && PatternOf(from) is { } pattern)
            {
                rules.Add((pattern, to.Text));
            }
        }

        AreAllKnown = setting.Computed is null && rules.Count == setting.Members.Count;
    }

    public bool AreAllKnown { get; }

    public string Apply(string path)
    {
        foreach (var (from, to) in rules)
        {
            if (from.Match(path) is { Success: true } match)
            {
                return Parameter().Replace(to, parameter => match.Groups[NameOf(parameter)].Value);
            }
        }

        return path;
    }

    // The result is null for a rule that uses more of path-to-regexp than ":name", ":name*" and "(.*)".
    private static Regex? PatternOf(string rule)
    {
        var literals = Parameter().Replace(rule, "\0").Split('\0');
        if (Array.Exists(literals, literal => literal.Any("(){}*+?".Contains)))
        {
            return null;
        }

        var groups = Parameter().Matches(rule).Select(GroupFor).Append("");
        var pattern = string.Concat(literals.Select(Regex.Escape).Zip(groups, string.Concat));
        return new Regex($"^{pattern}$", RegexOptions.None, TimeSpan.FromSeconds(1));
    }

    private static string GroupFor(Match parameter)
    {
        var spansFolders = parameter.Value[^1] is '*' or '+' or ')';
        return $"(?<{NameOf(parameter)}>{(spansFolders ? ".*" : "[^/]+")})";
    }

    private static string NameOf(Match parameter) => "p" + parameter.Groups["name"].Value;

    [GeneratedRegex(@":(?<name>[A-Za-z0-9_]+)(?:[*+]|\(\.[*+]\))?|\(\.[*+]\)")]
    private static partial Regex Parameter();
}
