namespace TocHooks.Fuzz.Sites;

/// <summary>Moves and renames things as an author would, and forgets the links.</summary>
internal sealed class Mover(Dice dice, Site site)
{
    /// <summary>Makes a few changes, and says what they were.</summary>
    public List<string> Move()
    {
        Func<string>[] changes = [MoveFile, MoveFile, RenameFile, MakeBundle, MoveFolder, RenameSection, MoveSection];
        return [.. Enumerable.Range(0, dice.Between(2, 4)).Select(_ => dice.Pick(changes)())];
    }

    private string MoveFile() =>
        Change(
            dice.Pick(site.Files.FindAll(file => !file.IsIndex)),
            file => file.Folder = dice.Pick([.. FoldersIn(file.Area).Where(folder => folder != file.Folder), dice.Word() + "/"])
        );

    private string RenameFile() => Change(dice.Pick(site.Files.FindAll(file => !file.IsIndex)), file => file.Name = dice.Word());

    private string MakeBundle()
    {
        var pages = site.Pages.FindAll(page => !page.IsIndex && !page.IsBundle && page.Area == site.Pages[0].Area);
        return pages.Count == 0 ? RenameFile() : Change(dice.Pick(pages), page => page.IsBundle = true);
    }

    private static string Change(SiteFile file, Action<SiteFile> change)
    {
        var oldPath = file.Path;
        change(file);
        return $"{oldPath} -> {file.Path}";
    }

    private string MoveFolder()
    {
        var area = dice.Pick(site.Files).Area;
        var folders = FoldersIn(area).FindAll(folder => folder.Length > 0);
        if (folders.Count == 0)
        {
            return MoveFile();
        }

        var oldFolder = dice.Pick(folders);
        var parent = dice.Pick(["", .. folders.Where(folder => !folder.StartsWith(oldFolder, StringComparison.Ordinal))]);
        var newFolder = $"{parent}{dice.Word()}/";
        foreach (var file in site.Files.Where(file => file.Area == area && file.Folder.StartsWith(oldFolder, StringComparison.Ordinal)))
        {
            file.Folder = newFolder + file.Folder[oldFolder.Length..];
        }

        return $"{area}{oldFolder} -> {area}{newFolder}";
    }

    /// <summary>Leaves out the folders of bundles, because Hugo does not publish a second page in one.</summary>
    private List<string> FoldersIn(string area) =>
        [
            .. site
                .Files.Where(file => file.Area == area)
                .Select(file => file.Folder)
                .Except(site.Pages.Where(page => page.IsBundle).Select(page => page.IndexedFolder!)),
        ];

    private string RenameSection()
    {
        var page = dice.Pick(site.Pages);
        var section = dice.Pick(page.Sections);
        var oldHeading = section.Heading;
        section.Heading = dice.Pick(dice.Heading(), $"{oldHeading} {dice.Word()}");
        return $"\"{oldHeading}\" -> \"{section.Heading}\" in {page.Path}";
    }

    private string MoveSection()
    {
        var from = dice.Pick(site.Pages.FindAll(page => page.Sections.Count > 1));
        var to = dice.Pick(site.Pages.FindAll(page => page != from));
        var section = dice.Pick(from.Sections);
        from.Sections.Remove(section);
        to.Sections.Insert(dice.Between(0, to.Sections.Count), section);
        return $"\"{section.Heading}\" from {from.Path} to {to.Path}";
    }
}
