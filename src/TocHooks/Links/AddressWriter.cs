using System.Text;
using System.Text.RegularExpressions;
using TocHooks.Addressing;
using TocHooks.Hosts;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Links;

/// <summary>Rewrites the part of an address that is wrong, in its author's style.</summary>
internal sealed partial class AddressWriter(LocalLink link, LinkedPage from, ParsedTree tree)
{
    private bool EncodesLetters => link.Url.Contains('%') && Ascii.IsValid(link.Url) && !Ascii.IsValid(link.Decoded);

    /// <summary>The new address, from the one that is <paramref name="written"/> now.</summary>
    public string Write(string written, Destination destination)
    {
        var hash = link.Fragment is null ? written.Length : IndexOfHash(written);
        var mark =
            link.Query.Length > 0 ? written.IndexOf('?')
            : link.Source.Closer.Length > 0 ? written.IndexOf(link.Source.Closer, StringComparison.Ordinal)
            : -1;
        var endOfPath = mark >= 0 ? mark : hash;
        var path = Leads(link, destination.Path) ? written[..endOfPath] : PathTo(destination);
        var heading = destination.Heading is { } own
            ? tree.PageAt(destination.Path)?.SeenFrom(from.SeesSource(link), own) ?? own
            : null;
        var keepsFragment = heading is null || Reaches(destination.Path, heading);
        return path + written[endOfPath..hash] + (keepsFragment ? written[hash..] : FragmentOf(heading!));
    }

    // "&#32;" is an entity, and no fragment.
    private static int IndexOfHash(string written)
    {
        var hash = written.IndexOf('#');
        while (hash > 0 && written[hash - 1] == '&')
        {
            hash = written.IndexOf('#', hash + 1);
        }

        return hash < 0 ? written.Length : hash - (hash > 0 && written[hash - 1] == '\\' ? 1 : 0);
    }

    private bool Leads(LocalLink written, string path) =>
        tree.Resolve(written, from) is { Reach: Reach.Lands or Reach.NoFragment or Reach.NotJudged } target
        && (target.Page ?? target.Path) == path;

    private bool Reaches(string page, AnchoredHeading heading) =>
        tree.HeadingsAt(page)?.HeadingNamedBy(link.Fragment ?? "") is { } reached
        && reached.Line == heading.Line
        && reached.Fragment == heading.Fragment;

    private string FragmentOf(AnchoredHeading heading) =>
        link.IsWikilink
            ? "#" + heading.Fragment
            : LinkEncoding.Anchor(heading).PercentEncode(rune => (EncodesLetters && !rune.IsAscii) || rune.Value == '\'');

    private string PathTo(Destination destination)
    {
        if (from.Options.RootIn(link.Url) is > 0 and var root)
        {
            var rooted = ForgeLinks.Default.Spellings(
                destination.Path,
                link with
                {
                    Source = link.Source with { Url = link.Url[root..] },
                },
                tree.OriginOf(from)
            );
            return link.Url[..root] + LinkEncoding.Path(rooted.First(), keepsSpaces: false, EncodesLetters);
        }

        if (
            destination.Path == from.Path
            && link is { Fragment: not null, Query: "", Source.Kind: LinkKind.Link }
            && destination.Heading is not null
        )
        {
            return "";
        }

        // Where only the letter case is wrong, the path stays as it is written.
        var names = destination
            .Path.Split('/')
            .Concat(from.Path.Split('/'))
            .Append(Path.GetFileNameWithoutExtension(destination.Path))
            .ToList();
        var recased = Encoded(
            string.Join(
                '/',
                link.Path.Split('/')
                    .Select(name => names.Find(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? name)
            )
        );
        if (link.Path.Length > 0 && Leads(link with { Source = link.Source with { Url = recased } }, destination.Path))
        {
            return recased;
        }

        // Of the spellings that land, the first that starts and ends as the old one did.
        var old = Style().Match(link.Path).Groups;
        int Likeness(string spelt)
        {
            var own = Style().Match(spelt).Groups;
            var startsAlike =
                own[1].Value == old[1].Value || (old[1].Value == "./" && spelt.StartsWith("../", StringComparison.Ordinal));
            return (startsAlike ? 2 : 0) + (own[2].Value == old[2].Value ? 3 : 0);
        }

        var spellings = from
            .Rules.Spellings(destination.Path, link, tree.OriginOf(from))
            .Where(spelt => spelt.Length > 0)
            .OrderByDescending(Likeness)
            .Select(Encoded)
            .ToList();
        return spellings.Find(spelt =>
            spellings.Count == 1 || Leads(link with { Source = link.Source with { Url = spelt } }, destination.Path)
        ) ?? Encoded(link.Path);
    }

    private string Encoded(string path) =>
        link.IsWikilink || (link.Source.Syntax == LinkSyntax.Literal && !link.Url.Contains('%')) ? path
        : Addresses.HasScheme(path) && Addresses.HasScheme(link.Url) ? path.Replace(" ", "%20")
        : LinkEncoding.Path(path, keepsSpaces: link.Url.Contains(' '), EncodesLetters);

    [GeneratedRegex(@"^(/|~/|@site/|\./(?!\.\./)|).*?(\.mdx?|\.html|/|)$", RegexOptions.Singleline)]
    private static partial Regex Style();
}
