using TocHooks.Hosts;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Repairs;

/// <summary>Mends the dead links between the markers that are no entries, where their heading is certain.</summary>
internal sealed class LinkMends(TocBlock toc)
{
    private readonly HeadingSearch search = new(toc.Anchors);

    /// <summary>The one heading that has the link's label for its name, or its fragment on another host.</summary>
    public AnchoredHeading? TargetOf(TocLink link)
    {
        if (!link.Link.HasAddress || !toc.Markers.Holds(toc.Region.Source.LineAt(link.Link.Address.Start.Value)))
        {
            return null;
        }

        var label = link.VisibleLabel(toc.Region.Document);
        var named = search.Named(label) is { Count: > 0 } exact ? exact : search.Named(HeadingNumbers.Without(label));
        var fitting = named.Count == 1 ? named : search.WithFragmentElsewhere(link.Landing ?? "");
        return fitting is [var only] && toc.Anchors.HeadingAt(only.Landing)?.Line == only.Line ? only : null;
    }

    public TextEdit Edit(TocLink link, AnchoredHeading target)
    {
        var (start, end) = (link.Link.Address.Start.Value, link.Link.Address.End.Value);
        var hash = toc.Region.Source.Text.IndexOf('#', start, end - start);
        return new TextEdit(
            Math.Max(start, hash),
            end,
            link.Link.Syntax == LinkSyntax.Wiki ? "#" + target.Fragment : LinkWriter.Address(target)
        );
    }
}
