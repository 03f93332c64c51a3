using TocHooks.Documents;
using TocHooks.Text;

namespace TocHooks.Guarding;

/// <summary>Brings an old text into the shape of the new one, so that their parts can be compared one by one.</summary>
internal static class Counterpart
{
    /// <summary>The old text in parts, and the common ancestor of its merge conflicts, whose words either side may have replaced.</summary>
    public static (Partition Old, string Superseded) Of(Document document, Partition now)
    {
        var old = new Partition(document, now.Tree);
        var superseded = "";
        if (old.Document.Conflicts is { Count: > 0 } conflicts && now.Document.Conflicts.Count == 0)
        {
            var source = old.Document.Source;
            superseded = string.Concat(conflicts.Select(conflict => source.Between(conflict.Base, conflict.Middle)));
            var sides = conflicts.ConvertAll(conflict => new TextEdit(
                source.Start(conflict.Start),
                source.Start(conflict.End + 1),
                source.Between(conflict.Start + 1, conflict.Base) + source.Between(conflict.Middle + 1, conflict.End)
            ));
            old = new Partition(document.WithText(TextEdit.Apply(document.Text, sides)), now.Tree) { JoinsSides = true };
        }

        var gainsToc = old.Parts.Count + 2 == now.Parts.Count;
        if (gainsToc)
        {
            old = WithNewMarkers(old, now);
        }

        return (old, superseded);
    }

    // Finds the old part that starts and ends with the text around the new markers, and puts the markers around the rest of it.
    private static Partition WithNewMarkers(Partition old, Partition now)
    {
        var text = old.Document.Source.Text;
        var source = now.Document.Source;
        for (var i = 0; i < old.Parts.Count; i += 2)
        {
            var part = old.Parts[i];
            var head = now.Parts[i].Text;
            var tail = now.Parts[i + 2].Text;
            if (!StartsAndEndsWith(part.Text, head, tail))
            {
                continue;
            }

            var markers = now.Document.ValidTocs[i / 2];
            string[] pieces =
            [
                head,
                source[markers.Start.Line].ToString(),
                Part.WithoutBlankLines(part.Text[head.Length..^tail.Length]),
                source[markers.LastLine].ToString(),
                tail,
            ];
            var marked = old.Document.WithText($"{text[..part.Start]}{string.Join("\n\n", pieces)}\n{text[part.End..]}");
            var cutsLinkInTwo = marked.Parsed.Body.Links.Count < old.Document.Parsed.Body.Links.Count;
            return cutsLinkInTwo ? old : new Partition(marked, old.Tree) { IsAdopted = true };
        }

        return old;
    }

    private static bool StartsAndEndsWith(string text, string head, string tail) =>
        text.Length >= head.Length + tail.Length
        && text.StartsWith(head, StringComparison.Ordinal)
        && text.EndsWith(tail, StringComparison.Ordinal);
}
