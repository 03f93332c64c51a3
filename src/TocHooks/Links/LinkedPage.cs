using System.Text.RegularExpressions;
using TocHooks.Addressing;
using TocHooks.Hosts;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Links;

/// <summary>What links need to know of a page: where they can land, and its own. It keeps none of the text, so a run can hold every page.</summary>
internal sealed partial class LinkedPage
{
    private const int LongestLabel = 80;
    private const int LongestLead = 24;

    private readonly HashSet<string> ids;
    private readonly PageAnchors? note;
    private readonly PageAnchors? onSite;
    private readonly List<Heading>? headings;
    private readonly HashSet<string>? tagIds;
    private readonly bool hasTemplatedHeading;

    public LinkedPage(DocumentOutline outline, TocOptions options)
    {
        Options = OptionsOf(outline, options);
        var (page, anchors) = (outline.Parsed, outline.AnchorsFor(Options));
        Rules = Options.LinkRules;
        ids = new HashSet<string>(page.Body.Ids.Concat(Rules.IdsIn(page)).Concat(anchors.TermIds), StringComparer.Ordinal);
        anchors.Headings.ForEach(heading => ids.Add(heading.Landing));
        note = anchors.IsObsidian ? anchors.Detached() : null;
        (onSite, headings, tagIds) = Options.HasFoundHost ? (anchors.Detached(), page.Headings, page.Body.Ids) : (null, null, null);
        (hasTemplatedHeading, Includes) = (anchors.Unknowable.Count > 0, [.. Rules.IncludesIn(page).Distinct()]);
        Links = OwnLinks(outline, options);
        Headings = onSite
            ?? note
            ?? (Links.Exists(link => link is { Url: ['#', ..], Fragment: { } id } && !Has(id)) ? anchors.Detached() : null);
    }

    /// <summary>Its headings, where they are kept anyway or a dead link of its own will ask for them.</summary>
    public PageAnchors? Headings { get; }

    public LinkRules Rules { get; }

    /// <summary>What it pulls in, as its host writes that.</summary>
    public string[] Includes { get; }

    public string Path => Options.PagePath ?? "";

    /// <summary>The file's options, with those in its first marker.</summary>
    public TocOptions Options { get; }

    /// <summary>Each address once, however many references share it, less those that its TOCs answer for.</summary>
    public List<LocalLink> Links { get; }

    public IEnumerable<string> Ids => ids;

    private PageAnchors? OnForge => field ??= headings is null ? null : new PageAnchors(headings, new TocOptions().FragmentRule);

    public static LinkedPage Of(string text, TocOptions options) => new(DocumentOutline.ForLinks(text, options), options);

    public static TocOptions OptionsOf(DocumentOutline outline, TocOptions options) =>
        outline.Tocs is [var first, ..] ? first.OptionsOver(options) : options;

    public IEnumerable<PageLink> AllLinksIn(ParsedText page) =>
        Rules.LinksIn(page, Path).Concat(Options is { RepositoryUrl: { } url, IsNavigation: false } ? url.BareIn(page) : []);

    public bool IsIntoTree(PageLink link) => Rules.IsLocal(link) || (Options.RootIn(link.Url) > 0 && LocalLink.IsLiteral(link.Url));

    /// <summary>Whether one of its links leads to a page as a forge shows that.</summary>
    public bool SeesSource(LocalLink link) => Rules.ShowsSources || Options.RootIn(link.Url) > 0;

    public bool Has(string fragment)
    {
        if (note is not null)
        {
            return fragment is ""
                || (fragment[0] == '^' ? ids.Contains(fragment) : note.Landing("#" + fragment, isWikilink: true) is not null);
        }

        return ids.Contains(fragment)
            || Addresses.IsTop(fragment)
            || Array.Exists(Options.Host.Tries(fragment), ids.Contains)
            || HostsOwn().IsMatch(fragment);
    }

    /// <summary>Whether its host may give it an id that its text does not show.</summary>
    public bool MayHave(string id) => hasTemplatedHeading || Rules.MayMake(id);

    /// <summary>For a page of a site, whether it has an id where GitHub shows its source.</summary>
    public bool HasOnForge(string fragment) =>
        Addresses.IsTop(fragment)
        || HostsOwn().IsMatch(fragment)
        || OnForge!.HeadingNamedBy(fragment) is not null
        || Array.Exists(OnForge.Host.Tries(fragment), tagIds!.Contains);

    /// <summary>A heading as a link from another page must name it.</summary>
    public AnchoredHeading SeenFrom(bool seesSource, AnchoredHeading heading) =>
        (seesSource ? OnForge?.Headings.Find(shown => shown.Line == heading.Line) : null) ?? heading;

    /// <summary>Its own host's fragment for what a link from another page names.</summary>
    public string OwnFragment(bool seesSource, string fragment) =>
        seesSource && OnForge?.HeadingNamedBy(fragment) is { } shown
            ? onSite!.Headings.Find(heading => heading.Line == shown.Line)?.Landing ?? fragment
            : fragment;

    private List<LocalLink> OwnLinks(DocumentOutline outline, TocOptions options)
    {
        var (source, links, seen) = (outline.Parsed.Source, new List<LocalLink>(), new HashSet<int>());
        var judged = outline.Tocs.FindAll(pair => !pair.OptionsOver(options).Ignore);
        var ofPages = judged.FindAll(pair => pair.OptionsOver(options).Pages is not null);
        Predicate<int>? isSkipped = null;
        foreach (var link in AllLinksIn(outline.Parsed))
        {
            var position = link.HasAddress ? link.Address.Start.Value : link.Position;
            if (!IsIntoTree(link) || (note is not null && outline.Parsed.IsInObsidianComment(link.Position)))
            {
                continue;
            }

            var used = source.LineAt(link.Position);
            var isInToc =
                link.Syntax != LinkSyntax.Literal
                && outline.BetweenMarkers.Contains(used)
                && !link.IsImage
                && (OwnAddress.HashIn(link.Url, Options.PagePath, link.Syntax == LinkSyntax.Wiki) >= 0 ? judged : ofPages).Exists(
                    pair => pair.Holds(used)
                );
            if (!isInToc && seen.Add(position))
            {
                var line = source.LineAt(position);
                isSkipped ??= SkippedLines.In(outline.Parsed);
                var label = source.Text.AsSpan(link.Label);
                links.Add(
                    new LocalLink(
                        link,
                        label[..Math.Min(label.Length, LongestLabel)].ToString(),
                        line + 1,
                        position - source.Start(line) + 1
                    )
                    {
                        Lead = LeadOf(link, source, used),
                        IsSkipped = isSkipped(used) || isSkipped(line),
                    }
                );
            }
        }

        return links;
    }

    private static string LeadOf(PageLink link, SourceText source, int line)
    {
        var before = source.Text.AsSpan(Math.Max(source.Start(line), link.Position - LongestLead)..link.Position);
        return before[(before.LastIndexOfAny(")]>") + 1)..].ToString();
    }

    // Footnotes, and a browser's text fragments.
    [GeneratedRegex(@"^(?:(?:user-content-)?fn(?:ref)?[-:]|:~:)")]
    private static partial Regex HostsOwn();
}
