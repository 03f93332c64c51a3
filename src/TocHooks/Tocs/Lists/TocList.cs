using TocHooks.Parsing;

namespace TocHooks.Tocs.Lists;

/// <summary>The list between two markers.</summary>
/// <param name="Items">Its items in order, those that link to other pages included.</param>
/// <param name="NeedsBlankLineAbove">Whether what stands above swallows the list, so that it renders as text.</param>
internal sealed record TocList(List<TocEntry> Items, bool NeedsBlankLineAbove = false)
{
    public static readonly TocList None = new([]);

    /// <summary>The items that stand for headings. An item that links to another page is the author's.</summary>
    public List<TocEntry> Entries { get; } = Items.FindAll(item => !item.LinksToOtherPage);

    public bool IsNew => Items.Count == 0;

    public bool BelongsToAnotherGenerator => !IsNew && Entries.Count == 0;

    public bool Has(LinkForm form) => Items.Exists(item => item.Content.Form == form);
}

/// <summary>An item of the list, on the lines from <c>Line</c> to <c>LastLine</c>.</summary>
internal sealed record TocEntry(int Line, int LastLine, ListPrefix Prefix, int Depth, EntryContent Content)
{
    /// <summary>The depth of a line that looks like an item but renders as running text or code.</summary>
    public const int NotAnItem = -1;

    public bool LinksToOtherPage => Content.Form == LinkForm.OtherPage;
}

internal enum LinkForm
{
    None,

    /// <summary><c>[label](#target)</c>, whose label and address can be changed apart.</summary>
    Inline,

    /// <summary>A reference link or an <c>&lt;a href&gt;</c>.</summary>
    Indirect,
    Wiki,

    /// <summary>Meant as an in-page link, but does not render as one.</summary>
    Broken,
    OtherPage,
}

/// <summary>An entry's text after its bullet. What lies outside <c>Link</c> is the author's note.</summary>
/// <param name="Text">The Markdown.</param>
/// <param name="Form">How the link is written.</param>
/// <param name="Link">Where the link is in the text; all of it if there is none.</param>
/// <param name="Label">The label as rendered.</param>
/// <param name="Address">The address as rendered, with its <c>#</c>.</param>
internal sealed record EntryContent(string Text, LinkForm Form, Range Link, Piece[] Label, string Address)
{
    public Range LabelSource { get; init; }

    public Range AddressSource { get; init; }

    public string VisibleLabel { get; } = Piece.Visible(Label);

    public bool HasNote => Text[Link].Length < Text.TrimEnd().Length;

    public bool IsInPageLink => Form is not (LinkForm.None or LinkForm.OtherPage);
}
