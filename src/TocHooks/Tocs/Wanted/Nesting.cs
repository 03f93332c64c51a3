namespace TocHooks.Tocs.Wanted;

/// <summary>Gives headings their depths in turn: one below the nearest listed ancestor.</summary>
internal sealed class Nesting(bool isFlat)
{
    private readonly List<int> levels = [];

    /// <summary>The depth that a heading would have if no unlisted one stood before it.</summary>
    public int DepthBelowAnySmaller(int level) => levels.FindLastIndex(open => open < level) + 1;

    public int Add(int level, int unlistedLevel)
    {
        while (levels.Count > 0 && levels[^1] >= Math.Min(level, unlistedLevel))
        {
            levels.RemoveAt(levels.Count - 1);
        }

        levels.Add(level);
        return isFlat ? 0 : levels.Count - 1;
    }
}
