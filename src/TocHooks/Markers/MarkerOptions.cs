using TocHooks.Options;
using Reader = System.Func<int, System.Collections.Generic.IEnumerable<TocHooks.Options.Setting>>;

namespace TocHooks.Markers;

/// <summary>
/// Reads the options that each tool keeps in its start marker, as ours. Each method gives null for a comment that is
/// no marker. Otherwise it gives a reader that takes the line, so that a marker quoted in code raises no error.
/// </summary>
internal static class MarkerOptions
{
    private static readonly string[] VsCodeKeys =
    [
        "depthfrom",
        "depthto",
        "orderedlist",
        "withlinks",
        "anchormode",
        "bulletcharacter",
        "updateonsave",
        "insertanchor",
        "autoupdate",
        "detectandautosetsection",
        "unicodeanchors",
        "tabsize",
    ];

    public static Reader? OursOrVsCode(string text)
    {
        if (text.Length == 0)
        {
            return _ => [];
        }

        var pairs = OptionText.Split(text).ToList();
        if (!IsOption(pairs[0]))
        {
            return null;
        }

        return line => pairs.SelectMany(pair => SettingsOf(pair, line));
    }

    /// <summary>Reads <c>GFM</c> or any <c>key:value</c> after "TOC". Other tools write these, but so may an ordinary comment.</summary>
    public static Reader? Doubtful(string text)
    {
        var pairs = OptionText.Split(text).ToList();
        var isOptions =
            text.Equals("GFM", StringComparison.OrdinalIgnoreCase)
            || pairs is [{ Separator: ':', Key: not ("" or "ignore") }, ..];
        return isOptions ? line => Translate(pairs, line, VsCode) : null;
    }

    public static Reader? PreviewEnhanced(string text) => line => Translate(OptionText.Split(text.Trim('{', '}')), line, VsCode);

    public static Reader? Mktoc(string json) =>
        line =>
            Translate(OptionText.Split(json.Trim('{', '}').Replace("\"", "").Replace(',', ' ')), line, (key, value) => key switch
                {
                    "min_depth" => [("min-level", value)],
                    "max_depth" => [("max-level", value)],
                    _ => [],
                });

    public static Reader? Mdformat(string text) => line => Translate(OptionText.Split(text), line, (key, value) => key switch
                {
                    "--slug" => [("anchors", value)],
                    "--minlevel" => [("min-level", value)],
                    "--maxlevel" => [("max-level", value)],
                    _ => [],
                });

    public static Reader? Vim(string text) =>
        text.ToLowerInvariant() switch
        {
            "gfm" or "marked" => _ => [],
            "gitlab" or "redcarpet" => line => [new Setting(OptionTable.Find("anchors")!, "anchors", text, line)],
            _ => null,
        };

    public static Reader? Sublime(string text)
    {
        if (OptionText.Split(text).Any(pair => pair.Separator != '='))
        {
            return null;
        }

        return line => Translate(OptionText.Split(text), line, SublimeOption);
    }

    // "<!-- TOC is below -->" and "<!-- toc todo: later -->" are ordinary comments, so a plain word is not taken for an option.
    private static bool IsOption(OptionPair pair)
    {
        var isOurs = OptionTable.Find(pair.Key) is not null;
        var hasHyphen = pair.Key.Contains('-');
        return pair.Separator switch
        {
            '=' => pair.Key.Length > 0,
            ':' => IsVsCodeKey(pair.Key) || (isOurs && hasHyphen),
            _ => isOurs && (hasHyphen || pair.Key.Equals("curated", StringComparison.OrdinalIgnoreCase)),
        };
    }

    private static bool IsVsCodeKey(string key) => VsCodeKeys.Contains(key.ToLowerInvariant());

    private static IEnumerable<Setting> SettingsOf(OptionPair pair, int line)
    {
        if (IsVsCodeKey(pair.Key) || (pair.Separator == ':' && OptionTable.Find(pair.Key) is null))
        {
            return Translate([pair], line, VsCode);
        }

        return [OptionText.ToSetting(pair, line)];
    }

    private static (string, string)[] SublimeOption(string key, string value) =>
        key switch
        {
            "levels" => LevelRange(value),
            "depth" when value == "0" => [("max-level", "6")],
            "depth" => [("max-level", value)],
            "autolink" => [("links", value)],
            "style" when value.Equals("ordered", StringComparison.OrdinalIgnoreCase) => [("list", "ones")],
            "style" => [("list", "bullets")],
            "bullets" or "list_bullets" => [("bullets", value)],
            "indent" => [("indent", value)],
            _ => [],
        };

    private static (string, string)[] LevelRange(string list)
    {
        var levels = list.Split(',', StringSplitOptions.TrimEntries).Order(StringComparer.Ordinal).ToList();
        return [("min-level", levels[0]), ("max-level", levels[^1])];
    }

    private static (string, string)[] VsCode(string key, string value) =>
        key switch
        {
            "depthfrom" => [("min-level", value)],
            "depth" when value is [>= '1' and <= '6'] => [("max-level", value)],
            "depthto" => [("max-level", value)],
            "withlinks" => [("links", value)],
            "orderedlist" =>
            [
                (
                    "list",
                    OptionTable.Truth(value) switch
                    {
                        true => "numbered",
                        false => "bullets",
                        null => value,
                    }
                ),
            ],
            "bulletcharacter" => [("bullets", value)],
            "anchormode" when value.Split('.')[0] is ("github" or "gitlab" or "bitbucket") and var renderer => [("anchors", renderer)],
            _ => [],
        };

    // Keys that mean nothing to us, such as updateOnSave, are the other tool's business.
    private static IEnumerable<Setting> Translate(
        IEnumerable<OptionPair> pairs,
        int line,
        Func<string, string, (string Name, string Value)[]> ours
    ) =>
        from pair in pairs
        where pair.Value is not null
        from option in ours(pair.Key.ToLowerInvariant(), pair.Value!)
        select new Setting(OptionTable.Find(option.Name)!, pair.Key, option.Value, line);
}
