using System.Text.RegularExpressions;

namespace TocHooks.Fuzz.Commits;

internal enum Place
{
    Prose,
    OwnedList,
    CuratedList,
}

internal sealed record Link(string Page, string Label, string Url, Place Place, string Note)
{
    public string Fragment => Url.Split('#') is [_, var fragment] ? fragment : "";

    public override string ToString() => $"[{Label}]({Url}) in {Page}";
}

/// <summary>A heading. Its id is the word that opens its text, which every edit keeps. A title has none.</summary>
internal sealed record Heading(string Name, string Fragment, string Id);

/// <summary>Reads the little Markdown that <see cref="Author"/> writes, without the engine, whose faults it would share.</summary>
internal static partial class Markdown
{
    public static List<Heading> Headings(string text)
    {
        var headings = new List<Heading>();
        foreach (Match match in HeadingPattern.Matches(text))
        {
            var name = match.Groups["name"].Value;
            var duplicates = headings.Count(heading => heading.Name == name);
            var fragment = name.ToLowerInvariant().Replace(' ', '-') + (duplicates > 0 ? $"-{duplicates}" : "");
            headings.Add(new(name, fragment, match.Groups["id"].Value));
        }

        return headings;
    }

    public static IEnumerable<Link> Links(string page, string text)
    {
        var toc = TocPattern.Match(text);
        var list = toc.Groups["marker"].Value.Contains("curated", StringComparison.Ordinal) ? Place.CuratedList : Place.OwnedList;
        return LinkPattern
            .Matches(text)
            .Select(match => new Link(
                page,
                match.Groups["label"].Value,
                match.Groups["address"].Value,
                match.Index > toc.Index && match.Index < toc.Index + toc.Length ? list : Place.Prose,
                match.Groups["note"].Value
            ));
    }

    public static IEnumerable<string> Notes(string text) => NotePattern.Matches(text).Select(match => match.Value);

    /// <summary>What no fix may touch: all but the list between the markers, and the URLs.</summary>
    public static string Prose(string text) => LinkPattern.Replace(TocPattern.Replace(text, "${marker}"), "[${label}]()");

    /// <summary>The top of the page, and then each section.</summary>
    public static List<string> Parts(string text) => [.. SectionStart.Split(text)];

    [GeneratedRegex(@"^##? (?<name>.+)\n+(?<id>s\d+)?", RegexOptions.Multiline)]
    private static partial Regex HeadingPattern { get; }

    [GeneratedRegex(@"(?<marker><!-- toc [^>]*>).*?<!-- tocstop -->", RegexOptions.Singleline)]
    private static partial Regex TocPattern { get; }

    [GeneratedRegex(@"\[(?<label>[^\]\n]*)\]\((?<address>[^)\n]*)\)(: (?<note>note\d+ [a-z]+))?")]
    private static partial Regex LinkPattern { get; }

    [GeneratedRegex(@"note\d+ [a-z]+")]
    private static partial Regex NotePattern { get; }

    [GeneratedRegex("^(?=## )", RegexOptions.Multiline)]
    private static partial Regex SectionStart { get; }
}
