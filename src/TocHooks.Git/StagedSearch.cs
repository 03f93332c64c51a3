using System.Text.RegularExpressions;
using TocHooks.Files.Repositories;
using TocHooks.Files.Settings;
using TocHooks.Text;

namespace TocHooks.Git;

/// <summary>Finds the staged documents that may mention something, so that only those are parsed.</summary>
internal sealed partial class StagedSearch(GitFolder location, GitTree tree)
{
    private const int ShortestNeedle = 3;
    private const int MostNeedles = 200;

    private static readonly string[] Documents =
    [
        ":(icase)*.md",
        ":(icase)*.markdown",
        ":(icase)*.mdx",
        ":(icase)*toc.yml",
        "*mkdocs.y*ml",
    ];

    private readonly GitCommand git = new(location.WorkTree, location.IndexPath) { HasPatterns = true };

    /// <summary>The paths of the staged <c>.editorconfig</c> files.</summary>
    public IEnumerable<string> Configs =>
        (
            GitCommand.IsAvailable
                ? git.Fields("ls-files", "-z", "--", "*" + EditorConfigSource.FileName)
                : tree.Files.Select(file => file.Path)
        ).Where(path => UrlPath.NameOf(path) == EditorConfigSource.FileName);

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

        var isNarrow = needles.Count <= MostNeedles && needles.TrueForAll(needle => needle.Length >= ShortestNeedle);
        return isNarrow && GitCommand.IsAvailable ? Grep(needles) : tree.Files;
    }

    // The working files are searched, at a tenth of the cost of loose blobs. One that differs from its blob always counts.
    private IEnumerable<IndexedFile> Grep(List<string> needles)
    {
        // The content of a file in LFS may be missing from the work tree, and one in UTF-16 shows only its byte-order mark.
        byte[] patterns =
        [
            .. RawUtf8.Encode(string.Join('\n', needles)),
            .. "\nversion https://git-lfs\n"u8,
            0xFF,
            0xFE,
            (byte)'\n',
            0xFE,
            0xFF,
        ];
        string[] grep =
        [
            "grep",
            "-l",
            "-z",
            "-i",
            "-F",
            "--no-color",
            "--full-name",
            "--no-recurse-submodules",
            "-f",
            "-",
            "--",
            .. Documents,
        ];
        var found = git.Run(grep, patterns).Split('\0', StringSplitOptions.RemoveEmptyEntries).ToHashSet();
        var tagged = git.Fields(["ls-files", "-z", "-t", "--cached", "--modified", "--", .. Documents]);
        found.UnionWith(tagged.Where(entry => entry[0] is 'C' or 'S').Select(entry => entry[2..]));
        return found.Count == 0 ? [] : tree.Files.Where(file => found.Contains(file.Path));
    }

    [GeneratedRegex("[A-Za-z0-9-]+")]
    private static partial Regex Unescapable();
}
