namespace TocHooks.Tocs.Fixes;

/// <summary>Where a list has blank lines between its entries. Some have them only before the top-level ones.</summary>
internal sealed class Looseness
{
    private readonly Dictionary<(int From, int To), bool> byStep = [];
    private readonly Dictionary<int, bool> byDepth = [];
    private bool sawBlankLine;
    private bool sawTightStep;

    public void Observe(int fromDepth, int toDepth, bool hasBlankLine)
    {
        byStep.TryAdd((fromDepth, toDepth), hasBlankLine);
        byDepth.TryAdd(toDepth, hasBlankLine);
        sawBlankLine |= hasBlankLine;
        sawTightStep |= !hasBlankLine;
    }

    public bool HasBlankLine(int fromDepth, int toDepth)
    {
        if (byStep.TryGetValue((fromDepth, toDepth), out var hasBlankLine) || byDepth.TryGetValue(toDepth, out hasBlankLine))
        {
            return hasBlankLine;
        }

        // At a new depth there is a blank line only if the list has them everywhere.
        return sawBlankLine && !sawTightStep;
    }
}
