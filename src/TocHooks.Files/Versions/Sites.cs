using TocHooks.Files.Disk;
using TocHooks.Files.Repositories;
using TocHooks.Files.Settings;
using TocHooks.Links;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Versions;

/// <summary>The trees that a run looks across, one for each repository or vault that its files are in.</summary>
internal sealed class Sites(FileSettings settings)
{
    private readonly Dictionary<string, LinkJudge> byRoot = new(StringComparer.Ordinal);

    /// <summary>Gives the tree at a root.</summary>
    public Func<string, IFileTree> TreeAt { get; init; } = root => new DiskTree(root);

    /// <summary>Gives the earlier version of the tree at a root, if there is one.</summary>
    public Func<string, PastTree?> PastAt { get; init; } = _ => null;

    public Lookback Lookback { get; init; }

    /// <summary>Whether the tree at a root is git's index, which holds nothing that is ignored.</summary>
    public Func<string, bool> IsIndexed { get; init; } = _ => false;

    public PageSource PagesAround(string file) => new(this, settings.RootOf(file));

    public LinkJudge For(string file) => At(settings.RootOf(file));

    public LinkJudge At(string root)
    {
        lock (byRoot)
        {
            if (!byRoot.TryGetValue(root, out var judge))
            {
                var reading = new Reading(
                    path => settings.For(Paths.Full(path, root)),
                    (path, content) => DecodedText.Of(content.Bytes, () => settings.CharsetOf(Paths.Full(path, root))).Text,
                    HasKnownRoot: Path.Exists(Path.Join(root, GitFolder.Name)) || Directory.Exists(Path.Join(root, ".obsidian"))
                );
                byRoot[root] = judge = new LinkJudge(new ParsedTree(TreeAt(root), reading), () => PastAt(root), Lookback);
            }

            return judge;
        }
    }
}
