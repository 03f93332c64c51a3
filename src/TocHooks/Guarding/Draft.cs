using TocHooks.Links;
using TocHooks.Tocs.Lists;

namespace TocHooks.Guarding;

/// <summary>A text, cut into its TOCs with their markers and what lies round them. The first and the last part are outside.</summary>
internal sealed class Draft
{
    public Draft(string text, TocOptions options)
    {
        (Outline, Options) = (DocumentOutline.ForLinks(text, options), options);
        var (source, position) = (Outline.Parsed.Source, 0);
        foreach (var markers in Outline.Tocs)
        {
            Parts.Add(new Part(this, position, source.Start(markers.Start.Line), null));
            Parts.Add(new Part(this, source.Start(markers.Start.Line), position = source.Start(markers.LastLine + 1), markers));
        }

        Parts.Add(new Part(this, position, text.Length, null));
    }

    public DocumentOutline Outline { get; }

    public TocOptions Options { get; }

    /// <summary>It has both sides of each merge conflict, one after the other.</summary>
    public bool JoinsSides { get; init; }

    /// <summary>It had no markers, so no working link in it is the tool's to drop.</summary>
    public bool IsAdopted { get; init; }

    public List<Part> Parts { get; } = [];

    public LinkedPage Linked => field ??= new LinkedPage(Outline, Options);
}
