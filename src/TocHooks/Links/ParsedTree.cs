using System.Collections.Concurrent;
using TocHooks.Findings;
using TocHooks.Hosts;
using TocHooks.Options;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.PageLists;
using TocHooks.Trees;

namespace TocHooks.Links;

/// <summary>How the files of a tree are read: under which options, and in which encoding.</summary>
/// <param name="OptionsFor">Takes a path in the tree.</param>
/// <param name="Decode">Takes a path and its bytes.</param>
/// <param name="HasKnownRoot">False for a plain folder, which may be only a part of the tree that links start from.</param>
internal sealed record Reading(
    Func<string, TocOptions> OptionsFor,
    Func<string, FileContent, string> Decode,
    bool HasKnownRoot = true
);

/// <summary>One version of a tree, as pages. It is thread-safe, and parses a page once unless its text is needed again.</summary>
internal sealed class ParsedTree(IFileTree tree, Reading reading)
{
    private readonly ConcurrentDictionary<string, Lazy<LinkedPage?>> pages = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, Lazy<PageAnchors?>> anchors = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<string, Lazy<PageAnchors?>> headings = new(StringComparer.Ordinal);

    public TreeIndex Files { get; } = new(tree);

    public Reading Reading => reading;

    /// <summary>For a page that is the same in another version, gives that version.</summary>
    public Func<string, ParsedTree?>? SameIn { get; init; }

    /// <summary>Keeps a page that the caller has parsed anyway.</summary>
    public void Offer(LinkedPage page) => pages.TryAdd(page.Path, new Lazy<LinkedPage?>(page));

    /// <summary>Null for a page that cannot be read. Its own check says why.</summary>
    public LinkedPage? PageAt(string path) =>
        SameIn?.Invoke(path) is { } other
            ? other.PageAt(path)
            : pages
                .GetOrAdd(path, _ => new Lazy<LinkedPage?>(() =>
                    Read(path, (outline, options) => new LinkedPage(outline, options))
                ))
                .Value;

    /// <summary>A page's headings, with its text.</summary>
    public PageAnchors? AnchorsAt(string path) =>
        SameIn?.Invoke(path) is { } other
            ? other.AnchorsAt(path)
            : anchors.GetOrAdd(path, _ => new Lazy<PageAnchors?>(() => ReadAnchors(path))).Value;

    /// <summary>A page's headings alone, which a run can hold for any number of pages.</summary>
    public PageAnchors? HeadingsAt(string path) =>
        headings
            .GetOrAdd(path, _ => new Lazy<PageAnchors?>(() =>
                (anchors.TryGetValue(path, out var known) ? known.Value : ReadAnchors(path))?.Detached()
            ))
            .Value;

    // Decoding whole pages would be most of the cost of a list of them.
    public PageTitle? TitleAt(string path) => ReadBytes(path, (content, options) =>
        {
            using var top = content.Through("# "u8);
            return new PageTitle(
                Titles.AtTop(reading.Decode(path, top), options) ?? Titles.Of(reading.Decode(path, content), options),
                options.Ignore
            );
        });

    private PageAnchors? ReadAnchors(string path) =>
        Read(path, (outline, options) => outline.AnchorsFor(LinkedPage.OptionsOf(outline, options)));

    private T? Read<T>(string path, Func<DocumentOutline, TocOptions, T> take)
        where T : class =>
        ReadBytes(path, (content, options) => take(DocumentOutline.ForLinks(reading.Decode(path, content), options), options));

    private T? ReadBytes<T>(string path, Func<FileContent, TocOptions, T> take)
        where T : class
    {
        try
        {
            var options = reading.OptionsFor(path);

            using var content = tree.Read(path);
            return take(content, options);
        }
        catch (Exception error) when (error is FindingException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
