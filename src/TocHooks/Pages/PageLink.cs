namespace TocHooks.Pages;

internal enum LinkSyntax
{
    Inline,
    Reference,
    Html,
    Wiki,
}

/// <summary>A link or image in a page. Positions count from the start of the page's text.</summary>
/// <param name="Url">The address with its escapes and entities undone.</param>
/// <param name="Syntax">How it is written.</param>
/// <param name="Position">Where it starts.</param>
/// <param name="Address">Where its address is written: for a reference, in the definition. Empty if that is not known.</param>
/// <param name="Label">Where its label is written.</param>
internal sealed record PageLink(string Url, LinkSyntax Syntax, int Position, Range Address, Range Label)
{
    public bool IsImage { get; init; }

    public bool HasAddress => Address.End.Value > Address.Start.Value;
}
