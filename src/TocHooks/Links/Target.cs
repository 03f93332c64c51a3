namespace TocHooks.Links;

internal enum Reach
{
    NotJudged,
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

    public bool IsDead => Reach is Reach.NoFile or Reach.NoFragment;
}
