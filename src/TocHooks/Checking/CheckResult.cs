using TocHooks.Documents;
using TocHooks.Findings;

namespace TocHooks.Checking;

/// <summary>What the engine says of a document.</summary>
internal sealed record CheckResult(int TocCount, List<Finding> Findings)
{
    /// <summary>Null unless a fix was asked for, is needed, and has passed the guard.</summary>
    public Document? Fixed { get; init; }

    public string? FixedText => Fixed?.Text;

    /// <summary>The findings of the fixed text, which only a person can answer.</summary>
    public List<Finding> Remaining { get; init; } = [];

    /// <summary>What the fix did that the author should know of.</summary>
    public List<Change> Notices { get; init; } = [];

    /// <summary>The author's sentences that the fixed text lacks. The notices quote each.</summary>
    public List<string> Dropped { get; init; } = [];

    public bool IsStale => Findings.Exists(finding => finding.IsFixable);

    public Finding? Fault => Findings.Find(finding => finding.IsFault);

    public CheckResult With(Finding finding) => this with { Findings = [.. Findings, finding] };
}
