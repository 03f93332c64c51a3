using TocHooks.Checking;
using TocHooks.Files.Disk;
using TocHooks.Findings;

namespace TocHooks.Files.Runs;

/// <summary>Takes files through <see cref="TocPass"/> and <see cref="LinkPass"/>, on every core.</summary>
internal static class FileRun
{
    /// <summary>
    /// Passes each report through <paramref name="finish"/>, which may write it. Links wait until every page has been
    /// read, and their files until every link has been checked. A file that is ignored or has vanished gets no report.
    /// </summary>
    public static List<FileReport> Of(
        IReadOnlyList<InputFile> files,
        Job job,
        Func<FileReport, FileReport>? finish = null,
        CancellationToken cancellation = default
    )
    {
        Pending? Read(InputFile file, bool defersLists)
        {
            var pending = TocPass.Of(file, job, defersLists);
            if (pending is { Links: null, Waits: false })
            {
                return pending with { Report = Finished(pending, finish) };
            }

            return pending;
        }

        // A list of pages comes last, when their own checks have found their titles.
        var read = Batch.Run(files, file => Read(file, defersLists: files.Count > 1), cancellation);
        if (read.Exists(pending => pending.Waits))
        {
            read = Batch.Run(read, pending => pending.Waits ? Read(pending.File, defersLists: false) : pending, cancellation);
        }

        if (read.TrueForAll(pending => pending.Links is null))
        {
            return read.ConvertAll(pending => pending.Report);
        }

        var linked = Batch.Run(read, pending => pending with { Report = LinkPass.Of(pending) }, cancellation);
        return Batch.Run(linked, pending => pending.Links is null ? pending.Report : Finished(pending, finish), cancellation);
    }

    private static FileReport Finished(Pending pending, Func<FileReport, FileReport>? finish)
    {
        var severities = pending.Severities;
        var report = pending.Report.With(severities);
        report = finish?.Invoke(report) ?? report;
        if (pending.Warning is { } warning)
        {
            List<Finding> elsewhere = [warning with { File = Paths.Full(warning.File!, pending.File.Version.Root) }];
            report = report.With(severities.ApplyTo(elsewhere));
        }

        return report.With(severities.Warnings);
    }
}
