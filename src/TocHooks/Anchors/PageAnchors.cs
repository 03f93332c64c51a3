using TocHooks.Outline;
using TocHooks.Parsing;

namespace TocHooks.Anchors;

/// <summary>The fragment of every heading of a page on one host, listed or not.</summary>
internal sealed class PageAnchors
{
    private readonly TocOptions options;
    private readonly ObsidianLinks? obsidian;

    public PageAnchors(List<Heading> headings, TocOptions options)
    {
        this.options = options;
        Style = AnchorStyles.For(options);
        if (Style == AnchorStyles.Obsidian)
        {
            obsidian = new ObsidianLinks(headings);
            Headings =
            [
                .. headings.Zip(obsidian.Paths(), (heading, path) =>
                    new AnchoredHeading(heading with { HtmlAnchors = [] }, path) { Landing = PlaceOf(path) ?? "" }
                ),
            ];
            return;
        }

        var registry = new SlugRegistry(Style.Repeats);
        var ids = headings.ConvertAll(heading => Style.ExplicitId?.Invoke(heading));
        if (Style.Reserves == Reserved.ItsIdEverywhere)
        {
            ids.FindAll(id => id is { Id.Length: > 0 }).ForEach(id => registry.Reserve(id!.Id));
        }

        Headings = new(headings.Count);
        for (var i = 0; i < headings.Count; i++)
        {
            var heading = ids[i]?.Rest ?? headings[i];
            var fragment = Fragment(heading, ids[i]?.Id ?? "", registry);
            Headings.Add(
                Style.IsEncoded
                    ? new AnchoredHeading(heading, fragment) { Landing = Decode(fragment), IsEncoded = true }
                    : new AnchoredHeading(heading, fragment)
            );
        }
    }

    public AnchorStyle Style { get; }

    public List<AnchoredHeading> Headings { get; }

    public bool IsObsidian => obsidian is not null;

    public bool Suits(TocOptions other) =>
        AnchorStyles.For(other) == Style && other.KeepHeadingTags == options.KeepHeadingTags && other.Slug == options.Slug;

    /// <summary>Where an entry's link leads, as a value to compare; null if nowhere on this page.</summary>
    public string? Landing(EntryContent entry) =>
        (entry.Form, entry.Address) switch
        {
            (LinkForm.Wiki, _) => PlaceOf(entry.Address),
            (_, ['#', .. var fragment]) => IsObsidian ? PlaceOf(Decode(fragment)) : Decode(fragment),
            _ => null,
        };

    private static string Decode(string fragment) => fragment.Contains('%') ? Uri.UnescapeDataString(fragment) : fragment;

    private string? PlaceOf(string path) => obsidian?.Follow(path) is >= 0 and var place ? $"#{place}" : null;

    private string Fragment(Heading heading, string id, SlugRegistry registry)
    {
        string Slug() =>
            options.Slug?.Invoke(Piece.Visible(heading.Pieces))
            ?? Style.Slug(options.KeepHeadingTags ? heading.WithTagsAsText() : heading);

        if (id.Length > 0)
        {
            if (Style.Reserves == Reserved.ItsIdFromThereOn)
            {
                registry.Reserve(id);
            }
            else if (Style.Reserves == Reserved.ItsOwnSlug)
            {
                registry.Claim(Slug());
            }

            return id;
        }

        // GitHub gives a bare "#" no anchor, though it counts a heading whose slug comes out empty.
        if ((heading.IsRaw && !Style.SlugsRawHeadings) || (heading.Source.Length == 0 && Style == AnchorStyles.GitHub))
        {
            return heading.IsRaw && heading.HtmlAnchors is [var own, ..] ? own : "";
        }

        return Style.Prefix + registry.Claim(Slug());
    }
}
