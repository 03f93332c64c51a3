using TocHooks.Options;
using TocHooks.Parsing;
using TocHooks.Renderers;

namespace TocHooks.Tocs.Wanted;

/// <summary>An entry that the list should have.</summary>
internal sealed record WantedEntry(AnchoredHeading Target, int Depth, Piece[] Label, string Text)
{
    /// <summary>The URL in place of the anchor: from the <see cref="TocOptions.Link"/> callback, or of another page.</summary>
    public string? Url { get; init; }

    /// <summary>The URL as a wikilink has it, where it leads to another page.</summary>
    public string? WikiUrl { get; init; }

    /// <summary>It is a folder's name, which links nowhere.</summary>
    public bool IsLabel { get; init; }

    /// <summary>Where the entry comes from, if that is not this page.</summary>
    public string? Origin { get; init; }

    /// <summary>The smallest level of the unlisted headings since the entry before. No entry of that level or deeper is its ancestor.</summary>
    public int UnlistedLevel { get; init; } = int.MaxValue;

    /// <summary>Gives each heading its label and its depth.</summary>
    /// <param name="headings">The listed headings.</param>
    /// <param name="page">All the page's headings.</param>
    /// <param name="options">The options.</param>
    /// <param name="inlines">Reads a callback's label.</param>
    /// <param name="withoutNumbers">Leaves out the number that opens a heading.</param>
    public static List<WantedEntry> Of(
        List<AnchoredHeading> headings,
        List<AnchoredHeading> page,
        TocOptions options,
        InlineReader inlines,
        bool withoutNumbers = false
    )
    {
        var entries = new List<WantedEntry>(headings.Count);
        var nesting = new Nesting(isFlat: options.Indent is "");
        var passed = 0;
        foreach (var heading in headings)
        {
            var unlisted = int.MaxValue;
            for (; passed < page.Count && !ReferenceEquals(page[passed], heading); passed++)
            {
                if (!page[passed].Heading.IsNested)
                {
                    unlisted = Math.Min(unlisted, page[passed].Heading.Level);
                }
            }

            passed++;
            entries.Add(Of(heading, options, inlines, withoutNumbers, nesting.Add(heading.Heading.Level, unlisted), unlisted));
        }

        return entries;
    }

    /// <summary>One heading's entry, which is at the top level by default.</summary>
    public static WantedEntry Of(
        AnchoredHeading heading,
        TocOptions options,
        InlineReader inlines,
        bool withoutNumber,
        int depth = 0,
        int unlistedLevel = int.MaxValue
    )
    {
        var label = LabelOf(heading, options, inlines, withoutNumber);
        var text = label == heading.Heading.Pieces ? heading.Text : Piece.Visible(label);

        // An empty label would be a link that nobody can see.
        if (text.Length == 0)
        {
            label = heading.Heading.Pieces;
            text = heading.Text;
        }

        return new WantedEntry(heading, depth, label, text)
        {
            Url = options.Link?.Invoke(heading.ToPublic()),
            UnlistedLevel = unlistedLevel,
        };
    }

    private static Piece[] LabelOf(AnchoredHeading heading, TocOptions options, InlineReader inlines, bool withoutNumber)
    {
        if (options.Label is { } custom)
        {
            return inlines.Read(custom(heading.ToPublic()), heading.Heading.Line);
        }

        if (options.Strip is null && !withoutNumber)
        {
            return heading.Heading.Pieces;
        }

        return StrippedLabel.Of(heading, options, withoutNumber);
    }
}
