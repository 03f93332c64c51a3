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
        var mine = Lines(ours);
        var other = Lines(theirs);
        var partners = Alignment.Of([.. mine.Select(line => line.Key)], [.. other.Select(line => line.Key)]);
        var matched = partners.ToHashSet();
        var moved = mine.Where((line, i) => line.Entry is not null && !matched.Contains(i))
            .DistinctBy(line => line.Key)
            .ToDictionary(line => line.Key);
        var added = new List<string>();
        for (var i = 0; i < other.Count; i++)
        {
            var line = other[i];
            var counterpart = partners[i] >= 0 ? mine[partners[i]] : moved.GetValueOrDefault(line.Key);
            if (counterpart is not null)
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
        return [.. Enumerable.Range(0, side.Source.LineCount).Select(line => ReadLine(side, line))];
    }

    private Line ReadLine(Document side, int line)
    {
        var text = side.Source.Between(line, line + 1);
        var unquoted = side.Source[line][Quotes.Length(side.Source[line])..];
        if (!side.BetweenMarkers.Contains(line) || ListPrefix.Of(unquoted) is not { } prefix)
        {
            return new Line(text, null);
        }

        var entry = reader.Read(unquoted[prefix.Length..].ToString(), line);
        return new Line(text, entry is { IsInPageLink: true } ? entry : null);
    }

    private string Joined(Line mine, Line other)
    {
        if (mine.Entry is not { } ours || other.Entry is not { } theirs || ours.Text == theirs.Text)
        {
            return mine.Text;
        }

        var ourLink = ours.Text[ours.Link];
        var theirLink = theirs.Text[theirs.Link];

        // Their link wins if their author wrote it, and ours is either unchanged or comes only from the fix.
        var ourAuthorChangedIt = Ours.Contains(ourLink) && !Ancestor.Contains(ourLink);
        var takesTheirs = Theirs.Contains(theirLink) && !ourAuthorChangedIt;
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
