using TocHooks.Documents;
using TocHooks.Links;
using TocHooks.Markers;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Renderers;
using TocHooks.Routing;
using TocHooks.Text;
using TocHooks.Tocs.Lists;
using TocHooks.Trees;

namespace TocHooks.Guarding;

/// <summary>One TOC of a <see cref="Partition"/>, or the text between two.</summary>
internal sealed class Part(Partition whole, int start, int end, MarkerPair? markers)
{
    public int Start => start;

    public int End => end;

    public bool IsToc => markers is not null;

    public bool JoinsSides => whole.JoinsSides;

    public bool IsAdopted => whole.IsAdopted;

    public SourceText Source => whole.Document.Source;

    /// <summary>Its text without the blank lines at its ends, since those come with new markers.</summary>
    public string Text => field ??= WithoutBlankLines(Source.Text[start..end]);

    /// <summary>Null outside the markers.</summary>
    public TocBlock? Toc
    {
        get
        {
            if (markers is not null)
            {
                field ??= whole.Document.ReadToc(markers, whole.Tree);
            }

            return field;
        }
    }

    public TocOptions Options => Toc?.Options ?? whole.Document.PageRendering.Options;

    public PageContext Context => whole.Document.Context;

    /// <summary>The links that stand in it, or whose definitions do.</summary>
    public List<PageLink> Links =>
        field ??= [
            .. (Toc?.Links() ?? [])
                .Concat(
                    whole
                        .Document.PageRendering.LinksIn(whole.Document.Parsed)
                        .Where(link => Holds(link.HasUrlRange ? link.UrlRange.Start.Value : link.Position))
                )
                .DistinctBy(link => (link.Position, link.UrlRange.Start.Value))
                .OrderBy(link => link.Position),
        ];

    /// <summary>Each URL that is written in it, once.</summary>
    public List<PageLink> Urls =>
        field ??= [
            .. Links
                .Where(link => link.HasUrlRange && Holds(link.UrlRange.Start.Value))
                .DistinctBy(link => link.UrlRange.Start.Value)
                .OrderBy(link => link.UrlRange.Start.Value),
        ];

    /// <summary>The main link of each entry, without the links in its note.</summary>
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
                    var position = item.LinkPositionIn(Source);
                    field.Add(position, position + item.Content.Text[item.Content.Link].Length - 1);
                }
            }

            return field;
        }
    }

    private PageResolver Resolver => Toc?.Resolver ?? whole.Resolver;

    public static string WithoutBlankLines(string text)
    {
        var bare = text.TrimStart('\ufeff');
        var content = bare.Length - bare.TrimStart(' ', '\t', '\r', '\n').Length;
        return bare[(bare.AsSpan(0, content).LastIndexOfAny('\r', '\n') + 1)..].TrimEnd(' ', '\t', '\r', '\n');
    }

    public string WithoutUrls() => WithoutBlankLines(TextEdit.Apply(Source.Text[start..end], Urls.ConvertAll(RemovalOf)));

    public Target TargetOf(PageLink link)
    {
        var isWikilink = link.Syntax == LinkSyntax.Wiki;
        var mayBeInPage = link.Kind == LinkKind.Link || link.Url.StartsWith('#');
        if (!mayBeInPage)
        {
            return Resolver.Resolve(link);
        }

        var hash = OwnPageUrl.HashIn(link.Url, Context.Path, isWikilink);
        if (hash < 0)
        {
            return Resolver.Resolve(link);
        }

        var resolves = Resolver.Resolves(Resolver.Anchors.TargetId(link.Url[hash..], isWikilink));
        return new Target(resolves ? LinkState.Resolves : LinkState.NoAnchor, Context.Path ?? "", Context.Path ?? "");
    }

    /// <summary>The heading that a link leads to, with all those of its page.</summary>
    public (AnchoredHeading Heading, PageAnchors Page)? HeadingOf(PageLink link, Target target)
    {
        if (target is not { State: LinkState.Resolves, Page: { } path } || FragmentOf(link) is not { Length: > 0 } anchor)
        {
            return null;
        }

        var isOwnPage = path == (Context.Path ?? "");
        var page = isOwnPage ? Resolver.Anchors : whole.Tree?.Pages.HeadingsAt(path);
        return page?.HeadingNamedBy(anchor) is { } heading ? (heading, page) : null;
    }

    public static string? FragmentOf(PageLink link) => new LocalLink(link).Fragment;

    // The quotes around a shortcode's argument go with its URL, because a new URL may need them.
    private TextEdit RemovalOf(PageLink link)
    {
        var from = link.UrlRange.Start.Value;
        var to = link.UrlRange.End.Value;
        var isQuoted = link.Syntax == LinkSyntax.Literal && from > start && Source.Text[from - 1] == '"';
        if (!isQuoted)
        {
            return new TextEdit(from - start, to - start, "#");
        }

        var endsAtQuote = link.Closer.Length == 0 && to < end && Source.Text[to] == '"';
        return new TextEdit(from - 1 - start, (endsAtQuote ? to + 1 : to) - start, "#");
    }

    private bool Holds(int position) => position >= start && position < end;
}
