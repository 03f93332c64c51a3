using TocHooks.Files.Disk;
using TocHooks.Files.Selection;
using TocHooks.Files.Settings;
using TocHooks.Files.Versions;
using TocHooks.Files.Writing;
using TocHooks.Findings;
using TocHooks.Judging;
using TocHooks.Links;
using TocHooks.Text;
using TocHooks.Tocs.Markers;
using TocHooks.Trees;

namespace TocHooks.Files.Runs;

internal enum Job
{
    Check,

    /// <summary>Works out the repair too. Writing it is a step of its own.</summary>
    Repair,

    /// <summary>A repair that first adds markers where there are none.</summary>
    Insert,
}

/// <summary>From bytes to a report, and from a report back to the disk. No fault of one file escapes from here.</summary>
internal sealed class FileJudge(FileSettings settings, Sites? sites = null)
{
    private AtomicWriter? writer;
    private SiteAdvice? advice;

    public FileSettings Settings => settings;

    public Sites Sites { get; } = sites ?? new Sites(settings);

    /// <summary>Runs the work for one file, and reports whatever stops it.</summary>
    public static FileReport? Guarded(string path, Func<FileReport?> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is not RunException)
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

    /// <summary>
    /// Judges documents on every core, and passes each report through <paramref name="finish"/>, which may write it.
    /// Links wait until every page has been read, and their files until every link has been judged.
    /// </summary>
    public List<FileReport> Run(
        IReadOnlyList<Document> documents,
        Job job,
        Func<FileReport, FileReport> finish,
        CancellationToken cancellation = default
    )
    {
        var read = Batch.Run(
            documents,
            document =>
            {
                var pending = JudgeTocs(document, job);
                return pending is { Page: null } ? pending with { Report = finish(Advised(pending)) } : pending;
            },
            cancellation
        );
        if (read.TrueForAll(pending => pending.Page is null))
        {
            return read.ConvertAll(pending => pending.Report);
        }

        var linked = Batch.Run(read, pending => pending with { Report = JudgeLinks(pending, job) }, cancellation);
        return Batch.Run(linked, pending => pending.Page is null ? pending.Report : finish(Advised(pending)), cancellation);
    }

    /// <summary>Gives null for a file that is ignored or has vanished.</summary>
    public FileReport? Judge(Document document, Job job) =>
        JudgeTocs(document, job) is { } pending ? JudgeLinks(pending, job) : null;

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

    private Pending? JudgeTocs(Document document, Job job)
    {
        LinkedPage? page = null;
        PageSource? others = null;
        var namesHost = true;
        var report = Guarded(document.Path, () =>
        {
            var (path, options) = (document.Path, settings.For(document.Path));
            using var content = options.Ignore ? null : document.Read();
            if (content is null)
            {
                return null;
            }

            var needsNoMarkers = job == Job.Insert || options.RequireToc || options.CheckLinks;
            var decoded = needsNoMarkers ? Decode(path, content) : DecodeIfMarked(path, content, options);
            if (decoded is null)
            {
                return new FileReport(path, 0, []);
            }

            options = options with { PageSource = others = Sites.PagesAround(path) };
            var verdict = job switch
            {
                _ when !document.HasTocsJudged => new Verdict(0, []),
                Job.Check => Engine.Check(decoded.Text, options),
                Job.Repair => Engine.Fix(decoded.Text, options),
                _ => Engine.Insert(decoded.Text, options),
            };
            var inForce = verdict.Outline is { } outline ? LinkedPage.OptionsOf(outline, options) : options;
            namesHost = inForce.Anchors is not null || inForce.IsInVault;
            if (inForce.CheckLinks && verdict.Fault is null or { Code: Codes.Markers } && job != Job.Insert)
            {
                page = verdict.Outline is null ? LinkedPage.Of(decoded.Text, options) : new LinkedPage(verdict.Outline, options);
            }

            return new FileReport(path, verdict.TocCount, verdict.Findings)
            {
                Repair = verdict.FixedText is { } text
                    ? new Repair(content.Bytes.ToArray(), decoded.Encode(text), verdict.Remaining, verdict.Notices)
                    : null,
            };
        });
        if (page is not null && document.IsInTree)
        {
            Sites.For(document.Path).Tree.Offer(page);
        }

        return report is null
            ? null
            : new Pending(document, others is { WasAsked: true } ? report with { ListsPages = true } : report, page, namesHost);
    }

    private FileReport Advised(Pending pending) =>
        pending.NamesHost || pending.Report.Findings.Count == 0
            ? pending.Report
            : (advice ??= new SiteAdvice()).AddTo(pending.Report, settings.RootOf(pending.Report.Path));

    private FileReport JudgeLinks(Pending pending, Job job)
    {
        var (document, report, page, _) = pending;
        return page is null ? report : Guarded(report.Path, () =>
            {
                var dead = Sites.For(report.Path).Judge(page);
                report = report with
                {
                    Findings = [.. report.Findings, .. dead.Select(link => link.Finding)],
                    LinkCount = page.Links.Count,
                };
                return job == Job.Check || dead.Count == 0 ? report : WithMends(document, report);
            })!;
    }

    // Positions must be those of the text that is written, so it is read again, with its TOCs repaired.
    private FileReport WithMends(Document document, FileReport report)
    {
        using var content = report.Repair is null ? document.Read() : null;
        var before = report.Repair?.Before ?? content?.Bytes.ToArray() ?? [];
        var repair = report.Repair ?? new Repair(before, before, report.Findings.FindAll(finding => finding.Url is null), []);
        var decoded = DecodedText.Of(repair.After, () => settings.CharsetOf(report.Path));
        var (judge, page) = (Sites.For(report.Path), LinkedPage.Of(decoded.Text, settings.For(report.Path)));
        var dead = judge.Judge(page);
        var mends = judge.Mends(decoded.Text, page, dead);
        var mended = repair with
        {
            After = decoded.Encode(TextEdit.Apply(decoded.Text, mends.ConvertAll(mend => mend.Edit))),
            Remaining = [.. repair.Remaining, .. dead.Where(link => link.Mend is null).Select(link => link.Finding)],
            Notices = [.. repair.Notices, .. mends.Select(mend => mend.Notice)],
        };
        return report.Repair is null && mends.Count == 0 ? report : report with { Repair = mended };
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

    /// <summary>A report that still lacks the findings on a page's links, if there is a page.</summary>
    private sealed record Pending(Document Document, FileReport Report, LinkedPage? Page, bool NamesHost);
}
