using TocHooks.Renderers;
using TocHooks.Links;

namespace TocHooks.Tocs.Lists;

/// <summary>Tells the entries of a linked list from the author's own items: group labels, and links to other places.</summary>
internal sealed class ItemRoles(PageResolver resolver, bool isCurated)
{
    private readonly PageAnchors anchors = resolver.Anchors;

    public List<TocEntry> Assign(List<TocEntry> items)
    {
        if (!items.Exists(item => item.Content.Form == EntryForm.None || LeadsToOtherPlace(item)))
        {
            return items;
        }

        var assigned = new List<TocEntry>(items.Count);
        var groups = new List<TocEntry>();
        var wordsUntil = -1;
        for (var i = 0; i < items.Count; i++)
        {
            var item = items[i];
            var members = items
                .Skip(i + 1)
                .TakeWhile(other => item.Depth >= 0 && (other.Depth > item.Depth || other.Depth == TocEntry.NotAnItem))
                .ToList();
            var isLabel = item.Content.Form == EntryForm.None && (members.Count > 0 || isCurated || item.Line <= wordsUntil);
            groups.RemoveAll(group => !group.Holds(item));
            item = item with
            {
                Role =
                    isLabel ? ItemRole.Label
                    : LeadsToOtherPlace(item) ? ItemRole.OtherPlace
                    : item.Role,
                Groups = isCurated || item.Depth == TocEntry.NotAnItem ? 0 : groups.Count,
                LastMember = members is [.., var last] ? last.Line : item.Line,
            };
            assigned.Add(item);
            if (item.AddsNoDepth)
            {
                groups.Add(item);
            }

            // A group without any link is the author's text throughout.
            if (isLabel && members.TrueForAll(member => member.Content.Form == EntryForm.None))
            {
                wordsUntil = Math.Max(wordsUntil, item.LastMember);
            }
        }

        return assigned;
    }

    // Other tools write "[🚀](#)" for a heading that has no fragment, and that is the heading's entry.
    // So is one whose fragment a term of the same name has taken.
    private bool LeadsToOtherPlace(TocEntry item) =>
        item.Content is { IsInPageLink: true, Form: not EntryForm.Broken }
        && anchors.HeadingAt(item.TargetId) is null
        && resolver.Resolves(item.TargetId)
        && (
            isCurated
            || (item.TargetId is not "" && !anchors.TermIds.Contains(item.TargetId))
            || !anchors.Headings.Exists(heading => heading.Text == item.Content.VisibleLabel)
        );
}
