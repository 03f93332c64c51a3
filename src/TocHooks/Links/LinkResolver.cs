using TocHooks.Hosts;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Links;

/// <summary>Follows a link as its page's host does.</summary>
internal static class LinkResolver
{
    /// <summary>Resolves a link as if it stood in <paramref name="from"/>.</summary>
    public static Target Resolve(this ParsedTree tree, LocalLink link, LinkedPage from)
    {
        var path = link.Path;
        var target = (path, from.Options.Host.Links) switch
        {
            ("", _) => new Target(Reach.Lands, from.Path, from.Path),
            (_, LinkRules.Vault) => InVault(tree, path, from),
            (_, LinkRules.Forge) => OnForge(tree, path, from, link.Fragment),
            _ => OnSite(tree, link, from),
        };
        if (
            target is not { Reach: Reach.Lands, Page: { } page }
            || link.Fragment is not { } fragment
            || link.Query.Length > 1 && path.Length > 0
        )
        {
            return target;
        }

        var isOwnReadme = fragment == "readme" && FileNames.IsReadme(Addresses.NameOf(page));
        var lands = isOwnReadme || (page == from.Path ? from : tree.PageAt(page))?.Has(fragment) != false;
        return lands ? target : target with { Reach = Reach.NoFragment };
    }

    private static Target OnForge(ParsedTree tree, string written, LinkedPage from, string? fragment)
    {
        if (Addresses.Resolve(Addresses.FolderOf(from.Path), written) is not { } path)
        {
            return HasSpareParents(tree, written, from) ? new Target(Reach.NoFile, written) : Target.Unmatched;
        }

        return tree.Files.Find(path) switch
        {
            Presence.File => File(path),
            Presence.Folder => Folder(tree, path, fragment),
            Presence.Missing when tree.Reading.HasKnownRoot || !written.StartsWith('/') => new Target(Reach.NoFile, path),
            _ => Target.NotJudged,
        };
    }

    // "../../issues" climbs out on purpose. A path that names a file with fewer "../" does not.
    private static bool HasSpareParents(ParsedTree tree, string written, LinkedPage from)
    {
        var rest = string.Join('/', written.Split('/').SkipWhile(name => name is "." or ".." or ""));
        return tree.Reading.HasKnownRoot
            && Addresses
                .AndAbove(Addresses.FolderOf(from.Path))
                .Append("")
                .Any(folder => Addresses.Resolve(folder, rest) is { } path && tree.Files.Find(path) == Presence.File);
    }

    private static Target File(string path) => new(Reach.Lands, path, FileNames.IsMarkdown(path) ? path : null);

    private static Target Folder(ParsedTree tree, string path, string? fragment)
    {
        if (fragment is null || fragment == "readme" || PageAnchors.IsTop(fragment))
        {
            return new Target(Reach.Lands, path);
        }

        var entries = tree.Files.In(path);
        var readmes = entries
            .Where(entry => FileNames.IsReadme(entry.Name))
            .OrderBy(entry => entry.Name, StringComparer.Ordinal)
            .ToList();
        return readmes.Find(entry => entry.Kind == EntryKind.File && FileNames.IsMarkdown(entry.Name)) is { } readme
                ? File(Addresses.Join(path, readme.Name)) with
                {
                    Path = path,
                }
            : readmes.Count > 0 || entries.Count == 0 || path.Length == 0 || entries.Exists(entry => entry.Name == ".git") ? Target.NotJudged
            : new Target(Reach.NoFragment, path);
    }

    private static Target OnSite(ParsedTree tree, LocalLink link, LinkedPage from)
    {
        var written = link.Path;
        if (!FileNames.IsMarkdown(written) || written[0] is '/' or '~' or '@' || link.Source.Syntax == LinkSyntax.Html)
        {
            return Target.NotJudged;
        }

        var target = OnForge(tree, written, from, link.Fragment);
        var folder = Addresses.FolderOf(from.Path);
        while (
            target.Reach == Reach.NoFile
            && from.Options.Host.Links == LinkRules.SiteWithContentRoot
            && written[0] != '.'
            && folder.Length > 0
        )
        {
            folder = Addresses.FolderOf(folder);
            if (Addresses.Resolve(folder, written) is { } path && tree.Files.Find(path) == Presence.File)
            {
                return File(path);
            }
        }

        return target;
    }

    // Obsidian takes a path from the note, one from the top of the vault, or the end of one, in any letter case.
    private static Target InVault(ParsedTree tree, string written, LinkedPage from)
    {
        var (vault, folder) = (from.Options.VaultFolder, Addresses.FolderOf(from.Path));
        if (Addresses.Resolve(written[0] == '/' ? vault : folder, written.TrimStart('/')) is not { } beside)
        {
            return Target.NotJudged;
        }

        foreach (var extension in (string[])[".md", ""])
        {
            string[] exact = [beside + extension, Addresses.Join(vault, written.TrimStart('/') + extension)];
            var named = tree
                .Search.Named(Addresses.NameOf(written) + extension)
                .Where(path => vault.Length == 0 || path.StartsWith(vault + "/", StringComparison.Ordinal))
                .OrderBy(path => path.Length)
                .ThenBy(path => path, StringComparer.Ordinal)
                .ToList();
            var found = exact
                .Select(path => named.Find(other => other.Equals(path, StringComparison.OrdinalIgnoreCase)))
                .FirstOrDefault(path => path is not null)
                ?? named.Find(path => path.EndsWith($"/{written}{extension}", StringComparison.OrdinalIgnoreCase));
            if (found is not null)
            {
                return tree.Files.Find(found) == Presence.File ? File(found) : Target.NotJudged;
            }
        }

        var isNote = !Addresses.NameOf(written).Contains('.');
        return tree.Files.Find(beside) == Presence.Missing && !tree.Reading.IsInOuterVault(Addresses.NameOf(written))
            ? new Target(Reach.NoFile, isNote ? beside + ".md" : beside)
            : Target.NotJudged;
    }
}
