using TocHooks.Documents;
using TocHooks.Findings;
using TocHooks.Links;

namespace TocHooks.Checking;

/// <summary>A TOC that was written for GitHub stays GitHub's, although a site is found around its page.</summary>
internal static class ForgeFallback
{
    /// <summary>Checks a document under its site's rules, or under GitHub's where its entries fit those better.</summary>
    public static TocCheck Check(Document document, TreeContext? tree)
    {
        if (!document.Rendering.IsFromSite)
        {
            return TocCheck.Of(document, tree);
        }

        var onSite = UnlessBroken(document, tree);
        if (onSite is { Passes: true, HasDoubt: false })
        {
            return onSite;
        }

        var onForge = UnlessBroken(document.WithContext(document.Context.OnForge), tree);
        if (onSite is null)
        {
            // If neither can check it, this throws the site's fault.
            return onForge ?? TocCheck.Of(document, tree);
        }

        var fitsForge = onForge is { Result.TocCount: > 0 } && (onForge.Passes || onForge.WrongEntries < onSite.WrongEntries);
        return fitsForge ? onForge! : onSite;
    }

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
