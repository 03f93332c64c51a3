using System.Text;
using TocHooks.Cli.Arguments;
using TocHooks.Files.Runs;

namespace TocHooks.Cli.Output;

internal static class JsonFormat
{
    public static string Of(RunResult result, Request request) => Json.Write(json => json.Object(null, () =>
            {
                json.WriteNumber("files", result.Reports.Count);
                json.WriteNumber("tocs", result.TocCount);
                if (result.LinkCount is { } links)
                {
                    json.WriteNumber("links", links);
                    json.WriteNumber("notJudged", result.NotChecked);
                }

                json.Objects("findings", result.Findings, finding =>
                {
                    json.WriteString("file", request.Show(finding.File!));
                    json.WriteNumber("line", finding.Line);
                    json.WriteString("code", finding.Code);
                    json.WriteString("severity", finding.Severity);
                    json.WriteString("message", finding.Message);
                    if (finding.Url is { } url)
                    {
                        json.WriteNumber("column", finding.Column);
                        json.WriteString("url", url);
                    }
                });
                if (request.Writes)
                {
                    json.Array("fixed", () =>
                        result
                            .Reports.FindAll(report => report.Fixed is not null)
                            .ForEach(report => json.WriteStringValue(request.Show(report.Path)))
                    );
                    json.Objects(
                        "notices",
                        result.Reports.SelectMany(report => report.Notices, (report, notice) => (report.Path, notice.Message)),
                        notice =>
                        {
                            json.WriteString("file", request.Show(notice.Path));
                            json.WriteString("message", notice.Message);
                        }
                    );
                }

                if (request.Diff)
                {
                    json.WriteString("diff", Encoding.UTF8.GetString(UnifiedDiff.Of(result, request)));
                }
            }));
}
