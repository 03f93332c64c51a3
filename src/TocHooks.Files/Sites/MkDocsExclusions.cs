using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Sites;

/// <summary>The files in <c>docs_dir</c> that MkDocs does not publish. Both settings are written like a <c>.gitignore</c>.</summary>
internal sealed class MkDocsExclusions(string? excludeDocs, string? draftDocs)
{
    private readonly Patterns excluded = new($".*\n/templates/\n{excludeDocs}");
    private readonly Patterns drafts = new(draftDocs ?? "");

    /// <summary>Takes a path from <c>docs_dir</c>.</summary>
    public bool Has(string path) => excluded.Match(path) || drafts.Match(path);

    private sealed class Patterns(string text)
    {
        private readonly IgnoreRules rules = new(outer: null, folder: "", text, ignoresCase: false);
        private readonly IgnoreRules afterAll = new(outer: null, folder: "", "*\n" + text, ignoresCase: false);

        public bool Match(string path)
        {
            // Unlike git, MkDocs lets "!drafts/oak.md" take a file back from an excluded folder.
            var isTakenBack = !afterAll.Ignores(path, isFolder: false);
            if (isTakenBack)
            {
                return false;
            }

            return rules.Ignores(path, isFolder: false)
                || UrlPath.AndAbove(UrlPath.FolderOf(path)).Any(folder => rules.Ignores(folder, isFolder: true));
        }
    }
}
