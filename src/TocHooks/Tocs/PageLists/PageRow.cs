namespace TocHooks.Tocs.PageLists;

/// <summary>An item of the list as it should be, with those that are nested in it.</summary>
internal sealed class PageRow(PageItem? item, WantedPage? page)
{
    public PageItem? Item => item;

    public WantedPage? Page => page;

    public PageRow? Parent { get; private set; }

    public List<PageRow> Children { get; } = [];

    /// <summary>The entries for the page's headings, and the author's items among them.</summary>
    public List<PageItem> Sections { get; } = [];

    public bool HasMoved { get; set; }

    public int Place => Parent!.Children.IndexOf(this);

    public int Depth => Parent is null ? -1 : Parent.Depth + 1;

    /// <summary>This row and those that it is nested in, without the root.</summary>
    public IEnumerable<PageRow> AndAbove()
    {
        for (var row = this; row.Parent is not null; row = row.Parent)
        {
            yield return row;
        }
    }

    public void Insert(int place, PageRow child)
    {
        child.Parent = this;
        Children.Insert(place, child);
    }

    public void Add(PageRow child) => Insert(Children.Count, child);

    public void Remove() => Parent!.Children.Remove(this);

    /// <summary>Removes the row, and puts its children in its place.</summary>
    public void Dissolve()
    {
        var place = Place;
        Remove();
        Children.ForEach(child => Parent!.Insert(place++, child));
    }
}
