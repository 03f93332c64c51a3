using System.Collections.Concurrent;
using TocHooks.Routing;
using TocHooks.Renderers;
using TocHooks.Resolving;
using TocHooks.Trees;

namespace TocHooks.Links;

/// <summary>What a dead link was meant for, from the link alone. It is thread-safe.</summary>
internal sealed class Guesses(PageTree tree)
{
    private readonly ConcurrentDictionary<PageAnchors, HeadingSearch> searches = [];

    /// <summary>What can be fixed with no history: a path's letter case, and one heading's fragment by another renderer's rule.</summary>
    public IEnumerable<Destination> Certain(LocalLink link, Target target)
    {
        if ((target.State == LinkState.NoFile ? tree.Search.InOtherCase(target.Path) : target.Page) is not { } path)
        {
            yield break;
        }

        yield return new Destination(path);
        if (
            link.Fragment is { } fragment
            && FileNames.IsMarkdown(path)
            && SearchIn(path)?.WithAnchorElsewhere(fragment) is [var only]
        )
        {
            yield return new Destination(path, only);
        }
    }

    /// <summary>What is only worth a mention.</summary>
    public Destination? Nearest(LocalLink link, Target target) =>
        target switch
        {
            { State: LinkState.NoFile } when tree.Search.Nearest(target.Path) is { } path => new Destination(path),
            { State: LinkState.NoAnchor, Page: { } page } when SearchIn(page)?.Nearest(link.Fragment!) is { } heading =>
                new Destination(page, heading),
            _ => null,
        };

    private HeadingSearch? SearchIn(string page) =>
        tree.HeadingsAt(page) is { } anchors ? searches.GetOrAdd(anchors, _ => new HeadingSearch(anchors)) : null;
}
