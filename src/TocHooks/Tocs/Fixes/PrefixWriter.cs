using System.Globalization;
using TocHooks.Documents;
using TocHooks.Options;
using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Fixes;

/// <summary>Gives each row its indent and its bullet or number: as an option says, else as it was, else as its neighbors'.</summary>
/// <param name="style">The look of the list as it is.</param>
/// <param name="rendering">Its options say which style is enforced.</param>
/// <param name="nestsByIndentAlone">True for Obsidian, where no indent is too large.</param>
internal sealed class PrefixWriter(ListStyle style, Rendering rendering, bool nestsByIndentAlone)
{
    // Four columns past a parent's text, a line stops being an item.
    private const int MostSlack = 3;

    private readonly TocOptions options = rendering.Options;

    public ListPrefix[] Write(List<Row> rows)
    {
        var prefixes = new ListPrefix[rows.Count];
        var nextSettled = NextSettledSiblings(rows);
        var path = new List<Placed>();
        var (part, quote) = (0, rows.Find(row => row.UnmovedOrigin is not null)?.UnmovedOrigin!.Prefix.Quote ?? style.At(0).Quote);
        for (var i = 0; i < rows.Count; i++)
        {
            var row = rows[i];
            if (row is { Depth: 0, UnmovedOrigin: { } origin } && origin.Part != part && style.StartsAfresh(origin.Part))
            {
                path.Clear();
            }

            (part, quote) = (row.UnmovedOrigin?.Part ?? part, row.UnmovedOrigin?.Prefix.Quote ?? quote);
            var sibling = row.Depth < path.Count ? path[row.Depth] : null;
            path.RemoveRange(row.Depth, path.Count - row.Depth);
            var neighbor = row.IsSettled ? row.Origin!.Prefix : sibling?.Prefix ?? nextSettled[i];
            var model = neighbor ?? style.At(row.Depth);
            var gap = model.Gap is { Length: >= 1 and <= 4 } ? model.Gap : " ";
            prefixes[i] = new ListPrefix(
                Indent(row.Depth, neighbor, path.Count > 0 ? path[^1].Prefix : null, sibling?.Prefix),
                Marker(row, model, sibling),
                gap
            )
            {
                Quote = quote,
            };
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
            atDepth[depth] = rows[i].IsSettled ? rows[i].Origin!.Prefix : atDepth[depth];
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

        return new string(' ', Math.Clamp(parent.Column + step.Length, parent.ContentColumn, parent.ContentColumn + MostSlack));
    }

    private string Indent(int depth, ListPrefix? neighbor, ListPrefix? parent, ListPrefix? sibling)
    {
        if (rendering.FixedStep is { } columns)
        {
            var fits = options.Indent is null && neighbor?.Column == style.At(0).Column + (depth * columns);
            var usesTabs = (options.Indent ?? style.StepTo(depth)) == "\t";
            return fits
                ? neighbor!.Indent
                : style.At(0).Indent + (usesTabs ? new string('\t', depth) : new string(' ', depth * columns));
        }

        if (parent is not null && options.Indent is { Length: > 0 } step)
        {
            return Below(parent, step);
        }

        return neighbor is not null && Nests(neighbor.Column, parent, sibling)
            ? neighbor.Indent
            : sibling?.Indent ?? (parent is null ? style.At(0).Indent : Below(parent, style.StepTo(depth)));
    }

    /// <summary>Whether a bullet in this column falls inside its parent, and not inside the sibling before it.</summary>
    private bool Nests(int column, ListPrefix? parent, ListPrefix? sibling)
    {
        if (nestsByIndentAlone)
        {
            return (parent is null || column > parent.Column) && (sibling is null || column <= sibling.Column);
        }

        var isInParent = parent is null || column - parent.ContentColumn is >= 0 and <= MostSlack;
        return isInParent && (sibling is null || column < sibling.ContentColumn);
    }

    private string Marker(Row row, ListPrefix model, Placed? sibling)
    {
        var isOrdered = options.List is { } kind ? kind != ListKind.Bullets : options.Bullets is null && model.IsOrdered;
        if (!isOrdered)
        {
            return options.Bullets is { } bullets ? bullets.Substring(row.Depth % bullets.Length, 1)
                : model.IsOrdered ? "-"
                : model.Marker;
        }

        var suffix = options.NumberSuffix ?? (model.IsOrdered ? model.Marker[^1] : '.');
        var keepsNumber =
            options.List is null
            && row.IsSettled
            && ReferenceEquals(style.PreviousSibling(row.Origin!), sibling?.Row.Origin)
            && sibling?.Prefix.Marker == sibling?.Row.Origin?.Prefix.Marker;
        if (keepsNumber)
        {
            return model.Marker[..^1] + suffix;
        }

        var previous = sibling is { Prefix.IsOrdered: true } ? sibling.Prefix.Number : (int?)null;
        var number = options.List switch
        {
            ListKind.Ones => 1,
            ListKind.Numbered => previous + 1 ?? 1,
            _ => previous + (style.RepeatsNumber ? 0 : 1) ?? (row.Depth == 0 && style.At(0).IsOrdered ? style.At(0).Number : 1),
        };
        return number.ToString(CultureInfo.InvariantCulture) + suffix;
    }

    private sealed record Placed(Row Row, ListPrefix Prefix);
}
