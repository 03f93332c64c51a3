using TocHooks.Files.Writing;
using TocHooks.Findings;

namespace TocHooks.Files.Runs;

/// <summary>From a report back to the disk.</summary>
internal sealed class RepairWriter
{
    private readonly Lazy<AtomicWriter> writer = new(() => new AtomicWriter());

    /// <summary>Writes the report's repair, if it has one.</summary>
    public FileReport Write(FileReport report)
    {
        if (report.Repair is not { } repair)
        {
            return report;
        }

        try
        {
            if (writer.Value.TryReplace(report.Path, repair.Before, repair.After))
            {
                return report.AsRepaired();
            }

            var overtaken = new Finding(
                0,
                Codes.File,
                "the file was changed or removed after it was read, so it was not overwritten; run again"
            );
            return report.With(overtaken) with { WasOvertaken = true };
        }
        catch (FindingException error)
        {
            return report.With(error.Finding);
        }
    }
}
