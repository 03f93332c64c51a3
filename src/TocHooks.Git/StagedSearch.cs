using System.Text.RegularExpressions;

namespace TocHooks.Git;

/// <summary>Finds the staged documents that may mention something, so that only those are parsed.</summary>
internal sealed partial class StagedSearch(RepositoryLocation location, GitTree tree)
{
    private const int ShortestNeedle = 3;
    private const int MostNeedles = 200;

    /// <summary>The documents that have any of the names, however a link spells it, or any of the words as they are.</summary>
    public IEnumerable<IndexedFile> Mentioning(IEnumerable<string> names, string[] words)
    {
        // Escapes and percent-encoding leave a run of ASCII letters, digits and hyphens as it is.
        var needles = names
            .Select(name => Unescapable().Matches(name).MaxBy(run => run.Length)?.Value ?? "")
            .Union(words)
            .ToList();
        if (needles.Count == 0)
        {
            return [];
        }

        if (needles.Count > MostNeedles || needles.Exists(needle => needle.Length < ShortestNeedle) || !GitCommand.IsAvailable)
        {
            return tree.Files;
        }

        return Grep(needles);
    }

    private IEnumerable<IndexedFile> Grep(List<string> needles)
    {
        // The content of a file in LFS is not in its blob.
        string[] patterns = [.. needles, "version https://git-lfs"];
        string[] arguments =
        [
            "grep",
            "--cached",
            "-l",
            "-z",
            "-i",
            "-F",
            "--no-color",
            "--full-name",
            "--no-recurse-submodules",
            .. patterns.SelectMany(pattern => (string[])["-e", pattern]),
            "--",
            ":(icase)*.md",
            ":(icase)*.markdown",
            ":(icase)*.mdx",
        ];
        var found = new GitCommand(location.WorkTree, location.IndexFile) { HasPatterns = true }
            .Fields(arguments)
            .ToHashSet();
        return found.Count == 0 ? [] : tree.Files.Where(file => found.Contains(file.Path));
    }

    [GeneratedRegex("[A-Za-z0-9-]+")]
    private static partial Regex Unescapable();
}
