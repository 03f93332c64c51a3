using TocHooks.Addressing;
using TocHooks.Documents;
using TocHooks.Files.Repositories;
using TocHooks.Files.Runs;
using TocHooks.Files.Settings;
using TocHooks.Files.Versions;
using TocHooks.Links;
using TocHooks.Options;
using TocHooks.Pages;
using TocHooks.Resolving;
using TocHooks.Tocs.Lists;
using TocHooks.Trees;

namespace TocHooks.Git;

/// <summary>Finds the documents that a commit may break without touching them.</summary>
internal sealed class Dependents(GitFolder location, IndexVersion staged, StagedSelection selection)
{
    private static readonly string[] PagesOption = ["pages=", "pages ="];

    private readonly StagedSearch search = new(location, staged.Tree);

    /// <summary>Those that may link to a path or fragment that is gone, list a page that has changed, or have new settings.</summary>
    /// <param name="withChangedPages">Adds the pages that changed, which the selection has only if they changed since HEAD.</param>
    public List<InputFile> Find(bool withChangedPages)
    {
        var (before, history) = staged.Version.Pasts[0];
        var checksLinks = (history.LostNames.Count > 0 || withChangedPages || !history.HasSameSettings) && MayCheckLinks();
        var relisted = history.ChangedPages.FindAll(history.ChangesItsEntry);
        var mayBreakLists = relisted.Count > 0 || history.LostNames.Count > 0;
        var found = history.HasSameSettings
            ? search.Mentioning(checksLinks ? history.LostNames : [], mayBreakLists ? PagesOption : [])
            : staged.Tree.Files;
        var changed = history.ChangedPages.Select(change => change.After).OfType<string>().Where(_ => withChangedPages);
        return Batch.Run([.. found.Union(changed.Select(staged.Tree.Find)).Where(selection.IsDocument)], file =>
        {
            var document = staged.DocumentAt(file.Path);
            var mayBeStale = HasNewSettings(document, before, history) || (mayBreakLists && HasListOf(document, relisted, history));
            return mayBeStale || checksLinks ? document with { HasTocsJudged = mayBeStale } : null;
        });
    }

    private bool MayCheckLinks() => staged.Version.Settings.MayCheckLinks(() => search.Configs.Prepend(EditorConfigSource.FileName));

    // Settings that cannot be read count as new, so that their fault is reported.
    private static bool HasNewSettings(InputFile document, TreeVersion before, History history) =>
        !history.HasSameSettings
        && !FileFaults.Holds(document.Path, () =>
            before.Settings.Describe(document.PathInTree) == document.Version.Settings.Describe(document.PathInTree)
        );

    // A file that cannot be read, or whose markers are broken, is not this commit's fault.
    private static bool HasListOf(InputFile file, List<FileChange> pages, History history) =>
        FileFaults.Holds(file.Path, () =>
        {
            using var content = file.Read()!;
            var text = file.Decode(content.Bytes).Text;
            return Array.Exists(PagesOption, word => text.Contains(word, StringComparison.OrdinalIgnoreCase))
                && ListsAny(file.DocumentOf(text), pages, history);
        });

    private static bool ListsAny(Document document, List<FileChange> pages, History history)
    {
        var lists = document.ValidTocs.FindAll(markers => markers.Options.Pages is not null);
        var globs = lists
            .Select(markers => PagePattern.Of(markers.Options.Pages!, document.Rendering.Path))
            .OfType<PagePattern>()
            .Select(pattern => new PageGlob(pattern));
        if (globs.Any(glob => pages.Exists(change => glob.IsMatch(change.Before) || glob.IsMatch(change.After))))
        {
            return true;
        }

        bool IsInList(PageLink link) => lists.Exists(list => list.Holds(document.Source.LineAt(link.Position)));
        bool IsDeadIn(PageTree tree, PageLink link) => tree.Resolver.Resolve(new LocalLink(link), document.Summary).IsDead;

        return document.Parsed.Body.Links.Exists(link =>
            LocalLink.IsLocal(link) && IsInList(link) && IsDeadIn(history.Now, link) && !IsDeadIn(history.Before, link)
        );
    }
}
