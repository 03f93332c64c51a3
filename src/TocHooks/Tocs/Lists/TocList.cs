namespace TocHooks.Tocs.Lists;

/// <summary>The list between two markers. Lists that are separated by titles count as one.</summary>
/// <param name="Items">Its items in order, the author's own included.</param>
/// <param name="NeedsBlankLineAbove">Whether what stands above swallows the list, so that it renders as text.</param>
internal sealed record TocList(List<TocEntry> Items, bool NeedsBlankLineAbove = false)
{
    public static readonly TocList None = new([]);

    /// <summary>The items that stand for headings.</summary>
    public List<TocEntry> Entries { get; } = Items.FindAll(item => item.Role == ItemRole.Entry);

    public bool IsNew => Items.Count == 0;

    public bool LinksOnlyToOtherPages =>
        Has(EntryForm.OtherPage) && Items.TrueForAll(item => item.Role != ItemRole.Entry && !item.Content.IsInPageLink);

    public bool Has(EntryForm form) => Items.Exists(item => item.Content.Form == form);
}
