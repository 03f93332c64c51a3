using TocHooks.Text;
using TocHooks.Tocs.Lists;
using TocHooks.Trees;

namespace TocHooks.Tocs.PageLists;

/// <summary>Finds the page that each item of a list stands for. An item that stands for none is the author's.</summary>
internal sealed class PageMatcher(WantedPages wanted, List<PageItem> items)
{
    private readonly HashSet<WantedPage> listed = [];

    public void Match()
    {
        var linked = items.FindAll(item => item.End is not null);
        linked.FindAll(item => !item.End!.LacksFile).ForEach(item => Take(item, item.End!.Path));
        linked.FindAll(item => item.End!.MovedTo is not null).ForEach(item => Take(item, item.End!.MovedTo!));

        // Where git knows of no move, a page that has no entry is taken for the lost one of its title, or of its file name.
        var lost = linked.FindAll(item => item.End!.LacksFile && item.Page is null);
        PairLost(lost, item => item.Entry.Content.VisibleLabel, page => wanted.EntryFor(page).Text);
        PairLost(lost, item => Addresses.NameOf(item.End!.Path), page => Addresses.NameOf(page.Path));
        foreach (var item in linked.Where(item => item.Page is null))
        {
            item.IsExtra = wanted.IsOmitted(item.End!.Path) || (item.End.LacksFile && FileNames.IsMarkdown(item.End.Path));
        }

        PairFolders();
    }

    private void Take(PageItem item, string path)
    {
        if (wanted.At(path) is not { } page)
        {
            return;
        }

        var namesPage =
            string.IsNullOrEmpty(item.End!.Fragment) || (!listed.Contains(page) && !item.End.IsDead && IsTitle(item, page));
        if (namesPage && listed.Add(page))
        {
            item.Page = page;
        }
        else if (!namesPage && wanted.ListsHeadings)
        {
            (item.Page, item.IsHeading) = (page, true);
        }
    }

    private bool IsTitle(PageItem item, WantedPage page) =>
        !wanted.ListsHeadings || wanted.TitleOf(page)?.IsReachedBy(item.End!.Fragment) == true;

    private void PairLost(List<PageItem> lost, Func<PageItem, string> itemKey, Func<WantedPage, string> pageKey)
    {
        var waiting = lost.Where(item => item.Page is null && string.IsNullOrEmpty(item.End!.Fragment)).ToLookup(itemKey);
        var unlisted = wanted.Root.Descendants.Where(page => waiting.Count > 0 && !page.IsFolder && !listed.Contains(page));
        foreach (var pages in unlisted.GroupBy(pageKey).ToList())
        {
            if (pages.Count() == 1 && waiting[pages.Key].ToList() is [var only])
            {
                lost.FindAll(item => item.End!.Path == only.End!.Path).ForEach(item => Take(item, pages.First().Path));
            }
        }
    }

    // A folder's item has the folder's name and no link, or is that of a README which is gone. A new README takes it over.
    private void PairFolders()
    {
        var folders = wanted.Root.Descendants.Where(page => page.Folder is not null && !listed.Contains(page)).ToList();
        for (var i = 0; i < items.Count - 1 && folders.Count > 0; i++)
        {
            var item = items[i];
            if (item.Page is not null || (item.Entry.Content.Form != LinkForm.None && !item.IsExtra))
            {
                continue;
            }

            var member = items
                .Skip(i + 1)
                .TakeWhile(other => other.Entry.Depth > item.Entry.Depth)
                .Select(other => other.Page)
                .FirstOrDefault(page => page is not null);
            bool Fits(WantedPage folder) =>
                item.IsExtra
                    ? folder.Folder == Addresses.FolderOf(item.End!.Path)
                    : Addresses.NameOf(folder.Folder!) == item.Entry.Content.VisibleLabel;
            if (folders.Find(folder => folder.Holds(member) && Fits(folder)) is { } found)
            {
                (item.Page, item.IsExtra) = (found, false);
                folders.Remove(found);
            }
        }
    }
}
