using TocHooks.Files.Settings;
using TocHooks.Findings;

namespace TocHooks.Files.Runs;

/// <summary>What became of one file.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="TocCount">The TOCs in it.</param>
/// <param name="Findings">What is wrong with it now.</param>
internal sealed record FileReport(string Path, int TocCount, List<Finding> Findings)
{
    /// <summary>The bytes before and after a repair, until the repair is written or shown.</summary>
    public Repair? Repair { get; init; }

    /// <summary>The findings that a written repair has answered; null if nothing was written.</summary>
    public List<Finding>? Repaired { get; init; }

    /// <summary>What a written repair did that the author should know of.</summary>
    public List<Change> Notices { get; init; } = [];

    /// <summary>The notices quote words that the file no longer has, so they must be shown whatever else is.</summary>
    public bool DroppedWords { get; init; }

    /// <summary>What was judged is the index's version.</summary>
    public bool IsStaged { get; init; }

    /// <summary>Its links that were judged; null where they are not checked.</summary>
    public int? LinkCount { get; init; }

    /// <summary>Its further links, of which nothing in the tree shows whether they land.</summary>
    public int NotJudged { get; init; }

    /// <summary>Its dead links that are not reported, because they were dead in the base revision too.</summary>
    public int OlderDeadLinks { get; init; }

    /// <summary>Its host, and the path of the file that shows it; null for the default, and no file for a host that was set.</summary>
    public (string Name, string? Source)? Host { get; init; }

    /// <summary>The file changed between the read and the write.</summary>
    public bool WasOvertaken { get; init; }

    public bool IsStale => Findings.Exists(finding => finding.Code == Codes.Stale);

    public bool IsRepairable => !HasFault && Findings.Exists(finding => finding.IsRepairable);

    public bool HasFault => Findings.Exists(finding => finding.IsFault);

    /// <summary>Lets go of the bytes, which a large run cannot hold for every file.</summary>
    public FileReport WithoutRepair() => Repair is null ? this : this with { Repair = null };

    public FileReport With(params IEnumerable<Finding> more) => more.Any() ? this with { Findings = [.. Findings, .. more] } : this;

    public FileReport With(Severities severities)
    {
        if (severities.All.Count == 0)
        {
            return this;
        }

        var repair = Repair is null ? null : Repair with { Remaining = severities.ApplyTo(Repair.Remaining) };
        return this with { Findings = severities.ApplyTo(Findings), Repair = repair };
    }

    public FileReport AsRepaired() =>
        this with
        {
            Findings = Repair!.Remaining,
            Repaired = Findings.FindAll(finding => finding.IsRepairable),
            Notices = Repair.Notices,
            DroppedWords = Repair.DropsWords,
        };
}

internal sealed record Repair(byte[] Before, byte[] After, List<Finding> Remaining, List<Change> Notices)
{
    public bool DropsWords { get; init; }
}
