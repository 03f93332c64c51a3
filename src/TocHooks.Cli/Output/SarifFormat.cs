using System.Text.Json;
using TocHooks.Cli.Arguments;
using TocHooks.Files.Runs;
using TocHooks.Findings;

namespace TocHooks.Cli.Output;

/// <summary>SARIF 2.1.0, for code scanning.</summary>
internal static class SarifFormat
{
    public static string Of(RunResult result, Request request) => Json.Write(json => json.Object(null, () =>
            {
                json.WriteString("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
                json.WriteString("version", "2.1.0");
                json.Objects("runs", [result], run =>
                {
                    var paths = new AnnotationPaths(request);
                    json.Object("tool", () => json.Object("driver", () => WriteDriver(json)));
                    json.Objects("results", run.Findings, finding => WriteResult(json, finding, paths));
                });
            }));

    private static void WriteDriver(Utf8JsonWriter json)
    {
        json.WriteString("name", "TocHooks");
        json.WriteString("version", Formats.Version);
        json.Objects("rules", Codes.All, rule =>
        {
            json.WriteString("id", rule.Code);
            json.Object("shortDescription", () => json.WriteString("text", rule.Meaning));
            json.Object("fullDescription", () => json.WriteString("text", rule.Description));
            json.Object("help", () => json.WriteString("text", rule.Help));
        });
    }

    private static void WriteResult(Utf8JsonWriter json, Finding finding, AnnotationPaths paths)
    {
        json.WriteString("ruleId", finding.Code);
        json.WriteString("level", finding.Severity);

        // In a SARIF message, braces are placeholders and "[text](target)" is a link.
        json.Object("message", () =>
            json.WriteString(
                "text",
                finding.Message.Replace("{", "{{").Replace("}", "}}").Replace("[", "\\[").Replace("]", "\\]")
            )
        );
        json.Objects("locations", [finding], located => json.Object("physicalLocation", () =>
            {
                json.Object("artifactLocation", () =>
                    json.WriteString(
                        "uri",
                        string.Join('/', paths.Of(located.File!).Split('/').Select(Uri.EscapeDataString))
                    )
                );
                json.Object("region", () =>
                {
                    json.WriteNumber("startLine", Math.Max(1, located.Line));
                    if (located.Column > 0)
                    {
                        json.WriteNumber("startColumn", located.Column);
                    }
                });
            }));
    }
}
