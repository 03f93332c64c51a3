using TocHooks.Cli.Arguments;
using TocHooks.Cli.Output;
using TocHooks.Files.Disk;
using TocHooks.Files.Runs;
using TocHooks.Files.Selection;
using TocHooks.Files.Settings;
using TocHooks.Files.Versions;
using TocHooks.Findings;

namespace TocHooks.Cli.Commands;

/// <summary>Says what a code means, or how a file is checked.</summary>
internal static class ExplainCommand
{
    public static int Run(Request request)
    {
        var workspace = new Workspace(request.Settings, request.WorkingFolder);
        var explanations = new List<string>();
        var faults = new List<FileReport>();
        foreach (var subject in request.Paths)
        {
            var path = Paths.Full(subject, request.WorkingFolder);
            if (LooksLikeCode(subject) && !File.Exists(path))
            {
                explanations.Add(OfCode(subject));
                continue;
            }

            if (Directory.Exists(path))
            {
                throw new UsageException($"{Printable.Quote(subject)} is a folder; name a file in it, or a code such as TOC001");
            }

            var fault = FileFaults.Contain(path, () =>
            {
                var file = InputFile.OnDisk(new FoundFile(path) { IsNamed = true }, workspace);
                explanations.Add(FileExplanation.Of(file, request));
                return null;
            });
            if (fault is not null)
            {
                faults.Add(fault);
            }
        }

        var result = new RunResult(faults);
        Channel.Output.Write(string.Join('\n', explanations));
        new TextFormat(request, Channel.Error).WriteFindings(result);
        return ExitCode.Of(result);
    }

    private static bool LooksLikeCode(string word) =>
        word.StartsWith("TOC", StringComparison.OrdinalIgnoreCase) && word.Length > 3 && word[3..].All(char.IsAsciiDigit);

    private static string OfCode(string code)
    {
        var rule = Codes.All.FirstOrDefault(known => known.Code.Equals(code, StringComparison.OrdinalIgnoreCase))
            ?? throw new UsageException($"there is no code {code}; the codes are {Codes.Range}");
        return $"{rule.Code}: {rule.Meaning}\n\n{rule.Description}\n{rule.Help}\n\n{AboutSeverity(rule.Code)}\n";
    }

    private static string AboutSeverity(string code)
    {
        if (Codes.MeansNotChecked(code))
        {
            return "This code means that a file could not be checked, so it cannot be turned off.";
        }

        return $"To change its severity, set {SeveritySetting.KeyOf(code)} to error, warning or none in .editorconfig.";
    }
}
