using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>Obsidian takes a path from the note, one from the top of the vault, or the end of one, in any letter case.</summary>
internal sealed partial record VaultLinks : LinkRules
{
    public override Target Locate(LocalLink link, Origin from) => Find(link, from) with { Form = LinkForm.Wikilink };

    private static Target Find(LocalLink link, Origin from)
    {
        var written = link.Path;
        var vault = from.Vault;
        var start = written[0] == '/' ? "" : UrlPath.Below(vault, from.Folder) ?? "";

        // A spare "../" stops at the top of the vault.
        var inside = written.Split('/').Aggregate(start, (folder, name) => UrlPath.Resolve(folder, name) ?? "");
        var beside = UrlPath.Join(vault, inside).TrimEnd('/');

        foreach (var extension in (string[])[".md", ""])
        {
            string[] exact = [beside + extension, UrlPath.Join(vault, written.TrimStart('/') + extension)];
            var named = Named(UrlPath.NameOf(written) + extension, from)
                .OrderBy(path => path.Length)
                .ThenBy(path => path, StringComparer.Ordinal)
                .ToList();
            var found = exact
                .Select(path => named.Find(other => other.Equals(path, StringComparison.OrdinalIgnoreCase)))
                .FirstOrDefault(path => path is not null)
                ?? named.Find(path => path.EndsWith($"/{written}{extension}", StringComparison.OrdinalIgnoreCase));
            if (found is not null)
            {
                return from.Files.Find(found) == Presence.File ? Target.File(found) : Target.NotChecked;
            }
        }

        var isNote = !UrlPath.NameOf(written).Contains('.');
        var isAbsent = from.Files.Find(beside) is Presence.Missing or Presence.Folder || IsInTrash(inside);
        if (!isAbsent || from.Tree.IsInOuterVault(UrlPath.NameOf(written)))
        {
            return Target.NotChecked;
        }

        return Target.Missing(isNote ? beside + ".md" : beside);
    }

    public override IEnumerable<string> Spellings(string path, LocalLink old, Origin from)
    {
        var spelled = PathLike(old, path, from);
        var dropsExtension =
            !FileNames.IsMarkdown(old.Path)
            && (old.IsWikilink || old.Path.Length > 0)
            && spelled.EndsWith(".md", StringComparison.Ordinal);
        return [dropsExtension ? spelled[..^3] : spelled];
    }

    public override IEnumerable<PageLink> LinksIn(ParsedText page, string path) =>
        (
            from property in Property().Matches(page.Source.Text[..page.Source.Start(page.BodyStart)])
            let url = property.Groups["address"]
            let place = url.Index..(url.Index + url.Length)
            select new PageLink(url.Value, LinkSyntax.Wiki, property.Index + 1, place, place)
        ).Concat(page.Body.Links);

    private static string PathLike(LocalLink old, string path, Origin from)
    {
        if (!old.Path.Contains('/') && Named(UrlPath.NameOf(path), from).Count() == 1)
        {
            return UrlPath.NameOf(path);
        }

        var isRelative = old.Path.StartsWith('.') || !old.IsWikilink;
        if (isRelative)
        {
            return UrlPath.Like(old.Path.TrimStart('/'), from.Folder, path);
        }

        return UrlPath.Between(from.Vault, path);
    }

    private static bool IsInTrash(string path) => path.StartsWith(FileNames.Trash + "/", StringComparison.Ordinal);

    private static IEnumerable<string> Named(string name, Origin from) =>
        from.Tree.Search.Named(name).Where(path => UrlPath.Below(from.Vault, path) is not null);

    // A value is a link if it is one wikilink in quotes. Without them, YAML reads a list in a list.
    [GeneratedRegex(@"""\[\[(?<address>[^][|""\\\n]+)(?:\|[^][""\n]*)?\]\]""|'\[\[(?<address>[^][|'\n]+)(?:\|[^]['\n]*)?\]\]'")]
    private static partial Regex Property();
}
