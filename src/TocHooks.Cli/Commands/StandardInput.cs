using TocHooks.Cli.Arguments;
using TocHooks.Cli.Output;
using TocHooks.Files.Runs;
using TocHooks.Files.Versions;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Cli.Commands;

/// <summary>Checks the text on standard input. When fixing, it passes the text on, even if it cannot be checked.</summary>
internal static class StandardInput
{
    private const int ChunkBytes = 64 * 1024;

    public static List<FileReport> Check(Request request, Workspace workspace)
    {
        using var input = Console.OpenStandardInput();
        using var content = ReadUntilTooLarge(input);
        var report = CheckContent(content, request, workspace);
        if (request.Writes)
        {
            Channel.Output.Write(report?.Fix?.After ?? content.ToArray());
            if (content.Length > Limits.FileBytes)
            {
                PassOnTheRest(input);
            }
        }

        if (report is null)
        {
            return [];
        }

        var wasFixed = request.Writes && report.Fix is not null;
        return [wasFixed ? report.AsFixed() : report];
    }

    private static FileReport? CheckContent(MemoryStream content, Request request, Workspace workspace)
    {
        var path = request.StandardInputPath;
        if (request.StandardInputName is not null && request.Exclusions.Excludes(path, request.WorkingFolder))
        {
            return null;
        }

        var file = new InputFile(path, workspace.Around(path), () => FileContent.Read(new MemoryStream(content.GetBuffer(), 0, (int)content.Length)))
        {
            IsInTree = false,
        };
        return FileRun.Of([file], request.Job).SingleOrDefault();
    }

    private static MemoryStream ReadUntilTooLarge(Stream input)
    {
        var content = new MemoryStream();
        var chunk = new byte[ChunkBytes];
        while (content.Length <= Limits.FileBytes)
        {
            var length = input.Read(chunk);
            if (length == 0)
            {
                break;
            }

            content.Write(chunk, 0, length);
        }

        return content;
    }

    private static void PassOnTheRest(Stream input)
    {
        var chunk = new byte[ChunkBytes];
        for (var length = input.Read(chunk); length > 0; length = input.Read(chunk))
        {
            Channel.Output.Write(chunk.AsSpan(0, length));
        }
    }
}
