using TocHooks.Files.Settings;
using TocHooks.Findings;

namespace TocHooks.Files.Runs;

/// <summary>What became of one file.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="TocCount">The TOCs in it.</param>
/// <param name="Findings">What is wrong with it now.</param>
internal sealed record FileReport(string Path, int TocCount, List<Finding> Findings)
{
    /// <summary>The bytes before and after a fix, until the fix is written or shown.</summary>
    public Fix? Fix { get; init; }

    /// <summary>The findings that a written fix has answered; null if nothing was written.</summary>
    public List<Finding>? Fixed { get; init; }

    /// <summary>What a written fix did that the author should know of.</summary>
    public List<Change> Notices { get; init; } = [];

    /// <summary>The notices quote words that the file no longer has, so they must be shown whatever else is.</summary>
    public bool DroppedWords { get; init; }

    /// <summary>What was checked is the index's version.</summary>
    public bool IsStaged { get; init; }

    /// <summary>Its links that were checked; null where they are not checked.</summary>
    public int? LinkCount { get; init; }

    /// <summary>Its further links, of which nothing in the tree shows whether they resolve.</summary>
    public int NotChecked { get; init; }

    /// <summary>Its dead links that are not reported, because they were dead in the base revision too.</summary>
    public int OlderDeadLinks { get; init; }

    /// <summary>Its renderer, and the path of the file that shows it; null for the default, and no file for a renderer that was set.</summary>
    public (string Name, string? Source)? Renderer { get; init; }

    /// <summary>The file changed between the read and the write.</summary>
    public bool WasOvertaken { get; init; }

    public bool IsStale => Findings.Exists(finding => finding.Code == Codes.Stale);

    public bool IsFixable => !HasFault && Findings.Exists(finding => finding.IsFixable);

    public bool HasFault => Findings.Exists(finding => finding.IsFault);

    /// <summary>Lets go of the bytes, which a large run cannot hold for every file.</summary>
    public FileReport WithoutFix() => Fix is null ? this : this with { Fix = null };

    public FileReport With(params IEnumerable<Finding> more) => more.Any() ? this with { Findings = [.. Findings, .. more] } : this;

    public FileReport With(Severities severities)
    {
        if (severities.All.Count == 0)
        {
            return this;
        }

        var fix = Fix is null ? null : Fix with { Remaining = severities.ApplyTo(Fix.Remaining) };
        return this with { Findings = severities.ApplyTo(Findings), Fix = fix };
    }

    public FileReport AsFixed() =>
        this with
        {
            Findings = Fix!.Remaining,
            Fixed = Findings.FindAll(finding => finding.IsFixable),
            Notices = Fix.Notices,
            DroppedWords = Fix.DropsWords,
        };
}

internal sealed record Fix(byte[] Before, byte[] After, List<Finding> Remaining, List<Change> Notices)
{
    public bool DropsWords { get; init; }
}
