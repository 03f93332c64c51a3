using TocHooks.Tocs.Differences;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Fixes;

/// <summary>An item of the list as it will be, with the item that it comes from, if any.</summary>
internal sealed record Row(int Depth, string Text, TocEntry? Origin, bool IsOutOfOrder = false)
{
    /// <summary>Whether the row stays as deep as it was, so that its bullet and indent still suit it.</summary>
    public bool IsSettled => Origin?.Depth == Depth;

    /// <summary>Its old bullet and indent, if they still suit it.</summary>
    public ListPrefix? SettledPrefix => IsSettled ? Origin!.Prefix : null;

    /// <summary>The item that the row comes from. It is null if the row is new or moves to another place.</summary>
    public TocEntry? UnmovedOrigin => IsOutOfOrder ? null : Origin;

    public static Row Of(Placement placed, LinkWriter writer)
    {
        if (placed.Pairing is { } pairing)
        {
            return new Row(placed.Depth, writer.Write(pairing), pairing.Entry, pairing.IsOutOfOrder);
        }

        var item = placed.Item!;
        var text = placed.LosesLink ? LinkWriter.WithoutLink(item.Content) : item.Content.Text;
        return new Row(placed.Depth, text, item);
    }
}
