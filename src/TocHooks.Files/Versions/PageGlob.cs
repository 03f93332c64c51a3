using TocHooks.Files.Disk;
using TocHooks.Files.Repositories;
using TocHooks.Links;
using TocHooks.Options;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Versions;

/// <summary>Matches the <c>pages</c> of a marker, alike on every system.</summary>
internal sealed class PageGlob(PagePattern pattern)
{
    private readonly Glob[] globs = Glob.WithBraces(pattern.Glob, ignoresCase: false);

    // As in a shell, a wildcard passes over hidden names.
    private readonly bool seesHidden = $"/{pattern.Glob}".Contains("/.", StringComparison.Ordinal);

    public bool IsMatch(string? path) =>
        FileNames.IsMarkdown(path) && Below(path!) is { } rest && Array.Exists(globs, glob => glob.IsMatch(rest));

    /// <summary>The matches in a tree. <paramref name="view"/> is that of the pattern's folder, and null where nothing is ignored.</summary>
    public List<string> In(TreeIndex files, string root, GitView? view)
    {
        var found = new List<string>();
        void Walk(string folder, GitView? outer)
        {
            var entries = files.In(folder);
            var inside = entries.ContainsKey(IgnoreRules.FileName) ? outer?.WithRulesOf(Paths.Full(folder, root)) : outer;
            foreach (var entry in entries.Values.Where(entry => seesHidden || entry.Name[0] != '.'))
            {
                var path = Addresses.Join(folder, entry.Name);
                if (entry.Kind == EntryKind.File && IsMatch(path) && inside?.Sees(Paths.Full(path, root)) != false)
                {
                    found.Add(path);
                }
                else if (entry.Kind == EntryKind.Folder && MayHoldPages(files, path))
                {
                    var below = inside?.Enter(Paths.Full(path, root));
                    if (inside is null || below is not null)
                    {
                        Walk(path, below);
                    }
                }
            }
        }

        if (files.Find(pattern.Folder) == Presence.Folder)
        {
            Walk(pattern.Folder, view);
        }

        return found;
    }

    private bool MayHoldPages(TreeIndex files, string folder) =>
        !FileNames.IsSkippedFolder(Addresses.NameOf(folder))
        && Array.Exists(globs, glob => glob.MayMatchIn(Below(folder)!))
        && !files.In(folder).ContainsKey(GitFolder.Name);

    private string? Below(string path) =>
        pattern.Folder.Length == 0 ? path
        : path.StartsWith(pattern.Folder + "/", StringComparison.Ordinal) ? path[(pattern.Folder.Length + 1)..]
        : null;
}
