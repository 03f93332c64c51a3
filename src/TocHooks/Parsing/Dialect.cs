namespace TocHooks.Parsing;

/// <summary>What a page's host reads beyond GitHub's Markdown.</summary>
[Flags]
internal enum Dialect
{
    GitHub = 0,
    Mdx = 1,

    /// <summary>Wikilinks, block ids and <c>%%</c> comments.</summary>
    Obsidian = 2,
}

/// <summary>How much of a document is parsed. Lines that cannot bear on what is asked for are skipped.</summary>
internal enum Detail
{
    /// <summary>Headings and markers.</summary>
    Outline,
    Links,
    Everything,
}
