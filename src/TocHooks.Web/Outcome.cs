using System.Text;
using TocHooks.Documents;
using TocHooks.Findings;
using TocHooks.Checking;
using TocHooks.Library;
using TocHooks.Options;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Web;

/// <summary>What <c>tochooks insert</c> or <c>tochooks print</c> makes of a text, and what a check says of it as it is.</summary>
internal sealed class Outcome
{
    private readonly OpenedFile file;
    private readonly bool whole;
    private TocOptions options = new();
    private string document = "";

    public Outcome(OpenedFile file, string edited, List<Setting> settings, bool whole)
    {
        (this.file, this.whole) = (file, whole);
        var fault = Guarded(() =>
        {
            options = Setting.ApplyAll(settings, new TocOptions { IsMdx = file.IsMdx });
            options.EnsureLevelsInOrder(line: 0);
            Check(Encoding.UTF8.GetByteCount(edited) <= Limits.FileBytes ? file.With(edited) : throw Limits.FileTooLarge());
        });
        if (fault is not null)
        {
            (Result, document, State, Summary, Report) = (
                "",
                "",
                "error",
                "The document cannot be judged.",
                [Describe(fault, file.Name)]
            );
        }
    }

    public string Result { get; private set; } = "";

    /// <summary>One of <c>none</c>, <c>fresh</c>, <c>stale</c> and <c>error</c>.</summary>
    public string State { get; private set; } = "";

    public string Summary { get; private set; } = "";

    public List<string> Report { get; private set; } = [];

    private PageContext Context => new(file.Name);

    /// <summary>Gives the finding that stopped the work, if one did.</summary>
    public static Finding? Guarded(Action work)
    {
        try
        {
            work();
            return null;
        }
        catch (FindingException error)
        {
            return error.Finding;
        }
    }

    public static string Describe(Finding finding, string name) =>
        string.Join(
            "\n  ",
            finding.FirstLines.Prepend(
                $"{Printable.Escape(name)}{(finding.Line > 0 ? $":{finding.Line}" : "")}: {finding.Severity} {finding.Code}: {finding.Headline}"
            )
        );

    public byte[] Bytes() => whole ? file.Encode(Result) : file.EncodeNew(Result);

    public string Preview()
    {
        var html = "";
        Guarded(() => html = new PreviewWriter(new Document(document, options, Context, Detail.Everything)).Write());
        return html;
    }

    private void Check(string text)
    {
        var page = new Document(text, options, Context);
        var inserted = Engine.Insert(page);
        if (inserted.Fault is { } fault)
        {
            throw new FindingException(fault);
        }

        // After an insert, the findings are those of the text with its new markers.
        var checkedAsItIs = Engine.Check(page);
        var hasMarkers = checkedAsItIs.TocCount > 0;
        var findings =
            hasMarkers ? checkedAsItIs.Findings
            : inserted.FixedText is null ? inserted.Findings
            : inserted.Remaining;
        document = inserted.FixedText ?? text;
        Result = whole ? document : Generation.Of(page).Markdown;
        Report = [.. findings.Select(finding => Describe(finding, file.Name)), .. inserted.Notices.Select(notice => notice.Message)];
        (State, Summary) =
            !hasMarkers ? ("none", "The document has no TOC between markers yet.")
            : findings.TrueForAll(finding => finding.IsWarning) ? ("fresh", "The document's TOC is fresh.")
            : ("stale", "The document's TOC is stale.");
    }
}
