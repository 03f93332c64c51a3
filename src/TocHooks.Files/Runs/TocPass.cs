using TocHooks.Addressing;
using TocHooks.Files.Settings;
using TocHooks.Findings;
using TocHooks.Judging;
using TocHooks.Links;
using TocHooks.Text;
using TocHooks.Markers;
using TocHooks.Trees;

namespace TocHooks.Files.Runs;

/// <summary>A report that still lacks the findings on a page's links, if there is a page, and a warning about another file of the tree.</summary>
internal sealed record Pending(Document Document, FileReport Report, LinkedPage? Page = null, Finding? Warning = null)
{
    /// <summary>It has not been judged yet.</summary>
    public bool Waits { get; init; }

    public Severities Severities { get; init; } = Severities.Default;
}

/// <summary>From a document's bytes to the findings on its TOCs, and their repair.</summary>
internal static class TocPass
{
    /// <summary>With <paramref name="defersLists"/>, a page that seems to list others is only marked as <see cref="Pending.Waits"/>.</summary>
    public static Pending? Of(Document document, Job job, bool defersLists = false)
    {
        Pending? pending = null;
        var report = FileFaults.Contain(document.Path, () => (pending = Judge(document, job, defersLists))?.Report);
        if (pending?.Page is { } page && document.IsInTree)
        {
            document.Version.Pages.Offer(page);
        }

        return pending ?? (report is null ? null : new Pending(document, report));
    }

    /// <summary>Whether a file that was judged to have no TOC has one without markers.</summary>
    public static bool HasUnmarkedToc(Document document) =>
        FileFaults.Holds(document.Path, () =>
        {
            using var content = new FileInfo(document.Path).Length > 0 ? document.Read() : null;
            return content is not null
                && content.Bytes.Contains((byte)'#')
                && Engine.HasUnmarkedToc(document.Decode(content.Bytes).Text, document.Options);
        });

    private static Pending? Judge(Document document, Job job, bool defersLists)
    {
        var options = document.Options;
        using var content = options.Ignore ? null : document.Read();
        if (content is null)
        {
            return null;
        }

        if (defersLists && content.Bytes.IndexOf(" pages="u8) >= 0)
        {
            return new Pending(document, new FileReport(document.Path, 0, [])) { Waits = true };
        }

        if (job == Job.Insert && FileNames.IsOtherFormat(document.Path))
        {
            throw FindingException.OfFile("by its extension the file is not Markdown, so markers would damage it; it is unchanged");
        }

        // An insert that declines must say why, whatever a check is told to hide.
        var severities = job == Job.Insert ? Severities.Default : document.Version.Settings.SeveritiesFor(document.PathInTree);
        var needsNoMarkers = job == Job.Insert || options.RequireToc || options.CheckLinks;
        if ((needsNoMarkers ? document.Decode(content.Bytes) : DecodeIfMarked(document, content, options)) is not { } decoded)
        {
            return new Pending(document, new FileReport(document.Path, 0, [])) { Severities = severities };
        }

        options = options.For(decoded.Text);
        var verdict = job switch
        {
            _ when !document.HasTocsJudged || options.IsNavigation => new Verdict(0, []),
            Job.Check => Engine.Check(decoded.Text, options),
            Job.Repair when severities.IsOff(Codes.Stale) => Engine.Check(decoded.Text, options),
            Job.Repair => Engine.Fix(decoded.Text, options),
            _ => Engine.Insert(decoded.Text, options),
        };
        verdict = verdict.Dropped.Find(sentence => !document.MayDrop(sentence)) is { } kept ? Withheld(verdict, kept) : verdict;
        var report = new FileReport(document.Path, verdict.TocCount, verdict.Findings)
        {
            Repair = verdict.FixedText is { } text
                ? new Repair(content.Bytes.ToArray(), decoded.Encode(text), verdict.Remaining, verdict.Notices)
                {
                    DropsWords = verdict.Dropped.Count > 0,
                }
                : null,
        };
        if (verdict.Outline is not null && document.IsInTree)
        {
            document.Version.Pages.OfferTitle(verdict.Outline, options);
        }

        var inForce = verdict.Outline is { } outline ? LinkedPage.OptionsOf(outline, options) : options;
        var page =
            !inForce.CheckLinks || verdict.Fault is { Code: not Codes.Markers } || job == Job.Insert ? null
            : verdict.Outline is null ? LinkedPage.Of(decoded.Text, options)
            : new LinkedPage(verdict.Outline, options);
        var site = page is not null || verdict.TocCount > 0 ? inForce.LinkRules as SiteLinks : null;
        var source = site is not null || inForce.IsInVault ? inForce.HostSource : null;
        report = report with { Host = source is not null || inForce.Anchors is not null ? (inForce.Host.Name, source) : null };
        return new Pending(
            document,
            report,
            page,
            site?.Fault ?? (page is null ? null : document.Version.MissingVault.Warning(decoded.Text, inForce))
        )
        {
            Severities = severities,
        };
    }

    private static Verdict Withheld(Verdict verdict, string sentence)
    {
        var line = verdict.Findings.Find(finding => finding.IsRepairable)?.Line ?? 0;
        var why =
            $"the table of contents was not repaired, since that would drop {Printable.Quote(sentence)}; if that is right, run: tochooks --fix";
        return verdict with
        {
            FixedText = null,
            Findings = [.. verdict.Findings, new Finding(line, Codes.File, why) { IsWarning = true }],
        };
    }

    // A file without markers never fails, whatever its bytes.
    private static DecodedText? DecodeIfMarked(Document document, FileContent content, TocOptions options)
    {
        try
        {
            return !options.HasCustomMarkers && !DecodedText.MayHoldComment(content.Bytes) ? null : document.Decode(content.Bytes);
        }
        catch (FindingException)
            when (MarkerFinder.Candidates(new SourceText(DecodedText.AsciiOf(content.Bytes)), options).Count == 0)
        {
            return null;
        }
    }
}
