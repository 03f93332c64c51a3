using TocHooks.Files.Disk;
using TocHooks.Findings;

namespace TocHooks.Files.Runs;

internal enum Job
{
    Check,

    /// <summary>Works out the repair too. Writing it is a step of its own.</summary>
    Repair,

    /// <summary>A repair that first adds markers where there are none.</summary>
    Insert,
}

/// <summary>Takes documents through <see cref="TocPass"/> and <see cref="LinkPass"/>, on every core.</summary>
internal static class DocumentRun
{
    /// <summary>
    /// Passes each report through <paramref name="finish"/>, which may write it. Links wait until every page has been
    /// read, and their files until every link has been judged. A file that is ignored or has vanished gets no report.
    /// </summary>
    public static List<FileReport> Of(
        IReadOnlyList<Document> documents,
        Job job,
        Func<FileReport, FileReport>? finish = null,
        CancellationToken cancellation = default
    )
    {
        FileReport Finished(Pending pending)
        {
            var report = pending.Report.With(pending.Severities);
            report = finish is null ? report : finish(report);
            List<Finding> elsewhere = pending.Warning is { } warning
                ? [warning with { File = Paths.Full(warning.File!, pending.Document.Version.Root) }]
                : [];
            return report with { Findings = [.. report.Findings, .. pending.Severities.ApplyTo(elsewhere), .. pending.Severities.Warnings] };
        }

        Pending? Read(Document document, bool defersLists) =>
            TocPass.Of(document, job, defersLists) is var pending && pending is { Page: null, Waits: false }
                ? pending with { Report = Finished(pending) }
                : pending;

        // A list of pages comes last, when their own checks have found their titles.
        var read = Batch.Run(documents, document => Read(document, defersLists: documents.Count > 1), cancellation);
        if (read.Exists(pending => pending.Waits))
        {
            read = Batch.Run(read, pending => pending.Waits ? Read(pending.Document, defersLists: false) : pending, cancellation);
        }

        if (read.TrueForAll(pending => pending.Page is null))
        {
            return read.ConvertAll(pending => pending.Report);
        }

        var linked = Batch.Run(read, pending => pending with { Report = LinkPass.Of(pending, job) }, cancellation);
        return Batch.Run(linked, pending => pending.Page is null ? pending.Report : Finished(pending), cancellation);
    }
}
