using TocHooks.Pages;
using TocHooks.Parsing;

namespace TocHooks.Hosts;

/// <summary>The fragment of every heading of a page on one host, listed or not.</summary>
internal sealed class PageAnchors
{
    private readonly ObsidianLinks? obsidian;

    public PageAnchors(List<Heading> headings, FragmentRule rule)
    {
        Rule = rule;
        if (Host == HostTable.Obsidian)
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

        var registry = new SlugRegistry(Host.Repeats);
        var ids = headings.ConvertAll(heading => Host.ExplicitId?.Invoke(heading));
        if (Host.Reserves == Reserved.ItsIdEverywhere)
        {
            ids.FindAll(id => id is { Id.Length: > 0 }).ForEach(id => registry.Reserve(id!.Id));
        }

        Headings = new(headings.Count);
        for (var i = 0; i < headings.Count; i++)
        {
            var heading = ids[i]?.Rest ?? headings[i];
            var fragment = Fragment(heading, ids[i]?.Id ?? "", registry);
            Headings.Add(
                Host.IsEncoded
                    ? new AnchoredHeading(heading, fragment) { Landing = Decode(fragment), IsEncoded = true }
                    : new AnchoredHeading(heading, fragment)
            );
        }
    }

    public FragmentRule Rule { get; }

    public Host Host => Rule.Host;

    public List<AnchoredHeading> Headings { get; }

    public bool IsObsidian => obsidian is not null;

    /// <summary>Where a link leads, as a value to compare; null if nowhere on this page.</summary>
    public string? Landing(string address, bool isWikilink) =>
        (isWikilink, address) switch
        {
            (true, _) => PlaceOf(address),
            (_, ['#', .. var fragment]) => IsObsidian ? PlaceOf(Decode(fragment)) : Decode(fragment),
            _ => null,
        };

    private static string Decode(string fragment) => fragment.Contains('%') ? Uri.UnescapeDataString(fragment) : fragment;

    private string? PlaceOf(string path) => obsidian?.Follow(path) is >= 0 and var place ? $"#{place}" : null;

    private string Fragment(Heading heading, string id, SlugRegistry registry)
    {
        string Slug() =>
            Rule.Slug?.Invoke(Piece.Visible(heading.Pieces)) ?? Host.Slug(Rule.KeepsTags ? heading.WithTagsAsText() : heading);

        if (id.Length > 0)
        {
            if (Host.Reserves == Reserved.ItsIdFromThereOn)
            {
                registry.Reserve(id);
            }
            else if (Host.Reserves == Reserved.ItsOwnSlug)
            {
                registry.Claim(Slug());
            }

            return id;
        }

        // GitHub gives a bare "#" no anchor, though it counts a heading whose slug comes out empty.
        if ((heading.IsRaw && !Host.SlugsRawHeadings) || (heading.Source.Length == 0 && Host == HostTable.GitHub))
        {
            return heading.IsRaw && heading.HtmlAnchors is [var own, ..] ? own : "";
        }

        return Host.Prefix + registry.Claim(Slug());
    }
}
