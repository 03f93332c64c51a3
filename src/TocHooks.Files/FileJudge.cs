using TocHooks.Findings;
using TocHooks.Judging;
using TocHooks.Text;
using TocHooks.Tocs.Markers;
using TocHooks.Trees;

namespace TocHooks.Files;

internal enum Job
{
    Check,

    /// <summary>Works out the repair too. Writing it is a step of its own.</summary>
    Repair,

    /// <summary>A repair that first adds markers where there are none.</summary>
    Insert,
}

/// <summary>From bytes to a report, and from a report back to the disk. No fault of one file escapes from here.</summary>
internal sealed class FileJudge(FileSettings settings)
{
    private AtomicWriter? writer;

    public FileSettings Settings => settings;

    /// <summary>Runs the work for one file, and reports whatever stops it.</summary>
    public static FileReport? Guarded(string path, Func<FileReport?> work)
    {
        try
        {
            return work();
        }
        catch (Exception error)
        {
            return new FileReport(
                path,
                0,
                [
                    error switch
                    {
                        FindingException known => known.Finding,
                        OutOfMemoryException => new Finding(0, Codes.File, "there is not enough memory for this file"),
                        _ when FileErrors.IsExpected(error) => FileErrors.Describe("the file cannot be read", error),
                        _ => new Finding(
                            0,
                            Codes.File,
                            $"the file met a bug in TocHooks and is unchanged: {error.GetType().Name}: {Printable.Escape(error.Message)}"
                        ),
                    },
                ]
            );
        }
    }

    /// <summary>Gives null for a file that a folder listed and has since lost.</summary>
    public static FileContent? Read(FoundFile file)
    {
        try
        {
            if (file.Fault is { } fault)
            {
                throw new FindingException(fault);
            }

            return file.IsEmpty ? FileContent.Read(Stream.Null) : DiskTree.ReadFile(file.Path);
        }
        catch (IOException error) when (!file.IsNamed && FileErrors.HasVanished(error, file.Path))
        {
            return null;
        }
    }

    /// <summary>Judges a file on disk, and writes its repair if told to.</summary>
    public FileReport? Run(FoundFile file, Job job, bool write)
    {
        var report = Judge(file, job);
        return report is not null && write ? Write(report) : report;
    }

    /// <summary>Judges a file on disk. Gives null for one that is ignored or has vanished.</summary>
    public FileReport? Judge(FoundFile file, Job job) => Judge(file.Path, job, () => Read(file));

    /// <summary>Judges content from anywhere, under the settings of <paramref name="path"/>.</summary>
    public FileReport? Judge(string path, Job job, Func<FileContent?> read) => Guarded(path, () =>
        {
            var options = settings.For(path);
            using var content = options.Ignore ? null : read();
            if (content is null)
            {
                return null;
            }

            var needsNoMarkers = job == Job.Insert || options.RequireToc;
            var decoded = needsNoMarkers ? Decode(path, content) : DecodeIfMarked(path, content, options);
            if (decoded is null)
            {
                return new FileReport(path, 0, []);
            }

            var verdict = job switch
            {
                Job.Check => Engine.Check(decoded.Text, options),
                Job.Repair => Engine.Fix(decoded.Text, options),
                _ => Engine.Insert(decoded.Text, options),
            };
            return new FileReport(path, verdict.TocCount, verdict.Findings)
            {
                Repair = verdict.FixedText is { } text
                    ? new Repair(content.Bytes.ToArray(), decoded.Encode(text), verdict.Remaining, verdict.Notices)
                    : null,
            };
        });

    /// <summary>Whether a file that was judged to have no TOC has one without markers.</summary>
    public bool HasUnmarkedToc(string path)
    {
        var found = false;
        Guarded(path, () =>
        {
            using var content = new FileInfo(path).Length > 0 ? DiskTree.ReadFile(path) : null;
            found =
                content is not null
                && content.Bytes.Contains((byte)'#')
                && Engine.HasUnmarkedToc(Decode(path, content).Text, settings.For(path));
            return null;
        });
        return found;
    }

    public DecodedText Decode(string path, FileContent content) => DecodedText.Of(content.Bytes, () => settings.CharsetOf(path));

    /// <summary>Writes the report's repair, if it has one.</summary>
    public FileReport Write(FileReport report)
    {
        if (report.Repair is not { } repair)
        {
            return report;
        }

        try
        {
            var atomic = LazyInitializer.EnsureInitialized(ref writer, () => new AtomicWriter());
            if (atomic.TryReplace(report.Path, repair.Before, repair.After))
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

    // A file without markers never fails, whatever its bytes.
    private DecodedText? DecodeIfMarked(string path, FileContent content, TocOptions options)
    {
        try
        {
            return !options.HasCustomMarkers && !DecodedText.MayHoldComment(content.Bytes) ? null : Decode(path, content);
        }
        catch (FindingException)
            when (MarkerFinder.Candidates(new SourceText(DecodedText.AsciiOf(content.Bytes)), options).Count == 0)
        {
            return null;
        }
    }
}
