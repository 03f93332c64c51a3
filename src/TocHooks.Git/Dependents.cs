using TocHooks.Files;
using TocHooks.Text;

namespace TocHooks.Git;

/// <summary>Finds the documents that a commit may break without touching them.</summary>
internal sealed class Dependents(RepositoryLocation location, GitTree tree, FileJudge judge, StagedSelection selection)
{
    /// <summary>Those that may link to a path or fragment that is gone.</summary>
    /// <param name="withChangedPages">Adds the pages that changed, which the selection has only if they changed since HEAD.</param>
    public IEnumerable<IndexedFile> Find(bool withChangedPages)
    {
        if (judge.Sites.At(location.WorkTree).History is not { } history || (history.LostNames.Count == 0 && !withChangedPages))
        {
            return [];
        }

        var configs = tree
            .Files.Where(file => Addresses.NameOf(file.Path) == EditorConfigSource.FileName)
            .Select(file => file.Path)
            .Prepend(EditorConfigSource.FileName);
        if (!judge.Settings.MayCheckLinks(configs.Select(FullPath)))
        {
            return [];
        }

        var changed = history
            .ChangedPages.Select(change => change.After)
            .OfType<string>()
            .Where(_ => withChangedPages)
            .Select(tree.Find);
        return new StagedSearch(location, tree).Mentioning(history.LostNames).Union(changed).Where(selection.IsDocument);
    }

    private string FullPath(string path) => Paths.Full(path, location.WorkTree);
}
