using TocHooks.Findings;

namespace TocHooks.Files;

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

    /// <summary>The file changed between the read and the write.</summary>
    public bool WasOvertaken { get; init; }

    public bool IsStale => Findings.Exists(finding => finding.Code == Codes.Stale);

    public bool HasFault => Findings.Exists(finding => finding.IsFault);

    public FileReport With(Finding finding) => this with { Findings = [.. Findings, finding] };

    public FileReport AsRepaired() =>
        this with
        {
            Findings = Findings.FindAll(finding => finding.Code != Codes.Stale),
            Repaired = Findings.FindAll(finding => finding.Code == Codes.Stale),
        };
}

internal sealed record Repair(byte[] Before, byte[] After);
