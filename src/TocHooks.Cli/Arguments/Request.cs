using TocHooks.Checking;
using TocHooks.Files.Selection;
using TocHooks.Links;
using TocHooks.Options;

namespace TocHooks.Cli.Arguments;

internal enum Verb
{
    Check,
    Print,
    Insert,
    Explain,
    Install,
    Uninstall,
}

/// <summary>What the command line asks for.</summary>
internal sealed record Request(Verb Verb, string[] Paths, List<Setting> Settings)
{
    public const string StandardInput = "-";

    public string WorkingFolder { get; } = Environment.CurrentDirectory;

    public bool Fix { get; init; }

    public bool Diff { get; init; }

    public bool UnsafeFixes { get; init; }

    public bool Staged { get; init; }

    public bool Watch { get; init; }

    public bool Json { get; init; }

    public bool Quiet { get; init; }

    public bool Verbose { get; init; }

    public bool HasBareLinksFlag { get; init; }

    public string Format { get; init; } = "text";

    public string[] Excludes { get; init; } = [];

    public string? Since { get; init; }

    public string? LogFile { get; init; }

    public string[] PathsOrDefault => Paths.Length > 0 ? Paths : ["."];

    public bool ReadsStandardInput => Paths is [StandardInput];

    /// <summary>The file that standard input stands for, which need not exist.</summary>
    public string? StandardInputName { get; init; }

    /// <summary>With no name, it has the settings of a Markdown file in the working folder.</summary>
    public string StandardInputPath => Files.Disk.Paths.Full(StandardInputName ?? "stdin.md", WorkingFolder);

    /// <summary>Whether fixes are applied. <c>insert --diff</c> only shows them.</summary>
    public bool Writes => Fix || (Verb == Verb.Insert && !Diff);

    public Job Job
    {
        get
        {
            if (Verb == Verb.Insert)
            {
                return Job.Insert;
            }

            return Fix || ShowsDiff ? Job.Fix : Job.Check;
        }
    }

    public bool ShowsDiff => Diff || Format == "github";

    public Lookback Lookback
    {
        get
        {
            if (Since is not null)
            {
                return Lookback.CountOldFaults;
            }

            return Fix || Diff ? Lookback.ForAllLinks : Lookback.ForDeadLinks;
        }
    }

    public Exclusions Exclusions => field ??= new Exclusions(Excludes, WorkingFolder);

    private bool IsNameless => ReadsStandardInput && StandardInputName is null;

    /// <summary>A path as reports show it.</summary>
    public string Show(string path) =>
        IsNameless && path == StandardInputPath ? "<stdin>" : Files.Disk.Paths.Relative(WorkingFolder, path);
}

internal sealed class UsageException(string message) : Exception(message);
