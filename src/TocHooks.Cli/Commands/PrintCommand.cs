using TocHooks.Cli.Arguments;
using TocHooks.Cli.Output;
using TocHooks.Files.Runs;
using TocHooks.Files.Selection;
using TocHooks.Files.Versions;
using TocHooks.Findings;
using TocHooks.Library;
using TocHooks.Trees;

namespace TocHooks.Cli.Commands;

internal static class PrintCommand
{
    public static int Run(Request request)
    {
        var workspace = new Workspace(request.Settings, request.WorkingFolder);
        var files = request.ReadsStandardInput
            ? [new FoundFile(request.StandardInputPath)]
            : new FileFinder(workspace, request.Exclusions).Find(request.Paths, inGivenOrder: true);
        var tocs = new List<(string Path, TableOfContents Toc)>();
        var faults = new RunResult([
            .. files
                .Select(file => FileFaults.Contain(file.Path, () =>
                    {
                        using var content = request.ReadsStandardInput
                            ? FileContent.Read(Console.OpenStandardInput())
                            : file.Read();
                        if (content is not null)
                        {
                            var document = InputFile.OnDisk(file, workspace);
                            var text = document.Decode(content.Bytes).Text;
                            tocs.Add((request.Show(file.Path), Generation.Of(document.DocumentOfOther(text), document.Version.Tree)));
                        }

                        return null;
                    }))
                .OfType<FileReport>(),
        ]);

        Channel.Output.Write(
            request.Json
                ? ToJson(tocs, nameFiles: files.Count > 1)
                : string.Join('\n', tocs.Select(toc => ForChannel(toc.Toc.Markdown)))
        );
        new TextFormat(request, Channel.Error).WriteFindings(faults);
        return ExitCode.Of(faults);
    }

    // In a pipe the list must be exact; on a terminal a heading must not be able to send escapes.
    private static string ForChannel(string markdown) =>
        Channel.Output.IsTerminal ? Printable.EscapeKeepingLayout(markdown) : markdown;

    private static string ToJson(List<(string Path, TableOfContents Toc)> tocs, bool nameFiles) =>
        Json.Write(json =>
            json.Objects(null, tocs.SelectMany(toc => toc.Toc.Headings, (toc, heading) => (toc.Path, Heading: heading)), entry =>
            {
                json.WriteString("content", entry.Heading.Content);
                json.WriteString("slug", entry.Heading.Slug);
                json.WriteNumber("lvl", entry.Heading.Level);
                json.WriteNumber("line", entry.Heading.Line);
                if (nameFiles)
                {
                    json.WriteString("file", entry.Path);
                }
            })
        );
}
