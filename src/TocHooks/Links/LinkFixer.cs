using System.Runtime.CompilerServices;
using TocHooks.Addressing;
using TocHooks.Documents;
using TocHooks.Hosts;
using TocHooks.Resolving;
using TocHooks.Trees;

namespace TocHooks.Links;

/// <summary>Finds where a dead link should lead, from the base revisions or from the link alone. It is thread-safe.</summary>
internal sealed class LinkFixer(PageTree tree, Func<List<History>> readHistories)
{
    private readonly Guesses guesses = new(tree);
    private readonly Lazy<List<History>> histories = new(readHistories);
    private readonly ConditionalWeakTable<PageSummary, List<LinkPast>> pastsByPage = [];

    /// <summary>Runs some work on a page's links as they were in each base revision. Only one thread at a time may look at those.</summary>
    public T WithPast<T>(PageSummary page, Func<List<LinkPast>, T> work)
    {
        if (histories.Value.Count == 0)
        {
            return work([]);
        }

        lock (histories)
        {
            return work(PastsOf(page));
        }
    }

    /// <summary>For a link in a TOC, which asks once for each of its links.</summary>
    public Destination? MendOf(LocalLink link, PageSummary page, Target target)
    {
        lock (histories)
        {
            return MendOf(link, page, target, pastsByPage.GetValue(page, PastsOf));
        }
    }

    /// <summary>The first destination that resolves, or else the first that gives the link its page back. Null if none is certain.</summary>
    public Destination? MendOf(LocalLink link, PageSummary page, Target target, List<LinkPast> before)
    {
        Destination? toPage = null;
        foreach (var mend in before.Select(past => past.Follow(link)).Concat(guesses.Certain(link, target)).OfType<Destination>())
        {
            var url = new LinkEditor(link, page, tree).Write(link.Url, mend);
            var reach = tree.Resolver.Resolve(link.WithUrl(url), page).Reach;
            if (reach is Reach.Lands or Reach.NotJudged && url != link.Url)
            {
                return mend;
            }

            if (reach == Reach.NoFragment && target.Reach != Reach.NoFragment)
            {
                toPage ??= mend;
            }
        }

        return toPage;
    }

    /// <summary>What is only worth a mention.</summary>
    public Destination? Nearest(LocalLink link, Target target) => guesses.Nearest(link, target);

    /// <summary>The heading that an anchor of a page once led to, if it is still in that page.</summary>
    public AnchoredHeading? Renamed(string page, string fragment)
    {
        lock (histories)
        {
            return histories
                .Value.Select(history => history.Follow(new Target(Reach.Lands, page, page), fragment))
                .FirstOrDefault(found => found?.Path == page && found.Heading is not null)
                ?.Heading;
        }
    }

    private List<LinkPast> PastsOf(PageSummary page) => histories.Value.ConvertAll(history => new LinkPast(history, page));
}
