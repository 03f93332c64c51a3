using System.Text.RegularExpressions;

namespace TocHooks.Fuzz.Commits;

/// <summary>An edit with its choices made, so that it can go into the index, the working tree or both, as with <c>git add -p</c>.</summary>
internal sealed record Edit(string Words, Func<Snapshot, Snapshot> Apply);

/// <summary>What a writer does between commits. No edit fixes a link or a list: that is left to the hook.</summary>
internal sealed partial class Edits(Author author, Func<string, bool> inCone)
{
    public static readonly string[] NearFolders = ["docs/api/", "docs/kit/", "docs/lab/"];

    /// <summary>One edit, or two that belong together and may yet be staged apart.</summary>
    public Edit[] Next(Snapshot working)
    {
        var pages = working.Pages.Where(inCone).ToList();
        var any = author.Pick(pages);
        var others = pages.Where(page => page != Author.Index && working.Headings(page).Count > 1).ToList();
        if (others.Count == 0)
        {
            return NewPage();
        }

        var page = author.Pick(others);
        var section = author.Pick(working.Headings(page).Skip(1));
        return author.Below(24) switch
        {
            < 3 => [Rename(page, section, author.Name())],
            < 4 => [Rename(page, working.Headings(page)[0], author.Title())],
            < 6 => [MoveSection(page, section, author.OneIn(2) ? page : author.Pick(others))],
            < 8 => [AddSection(page, section.Name)],
            < 9 => [AddSection(page, author.Name())],
            < 10 => [Rename(page, section, author.Name()), AddSection(page, section.Name)],
            < 11 => [new($"delete {section.Id} from {page}", version => version.Change(page, text => Without(text, section)))],
            < 12 => [MoveFolder(working, Snapshot.FolderOf(author.Pick(others)))],
            < 13 when author.OneIn(2) => [new($"delete {page}", version => version.With(page, null))],
            < 14 => [MoveFile(author.Pick(working.Paths.Where(path => inCone(path) && path != Author.Index && path[0] != '.')))],
            < 15 => [Copy(page)],
            < 16 => [Translate(page)],
            < 17 => [Copy(page), Translate(page)],
            < 19 => NewPage(),
            < 21 => [Add(any, author.OneIn(10) ? author.DeadLink() : author.LinkFrom(any, working))],
            < 23 => AddNote(working),
            _ => [Add(any, author.Words(5) + ".\n\n")],
        };
    }

    private static bool Is(string part, Heading heading) => Markdown.Headings(part).Exists(own => own.Id == heading.Id);

    private static string Without(string text, Heading section) =>
        string.Concat(Markdown.Parts(text).Where(part => !Is(part, section)));

    private static string Inserted(string text, string section, int place)
    {
        var parts = Markdown.Parts(text);
        parts.Insert(1 + (place % parts.Count), section);
        return string.Concat(parts);
    }

    private static Edit Rename(string page, Heading heading, string name)
    {
        string Renamed(string part) => Is(part, heading) ? $"{part.Split(' ')[0]} {name}{part[part.IndexOf('\n')..]}" : part;

        return new(
            $"rename \"{heading.Name}\" {heading.Id} in {page} to \"{name}\"",
            version => version.Change(page, text => string.Concat(Markdown.Parts(text).Select(Renamed)))
        );
    }

    private static Snapshot Moved(Snapshot version, string from, string to) =>
        version[from] is { } text && from != to ? version.With(from, null).With(to, text) : version;

    // Every word of the text is written backwards, and so are some headings. The rest stay, as proper names do.
    private static Edit Translate(string page)
    {
        static string Backwards(Match word) => string.Concat(word.Value.Reverse());

        static string Line(string line) =>
            line.Contains('[')
            || line.StartsWith('<')
            || line.StartsWith('-')
            || (line.StartsWith("## ", StringComparison.Ordinal) && line.Length % 2 == 0)
                ? line
                : Letters.Replace(line, Backwards);

        return new(
            $"translate {page}",
            version => version.Change(page, text => string.Join('\n', text.Split('\n').Select(Line)))
        );
    }

    private string Folder() => author.Pick(NearFolders.Concat([Author.Listed, Author.FarFolder, ""]).Where(inCone));

    private Edit Add(string page, string paragraph)
    {
        var adding = author.Adding(paragraph);
        return new($"add \"{paragraph.Trim()}\" to {page}", version => version.Change(page, adding));
    }

    private Edit AddSection(string page, string name)
    {
        var (section, place) = (author.Section(name), author.Below(60));
        return new(
            $"add \"{name}\" {Markdown.Headings(section)[0].Id} to {page}",
            version => version.Change(page, text => Inserted(text, section, place))
        );
    }

    private Edit MoveSection(string from, Heading section, string to)
    {
        var place = author.Below(60);
        return new(
            $"move \"{section.Name}\" {section.Id} from {from} to {to}",
            version =>
                Markdown.Parts(version[from] ?? "").Find(part => Is(part, section)) is { } moved && version[to] is not null
                    ? version
                        .Change(from, text => Without(text, section))
                        .Change(to, text => Inserted(Without(text, section), moved, place))
                    : version
        );
    }

    private Edit MoveFile(string from)
    {
        var to =
            Folder()
            + (author.OneIn(2) ? Path.GetFileName(from) : Path.ChangeExtension(author.FileName(), Path.GetExtension(from)));
        return new($"move {from} to {to}", version => Moved(version, from, to));
    }

    private Edit MoveFolder(Snapshot working, string folder)
    {
        var from = folder.Length > Author.Listed.Length ? folder : NearFolders[0];
        var to = author.Pick(NearFolders.Where(other => other != from));
        return working.Paths.Any(path => Snapshot.FolderOf(path) == from)
            ? new(
                $"move {from} to {to}",
                version =>
                    version
                        .Paths.Where(path => Snapshot.FolderOf(path) == from)
                        .Aggregate(version, (all, path) => Moved(all, path, to + path[from.Length..]))
            )
            : Add(Author.Index, author.Words(5) + ".\n\n");
    }

    private Edit Copy(string page)
    {
        var copy = (author.OneIn(5) ? Folder() : Snapshot.FolderOf(page)) + author.FileName();
        return new($"copy {page} to {copy}", version => version.With(copy, version[page]));
    }

    private Edit[] NewPage()
    {
        var (page, title) = (Folder() + author.FileName(), author.Title());
        var (text, entry) = (author.Page(title), $"- [{title}]({page}){author.Note()}\n");
        var write = new Edit($"write {page}", version => version.With(page, text));
        var list = new Edit(
            $"add \"{entry.Trim()}\" to {Author.Index}",
            version =>
                version.Change(
                    Author.Index,
                    index => index.Replace("\n" + Author.EndMarker, $"{entry}\n{Author.EndMarker}", StringComparison.Ordinal)
                )
        );
        return page.StartsWith(Author.Listed, StringComparison.Ordinal) && !author.OneIn(3) ? [write, list] : [write];
    }

    private Edit[] AddNote(Snapshot working)
    {
        var bare = working.Links.FindAll(link => link.Place != Place.Prose && link.Note == "" && inCone(link.Page));
        if (bare.Count == 0)
        {
            return [];
        }

        var (entry, note) = (author.Pick(bare), author.Note());
        var line = $"- [{entry.Label}]({entry.Url})";
        return
        [
            new(
                $"add \"{note}\" to {entry}",
                version =>
                    version.Change(entry.Page, text => text.Replace(line + "\n", line + note + "\n", StringComparison.Ordinal))
            ),
        ];
    }

    [GeneratedRegex("[A-Za-z]{2,}")]
    private static partial Regex Letters { get; }
}
