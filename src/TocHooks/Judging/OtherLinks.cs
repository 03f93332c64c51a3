using TocHooks.Findings;
using TocHooks.Options;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Repairs;

namespace TocHooks.Judging;

/// <summary>Judges the links between the markers that are no entries.</summary>
internal sealed class OtherLinks
{
    public OtherLinks(TocBlock toc, List<(PageLink Link, LinkEnd End)> toPages)
    {
        var (mends, source) = (new LinkMends(toc), toc.Region.Source);
        foreach (var link in toc.OtherLinks.Where(link => !toc.Anchors.Lands(link.Landing)))
        {
            var mend = mends.TargetOf(link) is { } target
                ? (mends.Edit(link, target), LinkWriter.Address(target))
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
    public List<string> Differences { get; } = [];

    public List<TextEdit> Edits { get; } = [];

    /// <summary>A finding for each that cannot.</summary>
    public List<Finding> Dead { get; } = [];

    private void Add(TocBlock toc, TocLink link, (TextEdit Edit, string Address)? mend, string problem)
    {
        var (name, address) = (Printable.Quote(link.VisibleLabel(toc.Region.Document)), Printable.Quote(link.Link.Url));
        if (mend is var (edit, wanted))
        {
            Edits.Add(edit);
            Differences.Add(
                $"wrong link: {name} links to {address} and should link to {Printable.Quote(wanted)} (link on line {link.Line + 1})"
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
