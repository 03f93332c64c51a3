using TocHooks.Pages;
using TocHooks.Renderers;
using TocHooks.Text;

namespace TocHooks.Tocs.Lists;

internal enum ItemRole
{
    /// <summary>Stands for a heading, or once did.</summary>
    Entry,

    /// <summary>The author's link to another page.</summary>
    OtherPage,

    /// <summary>The author's link to a place that is no heading.</summary>
    OtherPlace,

    /// <summary>The author's words over a group of items.</summary>
    Label,
}

/// <summary>An item of the list, on the lines from <c>Line</c> to <c>LastLine</c>. <c>Depth</c> is as rendered.</summary>
internal sealed record TocEntry(int Line, int LastLine, ListPrefix Prefix, int Depth, EntryContent Content)
{
    /// <summary>The depth of a line that looks like an item but renders as running text or code.</summary>
    public const int NotAnItem = -1;

    public ItemRole Role { get; init; } = Content.Form == EntryForm.OtherPage ? ItemRole.OtherPage : ItemRole.Entry;

    /// <summary>Where its link leads, in the terms of <see cref="PageAnchors.TargetId"/>.</summary>
    public string? TargetId { get; init; }

    /// <summary>Which of the titled lists it is in, from 0.</summary>
    public int Part { get; init; }

    /// <summary>How many of the items that it is nested in add no depth.</summary>
    public int Groups { get; init; }

    /// <summary>The line of the last item nested in it, where it is a group.</summary>
    public int LastMember { get; init; } = Line;

    /// <summary>The depth that is compared with its heading's.</summary>
    public int OutlineDepth => Depth - Groups;

    public bool AddsNoDepth => Role is ItemRole.OtherPlace or ItemRole.Label;

    public IEnumerable<int> Lines => Enumerable.Range(Line, LastLine - Line + 1);

    /// <summary>Where its link starts in the page's text.</summary>
    public int LinkPositionIn(SourceText source) => source.Start(Line) + Prefix.Length + Content.Link.Start.Value;

    /// <summary>Its link, which the page's own scan misses where the line renders as code.</summary>
    public PageLink LinkIn(SourceText source)
    {
        var start = source.Start(Line) + Prefix.Length;
        Range InPage(Range part) => (start + part.Start.Value)..(start + part.End.Value);
        return new PageLink(
            Content.OwnFile + Content.Url,
            Content.Syntax,
            LinkPositionIn(source),
            InPage(Content.UrlSource),
            InPage(Content.LabelSource)
        );
    }

    public bool Holds(TocEntry? other) => other?.Line > Line && other.Line <= LastMember;
}
