using TocHooks.Documents;
using TocHooks.Findings;
using TocHooks.Links;

namespace TocHooks.Judging;

/// <summary>A TOC that was written for GitHub stays GitHub's, although a site is found around its page.</summary>
internal static class StoredHost
{
    /// <summary>Checks a document under its site's rules, or under GitHub's where its entries fit those better.</summary>
    public static Examination Examine(Document document, TreeContext? tree)
    {
        if (!document.Rendering.IsFromSite)
        {
            return Examination.Of(document, tree);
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
            return onForge ?? Examination.Of(document, tree);
        }

        var fitsForge = onForge is { Verdict.TocCount: > 0 } && (onForge.Passes || onForge.WrongEntries < onSite.WrongEntries);
        return fitsForge ? onForge! : onSite;
    }

    // Markers that one renderer cannot pair, the other may.
    private static Examination? UnlessBroken(Document document, TreeContext? tree)
    {
        try
        {
            return Examination.Of(document, tree);
        }
        catch (FindingException)
        {
            return null;
        }
    }
}
