namespace TocHooks.Pages;

internal enum LinkSyntax
{
    Inline,
    Reference,
    Html,
    Wiki,

    /// <summary>A path in a renderer's own syntax or in its navigation, which is written without escapes.</summary>
    Literal,
}

/// <summary>What a renderer does with a URL.</summary>
internal enum LinkKind
{
    Link,

    /// <summary>It names a source file, which the builder looks up, and fails without.</summary>
    Source,

    /// <summary>The file is pulled into the page.</summary>
    Include,

    /// <summary>It is a name that the builder knows a page by.</summary>
    Name,

    /// <summary>It is a URL from the top of the built site, which a template puts the site's base before.</summary>
    Route,
}

/// <summary>A link or image in a page. Positions count from the start of the page's text.</summary>
/// <param name="Url">The URL with its escapes and entities undone.</param>
/// <param name="Syntax">How it is written.</param>
/// <param name="Position">Where it starts.</param>
/// <param name="UrlRange">Where its URL is written: for a reference, in the definition. Empty if that is not known.</param>
/// <param name="Label">Where its label is written.</param>
internal sealed record PageLink(string Url, LinkSyntax Syntax, int Position, Range UrlRange, Range Label)
{
    public bool IsImage { get; init; }

    /// <summary>The builder leaves its URL as it is written, although the link is in Markdown.</summary>
    public bool IsVerbatim { get; init; }

    public LinkKind Kind { get; init; }

    /// <summary>What is written between its path and its anchor, such as the end of a tag.</summary>
    public string Closer { get; init; } = "";

    /// <summary>It is a shortcode's argument without quotes, which only a plain name may be.</summary>
    public bool IsUnquoted { get; init; }

    public bool HasUrlRange => UrlRange.End.Value > UrlRange.Start.Value;
}
