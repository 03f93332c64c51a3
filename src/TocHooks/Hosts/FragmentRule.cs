namespace TocHooks.Hosts;

/// <summary>A host's rule for fragments, with what the user has changed in it.</summary>
/// <param name="Host">The host.</param>
/// <param name="KeepsTags">HTML tag names count as text.</param>
/// <param name="Slug">Stands in for the host's slug.</param>
/// <param name="SlugsTerms">The terms of a definition list get ids, and are numbered with the headings.</param>
internal sealed record FragmentRule(Host Host, bool KeepsTags = false, Func<string, string>? Slug = null, bool SlugsTerms = false)
{
    /// <summary>The site has replaced its builder's rule, so these fragments may not be the real ones.</summary>
    public bool IsGuess { get; init; }
}
