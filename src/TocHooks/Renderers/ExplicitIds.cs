using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Parsing;

namespace TocHooks.Renderers;

/// <summary>The ways in which renderers let an author choose a heading's id. An empty id leaves the slug to the renderer.</summary>
internal static partial class ExplicitIds
{
    /// <summary>Goldmark's <c>{#id .class key=value}</c>.</summary>
    public static ExplicitId? Attributes(Heading heading) => Trailing(heading, GoldmarkAttributes);

    /// <summary>Python-Markdown's <c>{#id}</c> or <c>{: #id .class }</c>, after a space.</summary>
    public static ExplicitId? AttributeList(Heading heading) => Trailing(heading, PythonAttributes);

    /// <summary>Goldmark's, and <c>{-}</c> for a heading without a number.</summary>
    public static ExplicitId? Pandoc(Heading heading) => Trailing(heading, PandocAttributes);

    /// <summary>The heading as it is typed, less Goldmark's attributes.</summary>
    public static string SourceWithoutAttributes(this Heading heading) => GoldmarkAttributes().Replace(heading.Source, "");

    public static ExplicitId? Kramdown(Heading heading)
    {
        var inline = Trailing(heading, KramdownId);
        if (heading.AttributeLine is { } line && IdAmongAttributes().Match(line) is { Success: true } match)
        {
            return new ExplicitId(match.Groups["id"].Value, inline?.Rest ?? heading);
        }

        return inline;
    }

    public static ExplicitId? Docusaurus(Heading heading)
    {
        if (heading.Pieces is [.., { Kind: PieceKind.Comment } comment] && IdComment().Match(comment.Markdown) is { Success: true } match)
        {
            return new ExplicitId(match.Groups["id"].Value, heading);
        }

        return Trailing(heading, DocusaurusId);
    }

    /// <summary>DocFX's <c>&lt;a id="x"&gt;&lt;/a&gt;</c> at the very start.</summary>
    public static ExplicitId? LeadingAnchor(Heading heading)
    {
        if (heading.Pieces is not [{ Kind: PieceKind.Tag } open, { Kind: PieceKind.Tag, Markdown: "</a>" }, ..])
        {
            return null;
        }

        var id = RawHeadings.AnchorsOf(open.Markdown).FirstOrDefault();
        return id is null ? null : new ExplicitId(id, heading);
    }

    private static ExplicitId? Trailing(Heading heading, Func<Regex> syntax)
    {
        if (
            heading.IsRaw
            || heading.Pieces is not [.., { Kind: PieceKind.Text, Markdown: [.., '}'] }]
            || syntax().Match(Piece.Join(heading.Pieces, piece => piece.Markdown)) is not { Success: true } match
        )
        {
            return null;
        }

        var pieces = heading.Pieces.ToList();
        for (var cut = match.Length; cut > 0;)
        {
            var last = pieces[^1];
            pieces.RemoveAt(pieces.Count - 1);
            if (last.Kind == PieceKind.Text && last.Markdown.Length > cut)
            {
                pieces.Add(new Piece(PieceKind.Text, last.Text[..^cut], last.Markdown[..^cut]));
            }

            cut -= last.Markdown.Length;
        }

        var id = match.Groups["id"];
        if (!id.Success)
        {
            id = IdAmongAttributes().Match(match.Value).Groups["id"];
        }

        return new ExplicitId(id.Value, heading with { Pieces = [.. pieces] });
    }

    [GeneratedRegex("""(?<!\\)\{ *(?>(?:[#.][^\s{}]+|[\w:-]+=(?:"[^"]*"|[^\s{}"]+))[ ,]*)+\}$""")]
    private static partial Regex GoldmarkAttributes();

    [GeneratedRegex("""(?<!\\)\{ *(?>(?:-|[#.][^\s{}]+|[\w:-]+=(?:"[^"]*"|[^\s{}"]+)) *)+\}$""")]
    private static partial Regex PandocAttributes();

    [GeneratedRegex(@" \{:? *[^{}\s][^{}]*\}$")]
    private static partial Regex PythonAttributes();

    [GeneratedRegex(@"[ \t]\{#(?<id>[A-Za-z][\w:-]*)\}$")]
    private static partial Regex KramdownId();

    [GeneratedRegex(@"\\?\{#(?<id>[^{}]+)\}$")]
    private static partial Regex DocusaurusId();

    [GeneratedRegex(@"^(?:\{/\*|<!--)\s*#(?<id>\S+?)(?:\s.*)?(?:\*/\}|-->)$")]
    private static partial Regex IdComment();

    [GeneratedRegex("""[{:\s](?:#|id=["']?)(?<id>[^\s{}"',]+)""")]
    private static partial Regex IdAmongAttributes();
}
