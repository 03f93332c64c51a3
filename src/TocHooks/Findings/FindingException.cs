namespace TocHooks.Findings;

/// <summary>Ends the work on one file. Front ends report its finding and go on to the next file.</summary>
internal sealed class FindingException(Finding finding) : Exception(finding.Headline)
{
    public Finding Finding { get; } = finding;

    /// <summary>Takes the line's index, which counts from 0.</summary>
    public static FindingException AtLine(int index, string code, string message) => new(new Finding(index + 1, code, message));

    public static FindingException OfFile(string message) => new(new Finding(0, Codes.File, message));

    /// <summary>Runs the work, and turns a finding into the exception that the public API promises.</summary>
    public static T ForLibrary<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (FindingException error)
        {
            throw new FormatException(error.Finding.ToString());
        }
    }
}
