using TocHooks.Documents;
using TocHooks.Text;

namespace TocHooks.Guarding;

/// <summary>Brings an old text into the shape of the new one, so that their parts can be set side by side.</summary>
internal static class Counterpart
{
    /// <summary>The old text, and what both sides of a conflict started from, which either may have changed.</summary>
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

        return (old.Parts.Count + 2 == now.Parts.Count ? WithNewMarkers(old, now) : old, superseded);
    }

    // What the new text has around its new markers starts and ends a part of the old. The rest of that part is between them.
    private static Partition WithNewMarkers(Partition old, Partition now)
    {
        var (text, source) = (old.Document.Source.Text, now.Document.Source);
        for (var i = 0; i < old.Parts.Count; i += 2)
        {
            var (part, head, tail) = (old.Parts[i], now.Parts[i].Text, now.Parts[i + 2].Text);
            if (
                part.Text.Length >= head.Length + tail.Length
                && part.Text.StartsWith(head, StringComparison.Ordinal)
                && part.Text.EndsWith(tail, StringComparison.Ordinal)
            )
            {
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

                // A marker must not cut a link in two.
                return marked.Parsed.Body.Links.Count < old.Document.Parsed.Body.Links.Count
                    ? old
                    : new Partition(marked, old.Tree) { IsAdopted = true };
            }
        }

        return old;
    }
}
