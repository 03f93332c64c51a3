namespace TocHooks.Tocs.Fixes;

/// <summary>Where a list has blank lines between its entries. Some have them only before the top-level ones.</summary>
internal sealed class Looseness
{
    private readonly Dictionary<(int From, int To), bool> byStep = [];
    private readonly Dictionary<int, bool> byDepth = [];
    private bool? everywhere;

    public void Observe(int fromDepth, int toDepth, bool hasBlankLine)
    {
        byStep.TryAdd((fromDepth, toDepth), hasBlankLine);
        byDepth.TryAdd(toDepth, hasBlankLine);
        everywhere = hasBlankLine && everywhere != false;
    }

    public bool HasBlankLine(int fromDepth, int toDepth) =>
        byStep.TryGetValue((fromDepth, toDepth), out var seen) || byDepth.TryGetValue(toDepth, out seen)
            ? seen
            : everywhere == true;
}
