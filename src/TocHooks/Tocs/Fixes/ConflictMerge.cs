using TocHooks.Documents;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Fixes;

/// <summary>
/// Resolves the merge conflicts in TOCs. Each side is fixed on its own, after which both have the same entries, and
/// then what the two authors wrote is joined line by line.
/// </summary>
internal sealed class ConflictMerge(Document document)
{
    private readonly SourceText source = document.Source;
    private readonly List<Conflict> conflicts = document.Conflicts;
    private readonly EntryReader reader = new(InlineReader.Detached(document.Rendering.Dialect), pagePath: document.Context.Path);

    public string Ours => field ??= With(conflict => source.Between(conflict.Start + 1, conflict.Base));

    public string Theirs => field ??= With(conflict => source.Between(conflict.Middle + 1, conflict.End));

    private string Ancestor =>
        field ??= string.Concat(
            conflicts.Select(conflict => source.Between(Math.Min(conflict.Base + 1, conflict.Middle), conflict.Middle))
        );

    /// <summary>Joins the two sides, once fixed.</summary>
    public string Join(string ours, string theirs)
    {
        var (mine, other) = (Lines(ours), Lines(theirs));
        var partners = Alignment.Of([.. mine.Select(line => line.Key)], [.. other.Select(line => line.Key)]);
        var matched = partners.ToHashSet();
        var moved = mine.Where((line, i) => line.Entry is not null && !matched.Contains(i))
            .DistinctBy(line => line.Key)
            .ToDictionary(line => line.Key);
        var added = new List<string>();
        for (var i = 0; i < other.Count; i++)
        {
            var line = other[i];
            if ((partners[i] >= 0 ? mine[partners[i]] : moved.GetValueOrDefault(line.Key)) is { } counterpart)
            {
                counterpart.Before.AddRange(added);
                added.Clear();
                counterpart.Text = Joined(counterpart, line);
            }
            else if (line.Key.Length > 0 || added.Count > 0)
            {
                added.Add(line.Text);
            }
        }

        return source.Text[..source.Start(0)] + string.Concat(mine.SelectMany(line => line.Before.Append(line.Text)).Concat(added));
    }

    private string With(Func<Conflict, string> side) =>
        TextEdit.Apply(source.Text,
            conflicts.ConvertAll(conflict => new TextEdit(
                source.Start(conflict.Start),
                source.Start(conflict.End + 1),
                side(conflict)
            ))
        );

    private List<Line> Lines(string version)
    {
        var side = document.WithText(version);
        var lines = side.Source;
        return
        [
            .. Enumerable
                .Range(0, lines.LineCount)
                .Select(line =>
                {
                    var quote = Quotes.Length(lines[line]);
                    var prefix = side.BetweenMarkers.Contains(line) ? ListPrefix.Of(lines[line][quote..]) : null;
                    var entry = prefix is null ? null : reader.Read(lines[line][(quote + prefix.Length)..].ToString(), line);
                    return new Line(lines.Between(line, line + 1), entry is { IsInPageLink: true } ? entry : null);
                }),
        ];
    }

    private string Joined(Line mine, Line other)
    {
        if (mine.Entry is not { } ours || other.Entry is not { } theirs || ours.Text == theirs.Text)
        {
            return mine.Text;
        }

        // A link that our side has only from the fix, or left as it was, gives way to one that their author wrote.
        var (ourLink, theirLink) = (ours.Text[ours.Link], theirs.Text[theirs.Link]);
        var takesTheirs = Theirs.Contains(theirLink) && (!Ours.Contains(ourLink) || Ancestor.Contains(ourLink));
        var joined =
            Either(ours.Text[..ours.Link.Start], theirs.Text[..theirs.Link.Start])
            + (takesTheirs ? theirLink : ourLink)
            + Either(ours.Text[ours.Link.End..], theirs.Text[theirs.Link.End..]);
        return mine.Text.Replace(ours.Text, joined);
    }

    private string Either(string ours, string theirs)
    {
        bool IsOld(string note) => Ancestor.Contains(note + "\n") || Ancestor.Contains(note + "\r");

        if (ours.Contains(theirs.Trim()) || theirs.Contains(ours.Trim()))
        {
            return ours.Length >= theirs.Length ? ours : theirs;
        }

        return (IsOld(ours), IsOld(theirs)) switch
        {
            (true, false) => theirs,
            (false, true) => ours,
            _ => ours + theirs,
        };
    }

    private sealed class Line(string text, EntryContent? entry)
    {
        public string Text { get; set; } = text;

        public EntryContent? Entry => entry;

        public string Key { get; } = entry?.Url ?? text.Trim();

        /// <summary>The other side's lines that go above this one.</summary>
        public List<string> Before { get; } = [];
    }
}
