using TocHooks.Files.Disk;

namespace TocHooks.Files.Repositories;

/// <summary>What git sees of a folder: all that is not ignored, and all that it tracks.</summary>
/// <param name="Repository">Null outside any, where <c>.gitignore</c> files still count.</param>
/// <param name="Rules">The rules that reach the folder.</param>
/// <param name="IsIgnored">The folder itself is ignored, and was entered only for its tracked files.</param>
internal sealed record GitView(GitFolder? Repository, IgnoreRules? Rules, bool IsIgnored = false)
{
    private bool? IgnoresCase { get; } = Repository?.IgnoresCase;

    /// <summary>The view that a folder has from those above it.</summary>
    public static GitView At(string folder)
    {
        if (GitFolder.Above(folder) is not { } git)
        {
            return new GitView(null, null);
        }

        var view = new GitView(
            git,
            IgnoreRules.Add(null, git.WorkTree, Path.Join(git.Common, "info", "exclude"), git.IgnoresCase)
        );
        var parent = git.WorkTree;
        foreach (var name in Paths.Below(git.WorkTree, folder)?.Split('/') ?? [])
        {
            (view, parent) = (view.WithRulesOf(parent), Path.Join(parent, name));
        }

        return view;
    }

    public GitView WithRulesOf(string folder) =>
        this with
        {
            Rules = IgnoreRules.Add(Rules, folder, Path.Join(folder, IgnoreRules.FileName), IgnoresCase),
        };

    public bool Sees(string file) => !Ignores(file, isFolder: false) || IsTracked(file);

    /// <summary>The view inside a subfolder; null if git sees no document there.</summary>
    public GitView? Enter(string folder)
    {
        if (!Ignores(folder, isFolder: true))
        {
            return this;
        }

        return IsTracked(folder) ? this with { IsIgnored = true } : null;
    }

    private bool Ignores(string path, bool isFolder) => IsIgnored || Rules?.Ignores(path, isFolder) == true;

    private bool IsTracked(string path) => Repository?.Tracked.Contains(Paths.Relative(Repository.WorkTree, path)) == true;
}
