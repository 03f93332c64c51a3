using TocHooks.Findings;
using TocHooks.Tocs.Lists;

namespace TocHooks.Judging;

/// <summary>What the engine says of a text. <c>FixedText</c> is null unless a repair was asked for and needed.</summary>
internal sealed record Verdict(int TocCount, List<Finding> Findings, string? FixedText = null)
{
    /// <summary>The text as it was parsed, so that its links need no second pass. Null if it has no markers.</summary>
    public DocumentOutline? Outline { get; init; }

    /// <summary>The findings of the repaired text, which only a person can answer.</summary>
    public List<Finding> Remaining { get; init; } = [];

    /// <summary>What the repair did that the author should know of.</summary>
    public List<string> Notices { get; init; } = [];

    /// <summary>The author's sentences that the repaired text lacks. The notices quote each.</summary>
    public List<string> Dropped { get; init; } = [];

    public bool IsStale => Findings.Exists(finding => finding.IsRepairable);

    public Finding? Fault => Findings.Find(finding => finding.IsFault);
}
