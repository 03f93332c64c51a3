using TocHooks.Findings;

namespace TocHooks;

/// <summary>A problem that a check found.</summary>
public sealed class TocFinding
{
    private readonly Finding finding;

    internal TocFinding(Finding finding) => this.finding = finding;

    /// <summary>The diagnostic code, such as <c>TOC001</c> for a stale table of contents.</summary>
    public string Code => finding.Code;

    /// <summary>The line, counted from 1; 0 if the problem has none.</summary>
    public int Line => finding.Line;

    /// <summary>True for a problem that does not fail a check.</summary>
    public bool IsWarning => finding.IsWarning;

    /// <summary>What is wrong, with a further line for each difference.</summary>
    public string Message => finding.Message;

    /// <summary>The line, code and message.</summary>
    public override string ToString() => finding.ToString();
}
