using TocHooks.Hosts;
using TocHooks.Pages;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Options;

/// <summary>The other pages that one page may list. The engine reads no files, so the run supplies them.</summary>
internal interface IPageSource
{
    /// <summary>The Markdown pages that a glob matches, the asking page included, and whether others may be out of sight.</summary>
    (List<string> Pages, bool MayBeMore) Matching(PagePattern pattern);

    /// <summary>Null for a page that cannot be read here, or is in conflict.</summary>
    PageTitle? TitleOf(string page);

    /// <summary>Whether a list need not have a page, because the commit at hand will not.</summary>
    bool IsSpared(string page);

    PageAnchors? AnchorsOf(string page);

    /// <summary>Whether what the asking page includes has an id. Null if some of that cannot be read.</summary>
    bool? Lends(IEnumerable<string> includes, string id, TocOptions options);

    /// <summary>Where a link to another file leads.</summary>
    Target Resolve(PageLink link, TocOptions options);

    /// <summary>Null for an address that does not lead into the tree.</summary>
    LinkEnd? Follow(PageLink link, string written, TocOptions options);

    /// <summary>The fragment that a heading of the asking page has now, if the past shows it renamed.</summary>
    string? Renamed(string fragment, TocOptions options);

    /// <summary>The shortest name by which a wikilink reaches a page.</summary>
    string NoteName(string page, TocOptions options);
}

/// <summary>What a page is called.</summary>
/// <param name="Heading">Its first H1, or a stand-in for its front matter's title or its file name. Null if it cannot be decoded.</param>
/// <param name="IsOptional">Its settings say to skip it, so a list may have it and need not.</param>
internal sealed record PageTitle(AnchoredHeading? Heading, bool IsOptional);

/// <summary>Where a link leads, or led.</summary>
/// <param name="Path">The file or folder that it names.</param>
/// <param name="Fragment">Decoded; null without a <c>#</c>.</param>
internal sealed record LinkEnd(string Path, string? Fragment)
{
    public bool LacksFile { get; init; }

    public bool IsDead { get; init; }

    /// <summary>Where the file that it lacks has gone, if that is known.</summary>
    public string? MovedTo { get; init; }

    /// <summary>The address that a dead link should have, if that is certain.</summary>
    public string? Mended { get; init; }
}

/// <summary>A glob, parted into the folder that it starts from and what is matched below that.</summary>
internal sealed record PagePattern(string Folder, string Glob)
{
    /// <summary>Null if it climbs out of the tree.</summary>
    public static PagePattern? Of(string glob, string pagePath)
    {
        var wild = glob.AsSpan().IndexOfAny("*?[{\\");
        var split = glob.LastIndexOf('/', wild < 0 ? glob.Length - 1 : wild) + 1;
        var (folder, rest) = wild < 0 && !FileNames.IsMarkdown(glob) ? (glob, "**") : (glob[..split], glob[split..]);
        return Addresses.Resolve(Addresses.FolderOf(pagePath), folder) is { } path ? new PagePattern(path, rest) : null;
    }
}
