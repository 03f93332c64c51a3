using System.Collections.Concurrent;
using TocHooks.Addressing;
using TocHooks.Findings;
using TocHooks.Hosts;
using TocHooks.Options;
using TocHooks.Pages;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.PageLists;
using TocHooks.Trees;

namespace TocHooks.Links;

/// <summary>How the files of a tree are read: under which options, and in which encoding.</summary>
/// <param name="OptionsFor">Takes a path in the tree.</param>
/// <param name="Decode">Takes a path and its bytes.</param>
internal sealed record Reading(Func<string, TocOptions> OptionsFor, Func<string, FileContent, string> Decode)
{
    /// <summary>False for a plain folder, which may be only a part of the tree that links start from.</summary>
    public bool HasKnownRoot { get; init; } = true;

    /// <summary>Whether a vault that holds the whole tree has a note or file of some name.</summary>
    public Func<string, bool> IsInOuterVault { get; init; } = _ => false;

    /// <summary>Takes a page's text, and gives the values of its front matter by key. Throws if that cannot be parsed.</summary>
    public Func<string, ILookup<string, string>> FrontMatter { get; init; } = _ => NoValues;

    public static ILookup<string, string> NoValues { get; } = Array.Empty<string>().ToLookup(value => value);

    /// <summary>A list may have a page that git has not been told of, and need not.</summary>
    public bool SparesUntracked { get; init; }
}

/// <summary>One version of a tree, as pages. It is thread-safe, and parses a page once unless its text is needed again.</summary>
internal sealed class ParsedTree(Snapshot files, Reading reading) : IPageTree
{
    private readonly ConcurrentDictionary<string, Lazy<LinkedPage?>> pages = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, Lazy<PageAnchors?>> anchors = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, Lazy<PageAnchors?>> headings = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, ILookup<string, string>> frontMatter = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, Lazy<ILookup<string, string>>> routes = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, PageTitle> titles = new(StringComparer.Ordinal);

    public Snapshot Files => files;

    public bool HasKnownRoot => reading.HasKnownRoot;

    public PathSearch Search { get; } = new(files);

    public Reading Reading => reading;

    /// <summary>For a page that is the same in another version, gives that version.</summary>
    public Func<string, ParsedTree?>? SameIn { get; init; }

    public bool IsInOuterVault(string name) => reading.IsInOuterVault(name);

    public IEnumerable<string> FrontMatterOf(string page, string key) =>
        SameIn?.Invoke(page)?.FrontMatterOf(page, key)
        ?? frontMatter.GetOrAdd(page, _ =>
            ReadBytes(page, (content, _) =>
                content.MayHaveFrontMatter ? reading.FrontMatter(reading.Decode(page, content)) : null
            ) ?? Reading.NoValues
        )[key];

    public ILookup<string, string> RoutesOf(SiteLinks site) =>
        routes
            .GetOrAdd(site.Config ?? "", _ =>
                new(() =>
                    PagesOf(site)
                        .SelectMany(page => site.KeysOf(page, this), (page, key) => (page, key))
                        .ToLookup(pair => pair.key, pair => pair.page)
                )
            )
            .Value;

    public IEnumerable<string> PagesOf(SiteLinks site) =>
        site.Mounts.Select(mount => mount.Folder)
            .Distinct()
            .Where(folder => files.Find(folder) == Presence.Folder)
            .SelectMany(top => files.Below(top, folder => !files.IsIgnored(folder, top)))
            .Where(path => FileNames.IsMarkdown(path) && site.Builds(path))
            .Distinct();

    /// <summary>Keeps a page that the caller has parsed anyway.</summary>
    public void Offer(LinkedPage page) => pages.TryAdd(page.Path, new Lazy<LinkedPage?>(page));

    /// <summary>Keeps the title of a page that the caller has parsed anyway, if it has an H1.</summary>
    public void OfferTitle(DocumentOutline outline, TocOptions options)
    {
        if (
            outline.Parsed is { Source.HasLineOfAngles: false }
            && outline.Parsed.Dialect == options.Dialect
            && outline.KnownAnchors?.Rule == options.FragmentRule
            && Titles.FirstH1(outline.KnownAnchors) is { } title
        )
        {
            titles.TryAdd(options.PagePath!, new PageTitle(title, options.Ignore));
        }
    }

    /// <summary>Null for a page that cannot be read. Its own check says why.</summary>
    public LinkedPage? PageAt(string path)
    {
        // A page that was offered has not come through the snapshot.
        files.Recorder?.Invoke(Question.Content, path);
        return SameIn?.Invoke(path) is { } other
            ? other.PageAt(path)
            : pages.GetOrAdd(path, _ => new(() => Read(path, (outline, options) => new LinkedPage(outline, options)))).Value;
    }

    /// <summary>A page's headings, with its text.</summary>
    public PageAnchors? AnchorsAt(string path) =>
        SameIn?.Invoke(path) is { } other
            ? other.AnchorsAt(path)
            : anchors.GetOrAdd(path, _ => new Lazy<PageAnchors?>(() => ReadAnchors(path))).Value;

    /// <summary>A page's headings alone, which a run can hold for any number of pages.</summary>
    public PageAnchors? HeadingsAt(string path) =>
        headings
            .GetOrAdd(path, _ => new Lazy<PageAnchors?>(() =>
                (pages.TryGetValue(path, out var page) && page.IsValueCreated ? page.Value?.Headings : null)
                ?? (anchors.TryGetValue(path, out var known) ? known.Value : ReadAnchors(path))?.Detached()
            ))
            .Value;

    /// <summary>Null for a page that cannot be read here, or is in conflict.</summary>
    public PageTitle? TitleAt(string path)
    {
        files.Recorder?.Invoke(Question.Content, path);
        return titles.GetValueOrDefault(path) ?? ReadBytes(path, (content, options) => TitleIn(path, content, options));
    }

    private PageTitle? TitleIn(string path, FileContent content, TocOptions options)
    {
        try
        {
            // Decoding whole pages would be most of the cost of a list of them.
            using var top = content.Through("# "u8);
            var start = reading.Decode(path, top);
            var title = Conflict.MayBeIn(start) ? null : Titles.AtTop(start, options);
            title ??=
                reading.Decode(path, content) is var text && IsSettled(text, options)
                    ? Titles.Of(text, options.For(text), () => reading.FrontMatter(text)["title"].FirstOrDefault())
                    : null;
            return title is null ? null : new PageTitle(title, options.Ignore);
        }
        catch (FindingException)
        {
            return new PageTitle(null, options.Ignore);
        }
    }

    // A conflict inside a TOC leaves the headings as they are.
    private static bool IsSettled(string text, TocOptions options) =>
        !Conflict.MayBeIn(text)
        || (DocumentOutline.ForLinks(text, options) is var outline && Conflict.In(outline.Parsed).Count == outline.Conflicts.Count);

    private PageAnchors? ReadAnchors(string path) =>
        Read(path, (outline, options) => outline.AnchorsFor(LinkedPage.OptionsOf(outline, options)));

    private T? Read<T>(string path, Func<DocumentOutline, TocOptions, T> take)
        where T : class =>
        ReadBytes(path, (content, options) =>
            reading.Decode(path, content) is var text && IsSettled(text, options)
                ? take(DocumentOutline.ForLinks(text, options.For(text)), options.For(text))
                : null
        );

    private T? ReadBytes<T>(string path, Func<FileContent, TocOptions, T?> take)
        where T : class
    {
        try
        {
            var options = reading.OptionsFor(path);

            using var content = files.Read(path);
            return take(content, options);
        }
        catch (Exception error) when (Snapshot.IsUnreadable(error))
        {
            return null;
        }
    }
}
