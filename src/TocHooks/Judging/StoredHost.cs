using TocHooks.Findings;

namespace TocHooks.Judging;

/// <summary>A TOC that was written for GitHub stays GitHub's, although a site is found round its page.</summary>
internal static class StoredHost
{
    /// <summary>Examines a text under its site's rules, or under GitHub's where its entries fit those better.</summary>
    public static (Examination Examination, TocOptions Options) Examine(string text, TocOptions options)
    {
        var onSite = Try(text, options);
        if (
            options.HasFoundHost
            && onSite is not { Passes: true, HasDoubt: false }
            && options with { FollowsSite = false } is var forge
            && Try(text, forge) is { } shown
        )
        {
            var isForges = shown.Passes || onSite is null || shown.WrongEntries < onSite.WrongEntries;
            return isForges && (shown.Verdict.TocCount > 0 || onSite is null)
                ? (shown.WithoutOutline(), forge)
                : (onSite ?? Examination.Of(text, options), options);
        }

        return (onSite ?? Examination.Of(text, options), options);
    }

    // Markers that one host cannot pair, the other may. Elsewhere a fault is the caller's to hear of.
    private static Examination? Try(string text, TocOptions options)
    {
        try
        {
            return Examination.Of(text, options);
        }
        catch (FindingException) when (options.Site is not null)
        {
            return null;
        }
    }
}
