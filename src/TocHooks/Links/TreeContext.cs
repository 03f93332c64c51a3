using TocHooks.History;
using TocHooks.Resolving;

namespace TocHooks.Links;

/// <summary>One version of a tree, beside each version that it comes from. The engine gets it next to a document, and reads no files itself.</summary>
internal sealed class TreeContext
{
    public TreeContext(PageTree pages, Func<List<BaseRevision>> revisions, Lookback lookback, bool appliesSuggestions = false)
    {
        Pages = pages;
        Fixer = new LinkFixer(pages, revisions);
        Checker = new LinkChecker(pages, Fixer, lookback, appliesSuggestions);
    }

    public PageTree Pages { get; }

    public LinkFixer Fixer { get; }

    public LinkChecker Checker { get; }
}
