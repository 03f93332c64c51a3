using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Addressing;

/// <summary>Obsidian takes a path from the note, one from the top of the vault, or the end of one, in any letter case.</summary>
internal sealed record VaultLinks : LinkRules
{
    public override Target Locate(LocalLink link, Origin from)
    {
        var (written, vault) = (link.Path, from.Vault);
        if (Addresses.Resolve(written[0] == '/' ? vault : from.Folder, written.TrimStart('/')) is not { } beside)
        {
            return Target.Unmatched;
        }

        foreach (var extension in (string[])[".md", ""])
        {
            string[] exact = [beside + extension, Addresses.Join(vault, written.TrimStart('/') + extension)];
            var named = Named(Addresses.NameOf(written) + extension, from).OrderBy(path => path.Length).ThenBy(path => path, StringComparer.Ordinal).ToList();
            var found = exact.Select(path => named.Find(other => other.Equals(path, StringComparison.OrdinalIgnoreCase))).FirstOrDefault(path => path is not null)
                ?? named.Find(path => path.EndsWith($"/{written}{extension}", StringComparison.OrdinalIgnoreCase));
            if (found is not null)
            {
                return from.Files.Find(found) == Presence.File ? Target.File(found) : Target.NotJudged;
            }
        }

        var isNote = !Addresses.NameOf(written).Contains('.');
        return from.Files.Find(beside) == Presence.Missing && !from.Tree.IsInOuterVault(Addresses.NameOf(written))
            ? Target.Missing(isNote ? beside + ".md" : beside)
            : Target.NotJudged;
    }

    public override IEnumerable<string> Spellings(string path, LocalLink old, Origin from)
    {
        var isShort = !old.Path.Contains('/') && Named(Addresses.NameOf(path), from).Count() == 1;
        var spelt =
            isShort ? Addresses.NameOf(path)
            : old.Path.StartsWith('.') || !old.IsWikilink ? Addresses.Like(old.Path.TrimStart('/'), from.Folder, path)
            : Addresses.Between(from.Vault, path);
        var dropsExtension = !FileNames.IsMarkdown(old.Path) && (old.IsWikilink || old.Path.Length > 0) && spelt.EndsWith(".md", StringComparison.Ordinal);
        return [dropsExtension ? spelt[..^3] : spelt];
    }

    private static IEnumerable<string> Named(string name, Origin from) => from.Tree.Search.Named(name).Where(path => Addresses.Below(from.Vault, path) is not null);
}
