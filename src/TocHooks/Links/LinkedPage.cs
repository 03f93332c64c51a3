using System.Text.RegularExpressions;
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
    private readonly bool mayGainIds;

    public LinkedPage(DocumentOutline outline, TocOptions options)
    {
        Options = OptionsOf(outline, options);
        var (page, anchors) = (outline.Page, outline.AnchorsFor(Options));
        ids = new HashSet<string>(page.Body.Ids, StringComparer.Ordinal);
        anchors.Headings.ForEach(heading => ids.Add(heading.Landing));
        note = anchors.IsObsidian ? anchors.Detached() : null;
        if (Options.Host.Links is LinkRules.Site or LinkRules.SiteWithContentRoot)
        {
            ids.UnionWith(AttributeId().Matches(page.Source.Text).Select(match => match.Groups[1].Value));
            mayGainIds = anchors.Unknowable.Count > 0 || Inclusion().IsMatch(page.Source.Text);
        }

        Links = OwnLinks(outline, options);
    }

    public string Path => Options.PagePath ?? "";

    /// <summary>The file's options, with those in its first marker.</summary>
    public TocOptions Options { get; }

    /// <summary>Each address once, however many references share it, less those that its TOCs answer for.</summary>
    public List<LocalLink> Links { get; }

    public IEnumerable<string> Ids => ids;

    public static LinkedPage Of(string text, TocOptions options) => new(DocumentOutline.ForLinks(text, options), options);

    public static TocOptions OptionsOf(DocumentOutline outline, TocOptions options) =>
        outline.Tocs is [var first, ..] ? first.OptionsOver(options) : options;

    public bool Has(string fragment)
    {
        if (note is not null)
        {
            return fragment is ""
                || (fragment[0] == '^' ? ids.Contains(fragment) : note.Landing("#" + fragment, isWikilink: true) is not null);
        }

        return ids.Contains(fragment)
            || PageAnchors.IsTop(fragment)
            || mayGainIds
            || Array.Exists(Options.Host.Tries(fragment), ids.Contains)
            || HostsOwn().IsMatch(fragment);
    }

    private List<LocalLink> OwnLinks(DocumentOutline outline, TocOptions options)
    {
        var (source, links, seen) = (outline.Document.Source, new List<LocalLink>(), new HashSet<int>());
        var judged = outline.Tocs.FindAll(pair => !pair.OptionsOver(options).Ignore);
        var ofPages = judged.FindAll(pair => pair.OptionsOver(options).Pages is not null);
        foreach (var link in outline.Page.Body.Links)
        {
            var position = link.HasAddress ? link.Address.Start.Value : link.Position;
            if (!LocalLink.IsLocal(link) || (note is not null && outline.Document.IsInObsidianComment(link.Position)))
            {
                continue;
            }

            var used = source.LineAt(link.Position);
            var isInToc =
                outline.BetweenMarkers.Contains(used)
                && !link.IsImage
                && (OwnAddress.HashIn(link.Url, Options.PagePath, link.Syntax == LinkSyntax.Wiki) >= 0 ? judged : ofPages).Exists(
                    pair => pair.Holds(used)
                );
            if (!isInToc && seen.Add(position))
            {
                var line = source.LineAt(position);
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

    [GeneratedRegex(@"\{:?[^{}\n#]{0,80}#([\w:.-]+)[^{}\n]{0,80}\}")]
    private static partial Regex AttributeId();

    // The site pulls in text that may have headings: an include, a shortcode, a snippet, generated reference or an MDX page.
    [GeneratedRegex(
        @"\{%-? *include|\{\{[<%] *(?!/|(?:rel)?ref\b)|\{\{ *#include|--8<--|^::: \w+\.\w|\[!include|<!-- *@include|^import .*\.mdx?['""]",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex Inclusion();
}
