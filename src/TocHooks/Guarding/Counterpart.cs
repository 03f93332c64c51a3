using TocHooks.Text;

namespace TocHooks.Guarding;

/// <summary>Brings an old text into the shape of the new one, so that their parts can be set side by side.</summary>
internal static class Counterpart
{
    /// <summary>The old text, and what both sides of a conflict started from, which either may have changed.</summary>
    public static (Draft Old, string Superseded) Of(string text, Draft now, TocOptions options)
    {
        var (old, superseded) = (new Draft(text, options), "");
        if (old.Outline.Conflicts is { Count: > 0 } conflicts && now.Outline.Conflicts.Count == 0)
        {
            var source = old.Outline.Parsed.Source;
            superseded = string.Concat(conflicts.Select(conflict => source.Between(conflict.Base, conflict.Middle)));
            var sides = conflicts.ConvertAll(conflict => new TextEdit(
                source.Start(conflict.Start),
                source.Start(conflict.End + 1),
                source.Between(conflict.Start + 1, conflict.Base) + source.Between(conflict.Middle + 1, conflict.End)
            ));
            old = new Draft(TextEdit.Apply(text, sides), options) { JoinsSides = true };
        }

        return (old.Parts.Count + 2 == now.Parts.Count ? WithNewMarkers(old, now) : old, superseded);
    }

    // What the new text has round its new markers starts and ends a part of the old. The rest of that part is between them.
    private static Draft WithNewMarkers(Draft old, Draft now)
    {
        var (text, source) = (old.Outline.Parsed.Source.Text, now.Outline.Parsed.Source);
        for (var i = 0; i < old.Parts.Count; i += 2)
        {
            var (part, head, tail) = (old.Parts[i], now.Parts[i].Text, now.Parts[i + 2].Text);
            if (
                part.Text.Length >= head.Length + tail.Length
                && part.Text.StartsWith(head, StringComparison.Ordinal)
                && part.Text.EndsWith(tail, StringComparison.Ordinal)
            )
            {
                var markers = now.Outline.Tocs[i / 2];
                string[] pieces =
                [
                    head,
                    source[markers.Start.Line].ToString(),
                    Part.WithoutBlankLines(part.Text[head.Length..^tail.Length]),
                    source[markers.LastLine].ToString(),
                    tail,
                ];
                var marked = new Draft($"{text[..part.Start]}{string.Join("\n\n", pieces)}\n{text[part.End..]}", old.Options)
                {
                    IsAdopted = true,
                };

                // A marker must not cut a link in two.
                return marked.Outline.Parsed.Body.Links.Count < old.Outline.Parsed.Body.Links.Count ? old : marked;
            }
        }

        return old;
    }
}
