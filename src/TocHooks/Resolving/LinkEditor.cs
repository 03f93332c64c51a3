using System.Text;
using System.Text.RegularExpressions;
using TocHooks.Routing;
using TocHooks.Documents;
using TocHooks.Renderers;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Resolving;

/// <summary>Where a link should lead now. <c>Heading</c> is null where the fragment stays as it is written.</summary>
internal sealed record Destination(string Path, AnchoredHeading? Heading = null);

/// <summary>Rewrites the part of a link that is wrong, in its author's style.</summary>
internal sealed partial class LinkEditor(LocalLink link, PageSummary from, PageTree tree)
{
    /// <summary>The URL that is <paramref name="written"/> now, with another heading of the same page.</summary>
    public static string WithAnchor(LocalLink link, string written, AnchoredHeading heading) =>
        written[..IndexOfHash(written)] + AnchorOf(heading, link);

    /// <summary>The new URL, from the one that is <paramref name="written"/> now.</summary>
    public string Write(string written, Destination destination)
    {
        var hash = link.Fragment is null ? written.Length : IndexOfHash(written);
        var endOfPath = EndOfPath(written) ?? hash;
        var path = Leads(link, destination.Path) ? written[..endOfPath] : PathTo(destination);
        var heading = HeadingAsLinked(destination);
        var keepsFragment = heading is null || Reaches(destination.Path, heading);
        return path + written[endOfPath..hash] + (keepsFragment ? written[hash..] : AnchorOf(heading!, link));
    }

    private static bool EncodesLetters(LocalLink link) => link.Url.Contains('%') && Ascii.IsValid(link.Url) && !Ascii.IsValid(link.Decoded);

    private static string AnchorOf(AnchoredHeading heading, LocalLink link)
    {
        if (link.IsWikilink)
        {
            return "#" + heading.Anchor;
        }

        var encodesLetters = EncodesLetters(link);
        return LinkEncoding.Anchor(heading).PercentEncode(rune => (encodesLetters && !rune.IsAscii) || rune.Value == '\'');
    }

    // "&#32;" is an entity, and no fragment.
    private static int IndexOfHash(string written)
    {
        var hash = written.IndexOf('#');
        while (hash > 0 && written[hash - 1] == '&')
        {
            hash = written.IndexOf('#', hash + 1);
        }

        if (hash < 0)
        {
            return written.Length;
        }

        var isEscaped = hash > 0 && written[hash - 1] == '\\';
        return isEscaped ? hash - 1 : hash;
    }

    /// <summary>Where a query or the end of a tag follows the path; null if neither does.</summary>
    private int? EndOfPath(string written)
    {
        var follower = link.Query.Length > 0 ? "?" : link.Source.Closer;
        return follower.Length > 0 && written.IndexOf(follower, StringComparison.Ordinal) is >= 0 and var index ? index : null;
    }

    private AnchoredHeading? HeadingAsLinked(Destination destination)
    {
        if (destination.Heading is not { } heading || !from.Rendering.SeesSource(link))
        {
            return destination.Heading;
        }

        return tree.SummaryAt(destination.Path)?.OnForge(heading) ?? heading;
    }

    private bool Leads(LocalLink written, string path) =>
        tree.Resolver.Resolve(written, from) is { State: LinkState.Resolves or LinkState.NoAnchor or LinkState.NotChecked } target
        && (target.Page ?? target.Path) == path;

    private bool Reaches(string page, AnchoredHeading heading) =>
        tree.HeadingsAt(page)?.HeadingNamedBy(link.Fragment ?? "") is { } reached
        && reached.Line == heading.Line
        && reached.Anchor == heading.Anchor;

    private string PathTo(Destination destination)
    {
        if (from.Options.RootIn(link.Url) is > 0 and var root)
        {
            var rooted = ForgeLinks.Default.Spellings(destination.Path, link.WithUrl(link.Url[root..]), tree.Resolver.OriginOf(from));
            return link.Url[..root] + LinkEncoding.Path(rooted.First(), keepsSpaces: false, EncodesLetters(link));
        }

        var staysInPage = destination.Path == from.Path && destination.Heading is not null;
        if (staysInPage && link is { Fragment: not null, Query: "", Source.Kind: LinkKind.Link })
        {
            return "";
        }

        // Where only the letter case is wrong, the path stays as it is written.
        var recased = Encoded(InLetterCaseOf(destination.Path));
        if (link.Path.Length > 0 && Leads(link.WithUrl(recased), destination.Path))
        {
            return recased;
        }

        var spellings = from
            .Rules.Spellings(destination.Path, link, tree.Resolver.OriginOf(from))
            .Where(path => path.Length > 0)
            .OrderByDescending(LikenessToOldPath)
            .Select(Encoded)
            .ToList();
        return spellings.Find(path => spellings.Count == 1 || Leads(link.WithUrl(path), destination.Path)) ?? Encoded(link.Path);
    }

    private string InLetterCaseOf(string path)
    {
        List<string> known = [.. path.Split('/'), .. from.Path.Split('/'), Path.GetFileNameWithoutExtension(path)];
        var names = link.Path.Split('/').Select(name => known.Find(other => other.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? name);
        return string.Join('/', names);
    }

    // Ending as the old path did, as in ".md", counts for more than starting as it did, as with "./".
    private int LikenessToOldPath(string path)
    {
        var old = Style().Match(link.Path).Groups;
        var own = Style().Match(path).Groups;
        var startsAlike = own["start"].Value == old["start"].Value || (old["start"].Value == "./" && path.StartsWith("../", StringComparison.Ordinal));
        var endsAlike = own["end"].Value == old["end"].Value;
        return (startsAlike ? 2 : 0) + (endsAlike ? 3 : 0);
    }

    private string Encoded(string path)
    {
        var takesNoEscapes = link.IsWikilink || (link.Source.Syntax == LinkSyntax.Literal && !link.Url.Contains('%'));
        if (takesNoEscapes)
        {
            return path;
        }

        // The colon of "xref:" must stay.
        if (UrlPath.HasScheme(path) && UrlPath.HasScheme(link.Url))
        {
            return path.Replace(" ", "%20");
        }

        return LinkEncoding.Path(path, keepsSpaces: link.Url.Contains(' '), EncodesLetters(link));
    }

    [GeneratedRegex(@"^(?<start>/|~/|@site/|\./(?!\.\./)|).*?(?<end>\.mdx?|\.html|/|)$", RegexOptions.Singleline)]
    private static partial Regex Style();
}
