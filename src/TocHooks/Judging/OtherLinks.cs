using TocHooks.Findings;
using TocHooks.Hosts;
using TocHooks.Options;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Tocs.Differences;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Repairs;

namespace TocHooks.Judging;

/// <summary>Judges the links between the markers that are no entries.</summary>
internal sealed class OtherLinks
{
    public OtherLinks(TocBlock toc, List<(PageLink Link, LinkEnd End)> toPages)
    {
        var source = toc.Region.Source;
        foreach (var (link, target) in DeadIn(toc))
        {
            var (start, end) = (link.Link.Address.Start.Value, link.Link.Address.End.Value);
            var address =
                target is null ? null
                : link.Link.Syntax == LinkSyntax.Wiki ? "#" + target.Fragment
                : LinkEncoding.Anchor(target);
            var mend =
                address is not null && link.Link.HasAddress && toc.Markers.Holds(source.LineAt(start))
                    ? (new TextEdit(Math.Max(start, source.Text.IndexOf('#', start, end - start)), end, address), address)
                    : ((TextEdit, string)?)null;
            Add(toc, link, mend, "is not on the page");
        }

        foreach (var (link, end) in toPages.Where(link => link.End.IsDead))
        {
            var (start, stop) = (link.Address.Start.Value, link.Address.End.Value);
            var mend =
                end.Mended is { } address && toc.Markers.Holds(source.LineAt(start))
                    ? (new TextEdit(start, stop, address), address)
                    : ((TextEdit, string)?)null;
            Add(
                toc,
                new TocLink(link, source.LineAt(link.Position), 0, null),
                mend,
                end.LacksFile ? "does not exist" : "is not on that page"
            );
        }
    }

    /// <summary>A line for each link that can be mended.</summary>
    public List<Difference> Differences { get; } = [];

    public List<TextEdit> Edits { get; } = [];

    /// <summary>A finding for each that cannot.</summary>
    public List<Finding> Dead { get; } = [];

    // The links of a table or a row are its entries, and have neighbours to go by. One in a note stands alone.
    private static IEnumerable<(TocLink Link, AnchoredHeading? Target)> DeadIn(TocBlock toc)
    {
        var (anchors, links) = (toc.Anchors, toc.OtherLinks);
        Clue ClueOf(TocLink link) =>
            new(link.VisibleLabel(toc.Region.Parsed), anchors.Lands(link.Landing) ? link.Landing : null, link.Landing ?? "");
        var dead = links.FindAll(link => !anchors.Lands(link.Landing));
        var levels = links.Select(link => anchors.HeadingAt(link.Landing)?.Heading.Level).ToHashSet();
        var asEntries =
            toc.OtherShape is null || dead.Count == 0
                ? []
                : links
                    .Zip(
                        HeadingMatch.Of(toc, links.ConvertAll(ClueOf), heading =>
                            heading.Line > toc.Region.End && levels.Contains(heading.Heading.Level)
                        )
                    )
                    .DistinctBy(pair => pair.First)
                    .ToDictionary();
        var search = new HeadingSearch(anchors);
        AnchoredHeading? Alone(TocLink link) =>
            (search.Named(ClueOf(link).Name) is { Count: 1 } named ? named : search.WithFragmentElsewhere(link.Landing ?? ""))
                is [var only]
            && anchors.HeadingAt(only.Landing)?.Line == only.Line
                ? only
                : null;

        return dead.Select(link => (link, asEntries.GetValueOrDefault(link) ?? Alone(link)));
    }

    private void Add(TocBlock toc, TocLink link, (TextEdit Edit, string Address)? mend, string problem)
    {
        var (name, address) = (Printable.Quote(link.VisibleLabel(toc.Region.Parsed)), Printable.Quote(link.Link.Url));
        if (mend is var (edit, wanted))
        {
            Edits.Add(edit);
            Differences.Add(
                new Difference(
                    $"wrong link: {name} links to {address} and should link to {Printable.Quote(wanted)} (link on line {link.Line + 1})",
                    StaleReport.Mended(name, link.Link.Url, wanted)
                )
            );
        }
        else
        {
            Dead.Add(
                new Finding(
                    link.Line + 1,
                    Codes.Stale,
                    $"{name} in the table of contents links to {address}, which {problem}; change or remove the link"
                )
            );
        }
    }
}
