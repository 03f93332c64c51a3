using TocHooks.Links;
using TocHooks.Renderers;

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
        var authorsTextEnd = -1;
        for (var i = 0; i < items.Count; i++)
        {
            var item = items[i];
            var members = MembersOf(items, i);
            var isLabel = item.Content.Form == EntryForm.None && (members.Count > 0 || isCurated || item.Line <= authorsTextEnd);
            groups.RemoveAll(group => !group.Holds(item));
            item = item with
            {
                Role = RoleOf(item, isLabel),
                Groups = isCurated || item.Depth == TocEntry.NotAnItem ? 0 : groups.Count,
                LastMember = members.LastOrDefault()?.Line ?? item.Line,
            };
            assigned.Add(item);
            if (item.AddsNoDepth)
            {
                groups.Add(item);
            }

            // A group without any link is the author's text throughout.
            if (isLabel && members.TrueForAll(member => member.Content.Form == EntryForm.None))
            {
                authorsTextEnd = Math.Max(authorsTextEnd, item.LastMember);
            }
        }

        return assigned;
    }

    /// <summary>The items that are nested in the one at an index.</summary>
    private static List<TocEntry> MembersOf(List<TocEntry> items, int index)
    {
        var depth = items[index].Depth;
        if (depth == TocEntry.NotAnItem)
        {
            return [];
        }

        return [.. items.Skip(index + 1).TakeWhile(other => other.Depth > depth || other.Depth == TocEntry.NotAnItem)];
    }

    private ItemRole RoleOf(TocEntry item, bool isLabel)
    {
        if (isLabel)
        {
            return ItemRole.Label;
        }

        return LeadsToOtherPlace(item) ? ItemRole.OtherPlace : item.Role;
    }

    private bool LeadsToOtherPlace(TocEntry item)
    {
        var rendersAsLink = item.Content is { IsInPageLink: true, Form: not EntryForm.Broken };
        if (!rendersAsLink || anchors.HeadingAt(item.TargetId) is not null || !resolver.Resolves(item.TargetId))
        {
            return false;
        }

        return isCurated || !IsMeantForHeading(item);
    }

    // Other tools write "[🚀](#)" for a heading that has no anchor, and that is the heading's entry.
    // The same holds where a term of the same name has taken the heading's anchor.
    private bool IsMeantForHeading(TocEntry item) =>
        (item.TargetId is "" || anchors.TermIds.Contains(item.TargetId))
        && anchors.Headings.Exists(heading => heading.Text == item.Content.VisibleLabel);
}
