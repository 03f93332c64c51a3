using TocHooks.Documents;
using TocHooks.Findings;
using TocHooks.Renderers;
using TocHooks.Options;
using TocHooks.Parsing;
using TocHooks.Resolving;
using TocHooks.Text;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Wanted;
using TocHooks.Trees;

namespace TocHooks.Tocs.PageLists;

/// <summary>The entries that the pages of a glob call for.</summary>
internal sealed class WantedPages
{
    private readonly TocOptions options;
    private readonly Rendering rendering;
    private readonly PageTree tree;
    private readonly InlineReader inlines;
    private readonly Dictionary<string, PageTitle?> titles;
    private readonly Dictionary<string, WantedPage> byPath = new(StringComparer.Ordinal);
    private readonly string lead;

    public WantedPages(TocBlock toc, PageTree tree)
    {
        this.tree = tree;
        options = toc.Options;
        rendering = toc.Rendering;
        inlines = toc.Region.Parsed.Inlines;
        var pattern = PagePattern.Of(options.Pages!, rendering.Path);
        var (pages, mayBeMore) = pattern is null ? ([], false) : new PageGlob(pattern).In(tree.Files);
        pages.Remove(rendering.Path);
        if (pattern is null || (pages.Count == 0 && !mayBeMore))
        {
            var cause = pattern is null
                ? "leads out of the repository"
                : "matches no other Markdown page; it starts from this file's folder";
            throw FindingException.AtLine(
                toc.Markers.Start.Line,
                Codes.Option,
                $"pages={Printable.Quote(options.Pages!)} {cause}"
            );
        }

        titles = pages.ToDictionary(page => page, tree.TitleAt, StringComparer.Ordinal);
        Root = WantedPage.Tree(pattern.Folder, pages.Where(page => !IsOmitted(page)));
        foreach (var page in Root.Descendants)
        {
            byPath[page.Path] = byPath[page.Folder ?? page.Path] = page;
        }

        var urls = toc
            .List.Items.Select(item => item.Content.Url)
            .Where(url => FileNames.IsMarkdown(url))
            .ToList();
        lead = urls.Count > 0 && urls.TrueForAll(url => url.StartsWith('.')) ? "./" : "";
        ListsHeadings = options.Scope != Scope.Listed && options.Trail.Find("max-level") is { File: null, Line: > 0 };
    }

    public WantedPage Root { get; }

    /// <summary>Only a level in the marker itself asks for them: one for the whole repository is about each page's own TOC.</summary>
    public bool ListsHeadings { get; }

    /// <summary>The page at a path, as a forge or a site spells it.</summary>
    public WantedPage? At(string path) =>
        byPath.GetValueOrDefault(path)
        ?? byPath.GetValueOrDefault((path.EndsWith(".html", StringComparison.Ordinal) ? path[..^5] : path) + ".md");

    public bool IsOmitted(string page) =>
        titles.GetValueOrDefault(page) is { Heading: { } title } && options.Omit?.IsMatch(title.Text, 0) == true;

    public bool IsOptional(WantedPage page) =>
        page.IsFolder || options.Scope == Scope.Listed
            ? page.Children.TrueForAll(IsOptional)
            : page.Children.TrueForAll(IsOptional)
                && (titles[page.Path] is null or { IsOptional: true } || IsSpared(page));

    /// <summary>Whether a page is there, but cannot be read. It keeps the entry that it has, and gets none.</summary>
    public bool IsUnknown(WantedPage page) => !page.IsFolder && titles[page.Path] is null;

    /// <summary>Null for a folder, and for a page that cannot be read.</summary>
    public AnchoredHeading? TitleOf(WantedPage page) => titles.GetValueOrDefault(page.Path)?.Heading;

    public WantedEntry EntryFor(WantedPage page)
    {
        var name = UrlPath.NameOf(page.Path);
        var title = TitleOf(page) ?? AnchoredHeading.Named(page.IsFolder ? name : Path.GetFileNameWithoutExtension(name));
        var entry = WantedEntry.Of(title, options, inlines, withoutNumber: false);
        return page.IsFolder
            ? entry with
            {
                IsLabel = true,
                Origin = "folder " + Printable.Escape(Relative(page)),
            }
            : entry with
            {
                Url = UrlOf(page),
                WikiUrl = NoteName(page),
                Origin = "page " + Printable.Escape(Relative(page)),
            };
    }

    /// <summary>The entries for a page's headings, with no URL yet, and the page's fragments.</summary>
    public (List<WantedEntry> Entries, PageAnchors Anchors)? HeadingsOf(WantedPage page)
    {
        if (!ListsHeadings || page.IsFolder || tree.HeadingsAt(page.Path) is not { Rule.IsGuess: false } anchors)
        {
            return null;
        }

        var below = options with { SkipFirstH1 = true, SkipLines = 0 };
        var headings = Eligibility
            .Listable(anchors, below)
            .FindAll(heading => Eligibility.BelongsInNewList(heading) && !heading.Heading.IsRaw);
        return (WantedEntry.Of(headings, anchors.Headings, options, inlines), anchors);
    }

    public WantedEntry InPage(WantedPage page, WantedEntry heading) =>
        heading with
        {
            Url = UrlOf(page) + LinkEncoding.Anchor(heading.Target),
            WikiUrl = NoteName(page) is { } note ? $"{note}#{heading.Target.Anchor}" : null,
            Origin = $"heading on line {heading.Target.Line + 1} of {Printable.Escape(Relative(page))}",
        };

    public string Relative(WantedPage page) =>
        page.Relative ??= UrlPath.Between(UrlPath.FolderOf(rendering.Path), page.Path);

    private string UrlOf(WantedPage page) =>
        (Relative(page).StartsWith("../", StringComparison.Ordinal) ? "" : lead) + LinkEncoding.Path(Relative(page));

    /// <summary>The shortest name by which a wikilink reaches a page. Null where the page needs a Markdown link.</summary>
    private string? NoteName(WantedPage page)
    {
        if (rendering.Renderer != RendererTable.Obsidian)
        {
            return null;
        }

        var fileName = UrlPath.NameOf(page.Path);
        var path = tree.Search.Named(fileName).Count() == 1 ? fileName : UrlPath.Between(rendering.Context.Vault ?? "", page.Path);
        var name = path.EndsWith(".md", StringComparison.Ordinal) ? path[..^".md".Length] : path;

        // A wikilink cannot hold these characters.
        return name.AsSpan().ContainsAny("#|[]^\r\n") ? null : name;
    }

    // A list need not have a page that the commit at hand will not have.
    private bool IsSpared(WantedPage page) => tree.Reading.SparesUntracked && tree.Files.StateOf(page.Path) == PathState.Untracked;
}
