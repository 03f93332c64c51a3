using TocHooks.Files.Data;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Sites;

/// <summary>A <c>mkdocs.yml</c> on top of the files that it inherits. Maps are merged, and any other value is replaced whole.</summary>
internal sealed class MkDocsConfig
{
    // The site's own file comes first.
    private readonly List<Layer> layers;

    public MkDocsConfig(SiteConfig config)
    {
        layers = [new Layer(config.Path, config.Root)];
        while (ParentOf(layers[^1], config) is { } parent)
        {
            layers.Add(parent);
        }

        IsComplete = !layers[^1].Value["INHERIT"].Exists;
    }

    /// <summary>False if an inherited file cannot be seen, as one in a submodule or one that the build makes.</summary>
    public bool IsComplete { get; }

    /// <summary>The value at a path of keys.</summary>
    public Node Get(params string[] keys) => LayersAt(keys).FirstOrDefault()?.Value ?? new Node();

    /// <summary>The files that give the value at a path of keys.</summary>
    public IEnumerable<string> FilesWith(params string[] keys) => LayersAt(keys).Select(layer => layer.File);

    /// <summary>The names in a setting such as <c>plugins</c>, which may be a list or a map.</summary>
    public IEnumerable<string> NamesIn(params string[] keys) =>
        LayersAt(keys).SelectMany(layer => EntriesOf(layer.Value)).Select(entry => entry.Key);

    /// <summary>The entries of a list such as <c>[search, redirects: {…}]</c> or of a map, by name.</summary>
    public static IEnumerable<(string Key, Node Value)> EntriesOf(Node value) =>
        value.Each.SelectMany(item => item.Text is { } name ? [(name, new Node())] : item.Members);

    private static Layer? MemberOf(Layer layer, string key)
    {
        var value = EntriesOf(layer.Value).LastOrDefault(entry => entry.Key == key).Value;
        return value is null ? null : layer with { Value = value };
    }

    private static List<Layer> InForce(List<Layer> found)
    {
        var maps = found.TakeWhile(layer => layer.Value.Members.Count > 0).ToList();
        return maps.Count > 0 ? maps : [.. found.Take(1)];
    }

    private static void Reject(SiteConfig config, Layer child, string cause)
    {
        var text = config.Files.TextOf(child.File) ?? "";
        var position = Math.Min(child.Value["INHERIT"].Place.Start.Value, text.Length);
        config.Reject(child.File, Node.Fault(text.AsSpan(0, position).Count('\n') + 1, cause).Finding);
    }

    private List<Layer> LayersAt(string[] keys)
    {
        var found = layers;
        foreach (var key in keys)
        {
            found = InForce([.. found.Select(layer => MemberOf(layer, key)).OfType<Layer>()]);
        }

        return found;
    }

    private Layer? ParentOf(Layer child, SiteConfig config)
    {
        var name = child.Value["INHERIT"].Text;
        if (name is null || name.StartsWith('/') || UrlPath.Resolve(UrlPath.FolderOf(child.File), name) is not { } path)
        {
            return null;
        }

        if (layers.Exists(layer => layer.File == path))
        {
            Reject(config, child, $"INHERIT leads back to \"{path}\"");
            return null;
        }

        if (config.Files.HasFile(path))
        {
            return new Layer(path, config.Other("/" + path));
        }

        if (config.Files.Find(path) == Presence.Missing && !config.Files.IsIgnored(path))
        {
            Reject(config, child, $"INHERIT names \"{path}\", which does not exist");
        }

        return null;
    }

    private sealed record Layer(string File, Node Value);
}
