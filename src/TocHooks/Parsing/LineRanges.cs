namespace TocHooks.Parsing;

/// <summary>A set of lines, added as ranges in rising order.</summary>
internal sealed class LineRanges
{
    private readonly List<int> firsts = [];
    private readonly List<int> lasts = [];

    public void Add(int first, int last)
    {
        if (first <= last)
        {
            firsts.Add(first);
            lasts.Add(last);
        }
    }

    public bool Contains(int line)
    {
        var found = firsts.BinarySearch(line);
        return found >= 0 || (~found > 0 && line <= lasts[~found - 1]);
    }
}
