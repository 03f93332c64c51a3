namespace TocHooks;

/// <summary>A generated table of contents.</summary>
public sealed class TableOfContents
{
    internal TableOfContents(string markdown, List<TocHeading> headings)
    {
        Markdown = markdown;
        Headings = headings;
    }

    /// <summary>The list, without markers. It ends with a line break, and is empty if no heading is listed.</summary>
    public string Markdown { get; }

    /// <summary>The headings listed, in order.</summary>
    public IReadOnlyList<TocHeading> Headings { get; }

    /// <summary>The smallest level among the headings, so 1 if an H1 is listed; 0 if there are none.</summary>
    public int HighestLevel => Headings.Count == 0 ? 0 : Headings.Min(heading => heading.Level);
}
