namespace TocHooks.Renderers;

/// <summary>A renderer's rule for anchors, with what the user has changed in it.</summary>
/// <param name="Renderer">The renderer.</param>
/// <param name="KeepsTags">HTML tag names count as text.</param>
/// <param name="Slug">Stands in for the renderer's slug.</param>
/// <param name="SlugsTerms">The terms of a definition list get ids, and are numbered with the headings.</param>
internal sealed record AnchorRule(Renderer Renderer, bool KeepsTags = false, Func<string, string>? Slug = null, bool SlugsTerms = false)
{
    /// <summary>The site has replaced its builder's rule, so these anchors may not be the real ones.</summary>
    public bool IsGuess { get; init; }

    /// <summary>Another renderer that shows the page too. An entry with its anchor is right as it is.</summary>
    public Renderer? Second { get; init; }
}
