using TocHooks.Routing;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Resolving;

/// <summary>Matches the <c>pages</c> of a marker, alike on every system.</summary>
internal sealed class PageGlob(PagePattern pattern)
{
    private readonly Glob[] globs = Glob.WithBraces(pattern.Glob, ignoresCase: false);

    // As in a shell, a wildcard passes over hidden names.
    private readonly bool seesHidden = SiteLinks.IsHidden(pattern.Glob);

    public bool IsMatch(string? path) =>
        FileNames.IsMarkdown(path) && Below(path!) is { } rest && Array.Exists(globs, glob => glob.IsMatch(rest));

    /// <summary>The matches that git does not ignore, and whether a folder that cannot be listed may hold more.</summary>
    public (List<string> Pages, bool MayBeMore) In(Snapshot files)
    {
        var mayBeMore = false;
        bool IsSeen(string path) => (seesHidden || UrlPath.NameOf(path)[0] != '.') && !files.IsIgnored(path, pattern.Folder);
        bool Enters(string folder)
        {
            var mayHoldPages = Array.Exists(globs, glob => glob.MayMatchIn(Below(folder)!)) && IsSeen(folder);
            mayBeMore |= mayHoldPages && files.StateOf(folder) == PathState.Away;
            return mayHoldPages;
        }

        var all = files.Find(pattern.Folder) == Presence.Folder ? files.Below(pattern.Folder, Enters) : [];
        var pages = all.Where(path => IsMatch(path) && IsSeen(path) && files.Find(path) == Presence.File).ToList();
        return (pages, mayBeMore || (pages.Count == 0 && files.StateOf(pattern.Folder) == PathState.Away));
    }

    private string? Below(string path) => UrlPath.Below(pattern.Folder, path);
}
