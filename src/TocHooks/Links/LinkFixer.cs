using System.Runtime.CompilerServices;
using TocHooks.Documents;
using TocHooks.History;
using TocHooks.Renderers;
using TocHooks.Resolving;
using TocHooks.Routing;
using TocHooks.Trees;

namespace TocHooks.Links;

/// <summary>Finds where a dead link should lead, from the base revisions or from the link alone. It is thread-safe.</summary>
internal sealed class LinkFixer(PageTree tree, Func<List<BaseRevision>> readRevisions)
{
    private readonly Guesses guesses = new(tree);
    private readonly Lazy<List<BaseRevision>> revisions = new(readRevisions);
    private readonly ConditionalWeakTable<PageSummary, List<BaseLinks>> basesByPage = [];

    /// <summary>Runs some work on a page's links as they were in each base revision. Only one thread at a time may look at those.</summary>
    public T WithBaseLinks<T>(PageSummary page, Func<List<BaseLinks>, T> work)
    {
        if (revisions.Value.Count == 0)
        {
            return work([]);
        }

        lock (revisions)
        {
            return work(BasesOf(page));
        }
    }

    /// <summary>For a link in a TOC, which asks once for each of its links.</summary>
    public Destination? FixFor(LocalLink link, PageSummary page, Target target)
    {
        lock (revisions)
        {
            return FixFor(link, page, target, basesByPage.GetValue(page, BasesOf));
        }
    }

    /// <summary>The first destination that resolves, or else the first that gives the link its page back. Null if none is certain.</summary>
    public Destination? FixFor(LocalLink link, PageSummary page, Target target, List<BaseLinks> before)
    {
        Destination? toPage = null;
        foreach (var fix in before.Select(inBase => inBase.Follow(link)).Concat(guesses.Certain(link, target)).OfType<Destination>())
        {
            var state = new LinkEditor(link, page, tree).Try(fix)?.State;
            if (state is LinkState.Resolves or LinkState.NotChecked or LinkState.OnlyOnForge)
            {
                return fix;
            }

            if (state == LinkState.NoAnchor && target.State != LinkState.NoAnchor)
            {
                toPage ??= fix;
            }
        }

        return toPage;
    }

    /// <summary>What is only worth a mention.</summary>
    public Destination? Nearest(LocalLink link, Target target) => guesses.Nearest(link, target);

    /// <summary>The heading that an anchor of a page once led to, if it is still in that page.</summary>
    public AnchoredHeading? Renamed(string page, string fragment)
    {
        lock (revisions)
        {
            return revisions
                .Value.Select(revision => revision.Follow(new Target(LinkState.Resolves, page, page), fragment))
                .FirstOrDefault(found => found?.Path == page && found.Heading is not null)
                ?.Heading;
        }
    }

    private List<BaseLinks> BasesOf(PageSummary page) => revisions.Value.ConvertAll(revision => new BaseLinks(revision, page));
}
