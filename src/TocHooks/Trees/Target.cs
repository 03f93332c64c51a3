namespace TocHooks.Trees;

internal enum Reach
{
    NotJudged,

    /// <summary>It names nothing in the tree, but may lead to something that cannot be seen. It is dead only if it once landed.</summary>
    Unmatched,
    Lands,
    NoFile,
    NoFragment,
}

/// <summary>Where a link leads.</summary>
/// <param name="Reach">Whether it gets there.</param>
/// <param name="Path">The file or folder.</param>
/// <param name="Page">The page whose fragment it names: that file, or the folder's README.</param>
internal sealed record Target(Reach Reach, string Path = "", string? Page = null)
{
    public static readonly Target NotJudged = new(Reach.NotJudged);

    public static readonly Target Unmatched = new(Reach.Unmatched);

    public bool IsDead => Reach is Reach.NoFile or Reach.NoFragment;
}
