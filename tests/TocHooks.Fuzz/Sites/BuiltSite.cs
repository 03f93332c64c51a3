using System.Text.RegularExpressions;
using AngleSharp.Html.Parser;
using TocHooks.Fuzz.Sites.Builders;

namespace TocHooks.Fuzz.Sites;

/// <summary>One appearance of a link. A link in an included file or a menu appears in several places.</summary>
/// <param name="Label">The link's text.</param>
/// <param name="Place">The token of the section or page around it.</param>
internal sealed record Appearance(string Label, string Place);

/// <summary>The URL that a built link asks for, and the token of what it finds there. A dead link has no target.</summary>
internal sealed record Destination(string Url, string? Target);

/// <summary>A builder's output, as a browser sees it through a static server.</summary>
internal sealed partial class BuiltSite
{
    private const string Origin = "http://site.invalid";

    private readonly Builder builder;

    // For each file, the token that each anchor leads to. The empty anchor is the file itself.
    private readonly Dictionary<string, Dictionary<string, string>> targets = [];
    private readonly Dictionary<Appearance, Uri> links = [];

    public BuiltSite(Builder builder, string folder)
    {
        this.builder = builder;
        foreach (var (path, text) in Paths.Read(folder))
        {
            var url = builder.BasePath + path;
            var token = FileToken().Match(text).Value;
            targets[url] = new() { [""] = token };
            if (path.EndsWith(".html", StringComparison.Ordinal))
            {
                ReadPage(url, text, token);
            }
        }
    }

    public IEnumerable<Appearance> Appearances => links.Keys;

    public bool Publishes(SiteFile file) => targets.Values.Any(anchors => anchors[""] == file.Token);

    public Destination Follow(Appearance link)
    {
        if (!links.TryGetValue(link, out var url))
        {
            return new Destination("(no link)", null);
        }

        var anchor = Uri.UnescapeDataString(url.Fragment.TrimStart('#'));
        var target = Serve(url)?.GetValueOrDefault(anchor);
        return new Destination(url.AbsoluteUri.Replace(Origin, "", StringComparison.Ordinal), target is "" ? null : target);
    }

    private Dictionary<string, string>? Serve(Uri url)
    {
        if (url.GetLeftPart(UriPartial.Authority) != Origin)
        {
            return null;
        }

        var path = Uri.UnescapeDataString(url.AbsolutePath);
        var file = targets.GetValueOrDefault(path);
        if (builder.ServerAddsExtension)
        {
            file ??= targets.GetValueOrDefault(path + ".html");
        }

        return file ?? targets.GetValueOrDefault(path.TrimEnd('/') + "/index.html");
    }

    private void ReadPage(string url, string html, string place)
    {
        using var document = new HtmlParser().ParseDocument(html);
        var idsSinceLastToken = new List<string>();
        foreach (var element in document.All)
        {
            if (element.Id is { Length: > 0 } id)
            {
                idsSinceLastToken.Add(id);
            }

            if (element.LocalName == "p" && AnyToken().IsMatch(element.TextContent))
            {
                place = element.TextContent.Trim();
                idsSinceLastToken.ForEach(earlier => targets[url].TryAdd(earlier, place));
                idsSinceLastToken.Clear();
            }

            if ((element.GetAttribute("href") ?? element.GetAttribute("src")) is { } reference)
            {
                var label = element.GetAttribute("alt") ?? element.TextContent.Trim();
                links[new Appearance(label, place)] = new Uri(new Uri(Origin + url), reference);
            }
        }
    }

    [GeneratedRegex(@"filetoken\d+")]
    private static partial Regex FileToken();

    [GeneratedRegex(@"^\s*(file|section)token\d+\s*$")]
    private static partial Regex AnyToken();
}
