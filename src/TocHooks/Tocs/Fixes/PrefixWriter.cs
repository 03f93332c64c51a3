using System.Globalization;
using TocHooks.Documents;
using TocHooks.Options;
using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Fixes;

/// <summary>Gives each row its indent and its bullet or number: as an option says, else as it was, else as its neighbors'.</summary>
/// <param name="style">The style of the list as it is.</param>
/// <param name="rendering">Its options say which style is enforced.</param>
/// <param name="nestsByIndentAlone">True for Obsidian, where no indent is too large.</param>
internal sealed class PrefixWriter(ListStyle style, Rendering rendering, bool nestsByIndentAlone)
{
    // Four columns past a parent's text, a line stops being an item.
    private const int MaxExtraIndent = 3;

    private readonly TocOptions options = rendering.Options;

    public ListPrefix[] Write(List<Row> rows)
    {
        var prefixes = new ListPrefix[rows.Count];
        var nextSettled = NextSettledSiblings(rows);
        var path = new List<Placed>();
        var firstUnmoved = rows.Find(row => row.UnmovedOrigin is not null)?.Origin;
        var quote = firstUnmoved?.Prefix.Quote ?? style.At(0).Quote;
        var part = 0;
        for (var i = 0; i < rows.Count; i++)
        {
            var row = rows[i];
            if (row.UnmovedOrigin is { } origin)
            {
                var startsNewList = row.Depth == 0 && origin.Part != part && style.StartsAfresh(origin.Part);
                if (startsNewList)
                {
                    path.Clear();
                }

                part = origin.Part;
                quote = origin.Prefix.Quote;
            }

            var sibling = path.ElementAtOrDefault(row.Depth);
            path.RemoveRange(row.Depth, path.Count - row.Depth);
            var parent = path.LastOrDefault();
            var neighbor = row.SettledPrefix ?? sibling?.Prefix ?? nextSettled[i];
            var model = neighbor ?? style.At(row.Depth);
            var indent = Indent(row.Depth, neighbor, parent?.Prefix, sibling?.Prefix);
            var gap = model.Gap is { Length: >= 1 and <= 4 } ? model.Gap : " ";
            prefixes[i] = new ListPrefix(indent, Marker(row, model, sibling), gap) { Quote = quote };
            path.Add(new Placed(row, prefixes[i]));
        }

        return prefixes;
    }

    private static ListPrefix?[] NextSettledSiblings(List<Row> rows)
    {
        var next = new ListPrefix?[rows.Count];
        var atDepth = new ListPrefix?[rows.Count + 1];
        for (var i = rows.Count - 1; i >= 0; i--)
        {
            var depth = rows[i].Depth;
            next[i] = atDepth[depth];
            if (rows[i].SettledPrefix is { } prefix)
            {
                atDepth[depth] = prefix;
            }

            atDepth[depth + 1] = null;
        }

        return next;
    }

    private static string Below(ListPrefix parent, string step)
    {
        if (step == "\t")
        {
            return new string('\t', (parent.ContentColumn + Spacing.TabStop - 1) / Spacing.TabStop);
        }

        return new string(' ', Math.Clamp(parent.Column + step.Length, parent.ContentColumn, parent.ContentColumn + MaxExtraIndent));
    }

    private string Indent(int depth, ListPrefix? neighbor, ListPrefix? parent, ListPrefix? sibling)
    {
        if (rendering.FixedStep is { } columns)
        {
            return FixedIndent(depth, columns, neighbor);
        }

        if (parent is not null && options.Indent is { Length: > 0 } step)
        {
            return Below(parent, step);
        }

        if (neighbor is not null && Nests(neighbor.Column, parent, sibling))
        {
            return neighbor.Indent;
        }

        if (sibling is not null)
        {
            return sibling.Indent;
        }

        if (parent is not null)
        {
            return Below(parent, style.StepTo(depth));
        }

        return style.At(0).Indent;
    }

    /// <summary>The indent where each depth takes the same number of columns, however wide the parent's bullet is.</summary>
    private string FixedIndent(int depth, int columns, ListPrefix? neighbor)
    {
        var top = style.At(0);
        if (options.Indent is null && neighbor is not null && neighbor.Column == top.Column + (depth * columns))
        {
            return neighbor.Indent;
        }

        var usesTabs = (options.Indent ?? style.StepTo(depth)) == "\t";
        return top.Indent + (usesTabs ? new string('\t', depth) : new string(' ', depth * columns));
    }

    /// <summary>Whether a bullet in this column falls inside its parent, and not inside the sibling before it.</summary>
    private bool Nests(int column, ListPrefix? parent, ListPrefix? sibling)
    {
        if (nestsByIndentAlone)
        {
            return (parent is null || column > parent.Column) && (sibling is null || column <= sibling.Column);
        }

        var isInParent = parent is null || column - parent.ContentColumn is >= 0 and <= MaxExtraIndent;
        return isInParent && (sibling is null || column < sibling.ContentColumn);
    }

    private string Marker(Row row, ListPrefix model, Placed? sibling)
    {
        if (!IsOrdered(model))
        {
            return Bullet(row.Depth, model);
        }

        var suffix = options.NumberSuffix ?? (model.IsOrdered ? model.Marker[^1] : '.');
        if (KeepsNumber(row, sibling))
        {
            return model.Marker[..^1] + suffix;
        }

        return Number(row.Depth, sibling?.Prefix).ToString(CultureInfo.InvariantCulture) + suffix;
    }

    private bool IsOrdered(ListPrefix model) =>
        options.List switch
        {
            null => options.Bullets is null && model.IsOrdered,
            ListKind.Bullets => false,
            _ => true,
        };

    private string Bullet(int depth, ListPrefix model)
    {
        if (options.Bullets is { } bullets)
        {
            return bullets.Substring(depth % bullets.Length, 1);
        }

        return model.IsOrdered ? "-" : model.Marker;
    }

    // A row keeps its number if it follows the same sibling as before, and that sibling has kept its number too.
    private bool KeepsNumber(Row row, Placed? sibling) =>
        options.List is null
        && row.IsSettled
        && ReferenceEquals(style.PreviousSibling(row.Origin!), sibling?.Row.Origin)
        && sibling?.Prefix.Marker == sibling?.Row.Origin?.Prefix.Marker;

    private int Number(int depth, ListPrefix? sibling)
    {
        if (options.List == ListKind.Ones)
        {
            return 1;
        }

        var followsOwnStyle = options.List != ListKind.Numbered;
        if (sibling is { IsOrdered: true })
        {
            return followsOwnStyle && style.RepeatsNumber ? sibling.Number : sibling.Number + 1;
        }

        var keepsFirstNumber = followsOwnStyle && depth == 0 && style.At(0).IsOrdered;
        return keepsFirstNumber ? style.At(0).Number : 1;
    }

    private sealed record Placed(Row Row, ListPrefix Prefix);
}
