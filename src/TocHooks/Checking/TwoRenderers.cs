using TocHooks.Documents;
using TocHooks.Findings;
using TocHooks.Links;

namespace TocHooks.Checking;

/// <summary>A TOC that was written for GitHub stays GitHub's on a site's page, and one for Obsidian stays Obsidian's in a vault's README.</summary>
internal static class TwoRenderers
{
    /// <summary>Checks a document under its first renderer, or under its second where its entries fit that better.</summary>
    public static TocCheck Check(Document document, TreeContext? tree)
    {
        if (!document.Rendering.HasTwoRenderers)
        {
            return TocCheck.Of(document, tree);
        }

        var first = UnlessBroken(document, tree);
        if (first is { Passes: true, HasDoubt: false })
        {
            return first;
        }

        var second = UnlessBroken(document.WithContext(document.Context.OfSecondRenderer), tree);
        if (first is null)
        {
            // If neither can check it, this throws the first one's fault.
            return second ?? TocCheck.Of(document, tree);
        }

        var fitsSecond = second is { Result.TocCount: > 0 } && (second.Passes || FitsBetter(second, first));
        return fitsSecond ? second! : first;
    }

    // A list that nests on only one renderer was written for that one, and a fix for the other would flatten it.
    private static bool FitsBetter(TocCheck check, TocCheck other) =>
        check.WrongEntries < other.WrongEntries || (!other.HasDoubt && check.WrongEntries == other.WrongEntries && check.NestedItems > other.NestedItems);

    // Markers that one renderer cannot pair, the other may.
    private static TocCheck? UnlessBroken(Document document, TreeContext? tree)
    {
        try
        {
            return TocCheck.Of(document, tree);
        }
        catch (FindingException)
        {
            return null;
        }
    }
}
