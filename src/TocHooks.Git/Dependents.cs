using TocHooks.Files.Disk;
using TocHooks.Files.Runs;
using TocHooks.Files.Settings;
using TocHooks.Files.Versions;
using TocHooks.Options;
using TocHooks.Tocs.Lists;
using TocHooks.Trees;

namespace TocHooks.Git;

/// <summary>Finds the documents that a commit may break without touching them.</summary>
internal sealed class Dependents(RepositoryLocation location, GitTree tree, FileJudge judge, StagedSelection selection)
{
    private static readonly string[] PagesOption = ["pages=", "pages ="];

    private readonly StagedSearch search = new(location, tree);

    /// <summary>Those that may link to a path or fragment that is gone, and those that list a page that has changed.</summary>
    /// <param name="withChangedPages">Adds the pages that changed, which the selection has only if they changed since HEAD.</param>
    public List<(IndexedFile File, bool IsIndex)> Find(bool withChangedPages)
    {
        if (judge.Sites.At(location.WorkTree).History is not { } history)
        {
            return [];
        }

        var checksLinks = (history.LostNames.Count > 0 || withChangedPages) && MayCheckLinks();
        var relisted = history.ChangedPages.FindAll(history.ChangesItsEntry);
        var found = search.Mentioning(checksLinks ? history.LostNames : [], relisted.Count > 0 ? PagesOption : []);
        var changed = history
            .ChangedPages.Select(change => change.After)
            .OfType<string>()
            .Where(_ => withChangedPages)
            .Select(tree.Find);
        return
        [
            .. found
                .Union(changed)
                .Where(selection.IsDocument)
                .Select(file => (file, IsIndex: Lists(file, relisted)))
                .Where(found => found.IsIndex || checksLinks),
        ];
    }

    private bool MayCheckLinks() =>
        judge.Settings.MayCheckLinks(() => search.Configs.Prepend(EditorConfigSource.FileName).Select(FullPath));

    // A file that cannot be read, or whose markers are broken, is not this commit's fault.
    private bool Lists(IndexedFile file, List<FileChange> pages)
    {
        var (path, lists) = (FullPath(file.Path), false);
        FileJudge.Guarded(path, () =>
        {
            using var content = pages.Count > 0 ? tree.Read(file.Path) : null;
            if (
                content is not null
                && judge.Decode(path, content).Text is var text
                && Array.Exists(PagesOption, word => text.Contains(word, StringComparison.OrdinalIgnoreCase))
            )
            {
                var options = judge.Settings.For(path);
                var globs =
                    from markers in DocumentOutline.Read(text, options, onlyWithMarkers: true)?.Tocs ?? []
                    let pattern = markers.OptionsOver(options).Pages is { } glob ? PagePattern.Of(glob, file.Path) : null
                    where pattern is not null
                    select new PageGlob(pattern);
                lists = globs.Any(glob => pages.Exists(page => glob.IsMatch(page.Before) || glob.IsMatch(page.After)));
            }

            return null;
        });
        return lists;
    }

    private string FullPath(string path) => Paths.Full(path, location.WorkTree);
}
