using TocHooks.Cli.Arguments;
using TocHooks.Files.Runs;
using TocHooks.Findings;
using TocHooks.Options;

namespace TocHooks.Cli.Output;

/// <summary>The command that fixes a run's stale files under the same settings.</summary>
internal static class FixCommand
{
    private const int MostPaths = 10;

    /// <summary>Gives null if no such command would help.</summary>
    public static string? For(RunResult result, Request request)
    {
        var fixable = result.Reports.FindAll(report => report.IsFixable);
        if (fixable.Count == 0 || request.Verb != Verb.Check)
        {
            return null;
        }

        List<string> words = [ProgramName()];
        if (request.Staged && fixable.TrueForAll(report => report.IsStaged))
        {
            words.Add("--staged");
        }

        words.Add("--fix");
        if (request.Since is { } since)
        {
            words.AddRange("--since", ShellWords.Quote(since));
        }

        words.AddRange(request.Settings.Select(Flag));
        words.AddRange(Inputs(request, fixable));
        return string.Join(' ', words);
    }

    // The tool that pre-commit builds lies in its cache, and not on the user's PATH.
    private static string ProgramName()
    {
        var isUnderPreCommit = Environment.GetEnvironmentVariable("PRE_COMMIT") is not null;
        if (isUnderPreCommit && Environment.ProcessPath is { } path && Path.GetFileNameWithoutExtension(path) == "tochooks")
        {
            return ShellWords.Program(path);
        }

        return "tochooks";
    }

    private static string Flag(Setting setting)
    {
        var isPlainSwitch = setting.Option.IsSwitch && setting.Value == "true" && setting.Spelling == "--" + setting.Option.Name;
        var isShorthand = setting.Spelling == "--" + setting.Option.Shorthand?.Flag;
        if (isPlainSwitch || isShorthand)
        {
            return setting.Spelling;
        }

        return $"{setting.Spelling} {ShellWords.Quote(setting.Value)}";
    }

    private static IEnumerable<string> Inputs(Request request, List<FileReport> fixable)
    {
        if (request.StandardInputName is { } name)
        {
            return ["--stdin-filename", ShellWords.Path(name), Request.StandardInput];
        }

        if (request.ReadsStandardInput)
        {
            return [Request.StandardInput];
        }

        if (fixable.Count <= MostPaths)
        {
            return fixable.Select(report => ShellWords.Path(request.Show(report.Path)));
        }

        var excludes = request.Excludes.Select(pattern => "--exclude " + ShellWords.Quote(pattern));
        return excludes.Concat(request.Paths.Select(ShellWords.Path));
    }
}
