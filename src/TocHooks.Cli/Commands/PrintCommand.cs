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
        var files = FindFiles(request, workspace);
        var tocs = new List<(string Path, TableOfContents Toc)>();
        var faults = new List<FileReport>();
        foreach (var found in files)
        {
            var fault = FileFaults.Contain(found.Path, () =>
            {
                if (Generate(found, request, workspace) is { } toc)
                {
                    tocs.Add((request.Show(found.Path), toc));
                }

                return null;
            });
            if (fault is not null)
            {
                faults.Add(fault);
            }
        }

        var result = new RunResult(faults);
        Channel.Output.Write(request.Json ? ToJson(tocs, nameFiles: files.Count > 1) : ToMarkdown(tocs));
        new TextFormat(request, Channel.Error).WriteFindings(result);
        return ExitCode.Of(result);
    }

    private static List<FoundFile> FindFiles(Request request, Workspace workspace)
    {
        if (request.ReadsStandardInput)
        {
            return [new FoundFile(request.StandardInputPath)];
        }

        return new FileFinder(workspace, request.Exclusions).Find(request.Paths, inGivenOrder: true);
    }

    private static TableOfContents? Generate(FoundFile found, Request request, Workspace workspace)
    {
        using var content = request.ReadsStandardInput ? FileContent.Read(Console.OpenStandardInput()) : found.Read();
        if (content is null)
        {
            return null;
        }

        var file = InputFile.OnDisk(found, workspace);
        var text = file.Decode(content.Bytes).Text;
        return Generation.Of(file.DocumentOfOther(text), file.Version.Tree);
    }

    private static string ToMarkdown(List<(string Path, TableOfContents Toc)> tocs) =>
        string.Join('\n', tocs.Select(toc => ForChannel(toc.Toc.Markdown)));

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
