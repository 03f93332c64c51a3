using TocHooks.Cli.Arguments;
using TocHooks.Files.Runs;
using TocHooks.Findings;

namespace TocHooks.Cli.Output;

/// <summary>The values of <c>--format</c>.</summary>
internal static class Formats
{
    public static readonly string[] Names = ["text", "json", "github", "msbuild", "sarif"];

    public static string Version => typeof(Formats).Assembly.GetName().Version!.ToString(3);

    public static void Write(Request request, Channel channel, RunResult result)
    {
        if (request.Format == "text")
        {
            new TextFormat(request, channel).Write(result);
            return;
        }

        channel.Write(
            request.Format switch
            {
                "json" => JsonFormat.Of(result, request),
                "sarif" => SarifFormat.Of(result, request),
                "github" => GitHubFormat.Publish(result, request),
                _ => string.Concat(result.Findings.Select(finding => MSBuildLine(finding, request))),
            }
        );
    }

    private static string MSBuildLine(Finding finding, Request request)
    {
        var position = finding switch
        {
            { Line: > 0, Column: > 0 } => $"({finding.Line},{finding.Column})",
            { Line: > 0 } => $"({finding.Line})",
            _ => "",
        };
        return $"{TextFormat.Path(request, finding.File!)}{position}: {finding.Severity} {finding.Code}: {finding.OneLineMessage}\n";
    }
}
