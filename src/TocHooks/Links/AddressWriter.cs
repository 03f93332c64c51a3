using System.Text;
using TocHooks.Hosts;
using TocHooks.Text;
using TocHooks.Tocs.Repairs;
using TocHooks.Trees;

namespace TocHooks.Links;

/// <summary>Rewrites the part of an address that is wrong, in its author's style.</summary>
internal sealed class AddressWriter(LocalLink link, LinkedPage from, ParsedTree tree)
{
    private bool EncodesLetters => link.Url.Contains('%') && Ascii.IsValid(link.Url) && !Ascii.IsValid(link.Decoded);

    /// <summary>The new address, from the one that is <paramref name="written"/> now.</summary>
    public string Write(string written, Destination destination)
    {
        var hash = link.Fragment is null ? written.Length : IndexOfHash(written);
        var endOfPath = link.Query.Length > 0 && written.IndexOf('?') is >= 0 and var mark ? mark : hash;
        var now = tree.Resolve(link, from);
        var keepsPath = now.Reach is Reach.Lands or Reach.NoFragment && (now.Page ?? now.Path) == destination.Path;
        var path = keepsPath ? written[..endOfPath] : PathTo(destination);
        var keepsFragment = destination.Heading is not { } heading || Reaches(destination.Path, heading);
        return path + written[endOfPath..hash] + (keepsFragment ? written[hash..] : FragmentOf(destination.Heading!));
    }

    // "&#32;" is an entity, and no fragment.
    private static int IndexOfHash(string written)
    {
        var hash = written.IndexOf('#');
        while (hash > 0 && written[hash - 1] == '&')
        {
            hash = written.IndexOf('#', hash + 1);
        }

        return hash < 0 ? written.Length : hash - (hash > 0 && written[hash - 1] == '\\' ? 1 : 0);
    }

    private bool Reaches(string page, AnchoredHeading heading) =>
        tree.HeadingsAt(page)?.HeadingNamedBy(link.Fragment ?? "")?.Line == heading.Line;

    private string FragmentOf(AnchoredHeading heading) =>
        link.IsWikilink
            ? "#" + heading.Fragment
            : LinkWriter.Address(heading).PercentEncode(rune => (EncodesLetters && !rune.IsAscii) || rune.Value == '\'');

    private string PathTo(Destination destination)
    {
        var (old, path) = (link.Path, destination.Path);
        if (path == from.Path && link.Fragment is not null && link.Query.Length == 0 && destination.Heading is not null)
        {
            return "";
        }

        var namesFolder =
            old.Length > 0
            && !FileNames.IsMarkdown(old)
            && from.Options.Host.Links == LinkRules.Forge
            && FileNames.IsReadme(Addresses.NameOf(path))
            && link.Fragment is not null;
        path = namesFolder ? Addresses.FolderOf(path) : path;
        var spelt = from.Options.Host.Links == LinkRules.Vault ? InVault(old, path) : Spelt(old, path);
        spelt += old.EndsWith('/') && !spelt.EndsWith('/') && tree.Files.Find(path) == Presence.Folder ? "/" : "";
        return link.IsWikilink ? spelt : LinkWriter.EncodedPath(spelt, keepsSpaces: link.Url.Contains(' '), EncodesLetters);
    }

    private string Spelt(string old, string path)
    {
        if (old.StartsWith('/'))
        {
            return "/" + path;
        }

        var relative = Addresses.Between(Addresses.FolderOf(from.Path), path);
        return relative.Length == 0
            ? "."
            : (old.StartsWith("./", StringComparison.Ordinal) && !relative.StartsWith("..", StringComparison.Ordinal) ? "./" : "")
                + relative;
    }

    private string InVault(string old, string path)
    {
        var isShort = !old.Contains('/') && tree.Search.Named(Addresses.NameOf(path)).Count() == 1;
        var spelt =
            isShort ? Addresses.NameOf(path)
            : old.StartsWith('.') || !link.IsWikilink ? Spelt(old.TrimStart('/'), path)
            : Addresses.Between(from.Options.VaultFolder, path);
        var dropsExtension =
            !FileNames.IsMarkdown(old) && (link.IsWikilink || old.Length > 0) && spelt.EndsWith(".md", StringComparison.Ordinal);
        return dropsExtension ? spelt[..^3] : spelt;
    }
}
