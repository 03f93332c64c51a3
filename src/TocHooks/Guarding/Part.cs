using TocHooks.Addressing;
using TocHooks.Hosts;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;
using TocHooks.Tocs.Lists;
using TocHooks.Markers;
using TocHooks.Trees;

namespace TocHooks.Guarding;

/// <summary>One TOC of a <see cref="Draft"/>, or the text between two.</summary>
internal sealed class Part(Draft draft, int start, int end, MarkerPair? markers)
{
    public int Start => start;

    public int End => end;

    public bool IsToc => markers is not null;

    public bool JoinsSides => draft.JoinsSides;

    public bool IsAdopted => draft.IsAdopted;

    public SourceText Source => draft.Outline.Parsed.Source;

    /// <summary>Without the blank lines at its ends, which come with new markers.</summary>
    public string Text => field ??= WithoutBlankLines(Source.Text[start..end]);

    /// <summary>Null outside the markers.</summary>
    public TocBlock? Toc => markers is null ? null : field ??= draft.Outline.ReadToc(markers, draft.Options);

    public TocOptions Options => Toc?.Options ?? draft.Linked.Options;

    /// <summary>The links that stand in it, or whose definitions do.</summary>
    public List<PageLink> Links =>
        field ??= [
            .. (Toc?.Links() ?? [])
                .Concat(
                    draft
                        .Linked.AllLinksIn(draft.Outline.Parsed)
                        .Where(link => link.HasAddress ? Holds(link.Address.Start.Value) : Holds(link.Position))
                )
                .DistinctBy(link => (link.Position, link.Address.Start.Value))
                .OrderBy(link => link.Position),
        ];

    /// <summary>Each address that is written in it, once.</summary>
    public List<PageLink> Addresses =>
        field ??= [
            .. Links
                .Where(link => link.HasAddress && Holds(link.Address.Start.Value))
                .DistinctBy(link => link.Address.Start.Value)
                .OrderBy(link => link.Address.Start.Value),
        ];

    /// <summary>The links that are its entries' own.</summary>
    public HashSet<PageLink> Entries
    {
        get
        {
            if (field is null)
            {
                var items = (Toc?.List.Entries ?? [])
                    .Where(item => item.Content.Form != EntryForm.None)
                    .Select(item => item.LinkPositionIn(Source))
                    .ToHashSet();
                field = [.. Links.Where(link => items.Contains(link.Position))];
            }

            return field;
        }
    }

    /// <summary>The positions that its entries' links take up, labels and all.</summary>
    public LineRanges EntryRanges
    {
        get
        {
            if (field is null)
            {
                field = new LineRanges();
                foreach (var item in Toc?.List.Entries ?? [])
                {
                    field.Add(
                        item.LinkPositionIn(Source),
                        item.LinkPositionIn(Source) + item.Content.Text[item.Content.Link].Length - 1
                    );
                }
            }

            return field;
        }
    }

    private PageAnchors Anchors => Toc?.Anchors ?? draft.Outline.AnchorsFor(Options);

    public static string WithoutBlankLines(string text)
    {
        var bare = text.TrimStart('\ufeff');
        var content = bare.Length - bare.TrimStart(' ', '\t', '\r', '\n').Length;
        return bare[(bare.AsSpan(0, content).LastIndexOfAny('\r', '\n') + 1)..].TrimEnd(' ', '\t', '\r', '\n');
    }

    public string WithoutAddresses() =>
        WithoutBlankLines(
            TextEdit.Apply(
                Source.Text[start..end],
                Addresses.ConvertAll(link => new TextEdit(link.Address.Start.Value - start, link.Address.End.Value - start, "#"))
            )
        );

    public Target TargetOf(PageLink link)
    {
        var hash =
            link.Kind == LinkKind.Link || link.Url.StartsWith('#')
                ? OwnAddress.HashIn(link.Url, Options.PagePath, link.Syntax == LinkSyntax.Wiki)
                : -1;
        if (hash < 0)
        {
            return Options.PageSource?.Resolve(link, Options) ?? Target.NotJudged;
        }

        var lands =
            Anchors.Lands(Anchors.Landing(link.Url[hash..], link.Syntax == LinkSyntax.Wiki))
            || (markers is null && draft.Linked.Has(FragmentOf(link)!));
        return new Target(lands ? Reach.Lands : Reach.NoFragment, Options.PagePath ?? "", Options.PagePath ?? "");
    }

    /// <summary>The heading that a link lands on, with all those of its page.</summary>
    public (AnchoredHeading Heading, PageAnchors Page)? HeadingOf(PageLink link, Target target)
    {
        var page =
            target is not { Reach: Reach.Lands, Page: { } path } || string.IsNullOrEmpty(FragmentOf(link)) ? null
            : path == (Options.PagePath ?? "") ? Anchors
            : Options.PageSource?.AnchorsOf(path);
        return page?.HeadingNamedBy(FragmentOf(link)!) is { } heading ? (heading, page) : null;
    }

    public static string? FragmentOf(PageLink link) => new LocalLink(link, "", 1, 1).Fragment;

    private bool Holds(int position) => position >= start && position < end;
}
