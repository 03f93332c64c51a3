using TocHooks.Markers;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Renderers;
using TocHooks.Routing;
using TocHooks.Text;

namespace TocHooks.Documents;

/// <summary>What links need to know of a page: its anchors, and its own links. It keeps none of the text, so a run can hold every page.</summary>
internal sealed class PageSummary
{
    private const int LongestLabel = 80;
    private const int LongestLead = 24;

    private readonly Lazy<PageIds> ids;

    private PageSummary(Rendering rendering, Lazy<PageIds> ids, List<LocalLink> links)
    {
        Rendering = rendering;
        this.ids = ids;
        Links = links;
    }

    public Rendering Rendering { get; }

    public string Path => Rendering.Path;

    public TocOptions Options => Rendering.Options;

    public LinkRules Rules => Rendering.LinkRules;

    public PageIds Ids => ids.Value;

    /// <summary>Each URL once, however many references share it, less those that its TOCs answer for.</summary>
    public List<LocalLink> Links { get; }

    /// <summary>Its headings, where they are kept anyway or a dead link of its own will ask for them.</summary>
    public PageAnchors? Headings { get; private init; }

    /// <summary>The page has what only a site reads: front matter, a heading's <c>{#id}</c>, or MDX.</summary>
    public bool HasSignOfSite { get; private init; }

    public static PageSummary Of(Document document)
    {
        var rendering = document.PageRendering;
        var ids = new PageIds(document.Parsed, document.Anchors, rendering);
        var links = LinksOutsideTocs(document);
        var hasDeadAnchor = links.Exists(link => link.Url.StartsWith('#') && ids.Find(link.Fragment!) == AnchorState.Missing);
        return new PageSummary(rendering, new Lazy<PageIds>(ids), links)
        {
            Headings = ids.Headings ?? (hasDeadAnchor ? document.Anchors.Detached() : null),
            HasSignOfSite = document.Options.IsMdx || FrontMatter.Opens(document.Text.AsSpan().TrimStart('\ufeff')) || document.Headings.Exists(HasAttributes),
        };
    }

    /// <summary>A page only as the place that links start from. Its ids are read if a link needs them.</summary>
    public static PageSummary AsOrigin(PageAnchors anchors, Rendering rendering) =>
        new(rendering, new Lazy<PageIds>(() => new PageIds(anchors.Parsed!, anchors, rendering)), links: []);

    /// <summary>One of its headings, with the anchor that it has where a forge shows the page.</summary>
    public AnchoredHeading OnForge(AnchoredHeading heading) =>
        Ids.HeadingsOnForge?.Headings.Find(shown => shown.Line == heading.Line) ?? heading;

    /// <summary>Its own renderer's anchor for the heading that a fragment names on a forge.</summary>
    public string FromForge(string fragment) =>
        Ids.HeadingsOnForge?.HeadingNamedBy(fragment) is { } shown
            ? Ids.Headings!.Headings.Find(heading => heading.Line == shown.Line)?.Anchor ?? fragment
            : fragment;

    private static List<LocalLink> LinksOutsideTocs(Document document)
    {
        var page = document.Parsed;
        var rendering = document.PageRendering;
        var links = new List<LocalLink>();
        var seen = new HashSet<int>();
        Predicate<int>? isSkipped = null;
        foreach (var link in rendering.LinksIn(page))
        {
            if (!rendering.LeadsIntoTree(link) || (document.Anchors.IsObsidian && page.IsInObsidianComment(link.Position)))
            {
                continue;
            }

            // For a reference link, the URL stands elsewhere than the label.
            var labelLine = page.Source.LineAt(link.Position);
            var position = link.HasUrlRange ? link.UrlRange.Start.Value : link.Position;
            if (IsCheckedWithToc(link, labelLine, document) || !seen.Add(position))
            {
                continue;
            }

            var line = page.Source.LineAt(position);
            isSkipped ??= SkippedLines.In(page);
            links.Add(
                new LocalLink(link, LabelOf(link, page.Source), line + 1, position - page.Source.Start(line) + 1)
                {
                    Lead = LeadOf(link, page.Source, labelLine),
                    IsSkipped = isSkipped(labelLine) || isSkipped(line),
                }
            );
        }

        return links;
    }

    // A TOC of headings answers for its links into the page, and a list of pages for all its links.
    private static bool IsCheckedWithToc(PageLink link, int line, Document document)
    {
        if (link.Syntax == LinkSyntax.Literal || link.IsImage || !document.BetweenMarkers.Contains(line))
        {
            return false;
        }

        var isInPage = OwnPageUrl.HashIn(link.Url, document.Context.Path, link.Syntax == LinkSyntax.Wiki) >= 0;
        bool Checks(MarkerPair toc) => toc.Holds(line) && !toc.Options.Ignore && (isInPage || toc.Options.Pages is not null);

        return document.ValidTocs.Exists(Checks);
    }

    private static bool HasAttributes(Heading heading) => heading.Source is [.., '}'] && heading.Source.Contains('#');

    private static string LabelOf(PageLink link, SourceText source)
    {
        var label = source.Text.AsSpan(link.Label);
        return label[..Math.Min(label.Length, LongestLabel)].ToString();
    }

    private static string LeadOf(PageLink link, SourceText source, int line)
    {
        var before = source.Text.AsSpan(Math.Max(source.Start(line), link.Position - LongestLead)..link.Position);
        return before[(before.LastIndexOfAny(")]>") + 1)..].ToString();
    }
}
