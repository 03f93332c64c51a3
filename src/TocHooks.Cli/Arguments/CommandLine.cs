using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using TocHooks.Cli.Output;
using TocHooks.Findings;
using TocHooks.Options;

namespace TocHooks.Cli.Arguments;

/// <summary>The command's grammar, and the way from arguments to a <see cref="Request"/>.</summary>
internal sealed class CommandLine
{
    private const string Name = "tochooks";

    private readonly Argument<string[]> paths = new("path")
    {
        Description = "Files, folders or globs, or - for standard input (default: .)",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Argument<string[]> files = new("file")
    {
        Description = "Files, or - for standard input",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Argument<string[]> subjects = new("code-or-file")
    {
        Description = "A code such as TOC001, or a Markdown file",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<bool> check = Switch("--check", "Report stale TOCs and change nothing (the default)");
    private readonly Option<bool> fix = Switch("--fix", "Repair stale TOCs in place", "-i", "--in-place");
    private readonly Option<bool> diff = Switch("--diff", "Print the repairs as a unified diff");
    private readonly Option<bool> staged = Switch("--staged", "Judge what git is about to commit");
    private readonly Option<bool> watch = Switch("--watch", "Keep going as files change");
    private readonly Option<bool> json = Switch("--json", "Print the headings as JSON");
    private readonly Option<bool> quiet = Switch("--quiet", "Print errors only", "-q");
    private readonly Option<bool> verbose = Switch("--verbose", "Name every file, and what each repair changed", "-v");
    private readonly Option<bool> version = Switch("--version", "Show the version");
    private readonly Option<string[]> format = Valued(
        "--format",
        "name",
        "How findings are printed: " + string.Join(", ", Formats.Names)
    );
    private readonly Option<string[]> exclude = Valued(
        "--exclude",
        "glob",
        "Skip what matches; repeatable, and takes a comma list of folder names"
    );
    private readonly Option<string[]> since = Valued("--since", "rev", "Report only the links that broke after this commit");
    private readonly Option<string[]> log = Valued("--log", "file", "Append a line to this file for each repair and finding");
    private readonly Option<string[]> pages = Valued("--pages", "glob", "List the pages that match, from the file's folder");
    private readonly Option<string[]> stdinFilename = Valued(
        "--stdin-filename",
        "path",
        "Read standard input as if it were this file"
    );
    private readonly Option<bool> noDirectives = new("--no-directives") { Arity = ArgumentArity.Zero, Hidden = true };
    private readonly SettingFlags settings = new();
    private readonly Command root;
    private readonly Command explain;

    public CommandLine()
    {
        Option[] shared = [diff, exclude, stdinFilename, format, quiet, verbose, log, .. settings.Options];
        root = Define(
            Name,
            "Checks and repairs the tables of contents of Markdown files.\nExit 0: fresh or repaired. Exit 1: stale. Exit 2: wrong usage, or a file could not be judged.",
            paths,
            [
                check,
                fix,
                staged,
                since,
                watch,
                .. shared,
                version,
                noDirectives,
                new HelpOption { Description = "Show this help" },
            ]
        );
        explain = Define("explain", "Say what a code means, or which renderer and settings a file has", subjects, [.. settings.Options]);
        root.Subcommands.Add(Define("print", "Write the TOC to standard output", files, [json, stdinFilename, .. settings.Options]));
        root.Subcommands.Add(
            Define("insert", "Put markers round the TOC that a file has, or add a new one", files, [pages, .. shared])
        );
        root.Subcommands.Add(explain);
        root.Subcommands.Add(Define("install", "Install the git hook; with --fix it repairs what is committed", null, [fix]));
        root.Subcommands.Add(Define("uninstall", "Remove the git hook", null, []));
    }

    /// <summary>Gives null once it has answered <c>--help</c> or <c>--version</c>.</summary>
    public Request? Parse(string[] args)
    {
        // Earlier releases had no such command, and checked a folder of that name.
        if (args is not ["explain", [not '-', ..], ..] && args.Contains(explain.Name) && Path.Exists(explain.Name))
        {
            root.Subcommands.Remove(explain);
        }

        // With the name in front, a first path that ends in it stays a path, and after a flag "[slug]" is no directive.
        // "@types/a.md" is no response file.
        var parsed = root.Parse(
            [Name, noDirectives.Name, .. args],
            new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null }
        );
        if (parsed.Action is HelpAction)
        {
            Channel.Output.Write(Help.Of(parsed.CommandResult.Command, parsed.CommandResult.Command == root, GroupOf));
            return null;
        }

        bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };
        string[] Values(SymbolResult? result) => result is null ? [] : [.. result.Tokens.Select(token => token.Value)];

        if (Has(version))
        {
            Channel.Output.Write(Formats.Version + "\n");
            return null;
        }

        var command = parsed.CommandResult.Command;
        var operands = command.Arguments is [var argument] ? parsed.GetResult(argument) : null;
        if (command == root)
        {
            Slips.RejectMistypedCommand(root, operands);
        }

        Slips.RejectIgnoreWithPath(parsed, operands);
        RejectUnknownFlags(parsed, operands);
        if (parsed.Errors is [var error, ..])
        {
            throw new UsageException(Printable.Escape(error.Message));
        }

        var verb = command.Name switch
        {
            "print" => Verb.Print,
            "insert" => Verb.Insert,
            "explain" => Verb.Explain,
            "install" => Verb.Install,
            "uninstall" => Verb.Uninstall,
            _ => Verb.Check,
        };
        var given = Values(operands);
        var stdinName = Values(parsed.GetResult(stdinFilename)).LastOrDefault();
        var request = new Request(
            verb,
            given.Length == 0 && stdinName is not null ? [Request.StandardInput] : given,
            settings.Read(parsed)
        )
        {
            StandardInputName = stdinName,
            Fix = Has(fix),
            Diff = Has(diff),
            Staged = Has(staged),
            Watch = Has(watch),
            Json = Has(json),
            Quiet = Has(quiet),
            Verbose = Has(verbose),
            HasBareLinksFlag = Slips.HasBareLinks(parsed),
            Format = Values(parsed.GetResult(format)) is [.., var name] ? name.ToLowerInvariant() : "text",
            Excludes = Values(parsed.GetResult(exclude)),
            Since = Values(parsed.GetResult(since)) is [.., var revision] ? revision : null,
            LogFile = Values(parsed.GetResult(log)) is [.., var file] ? file : null,
        };
        if (Values(parsed.GetResult(pages)) is [.., var glob])
        {
            var toInsert = OptionTable.Pages with
            {
                Apply = (options, value) => value.Trim() is "" ? null : options with { PagesToInsert = value.Trim() },
            };
            request.Settings.Add(new Setting(toInsert, pages.Name, glob));
        }

        var conflict =
            command != root && Values(parsed.GetResult(paths)) is [_, ..]
                ? $"{command.Name} must come before any path; for a path of that name, write ./{command.Name}"
            : Has(check) && request.Fix ? "--check and --fix cannot be combined"
            : Conflict(request);
        return conflict is null ? request : throw new UsageException(conflict);
    }

    private string GroupOf(Option option)
    {
        Option[] output = [format, quiet, verbose, log, json];
        return OptionTable.Find(option.Name[2..])?.Group
            ?? (
                output.Contains(option) ? "Output"
                : option == version || option is HelpOption ? "About"
                : "What to do"
            );
    }

    private static string? Conflict(Request request) =>
        request switch
        {
            _ when !Formats.Names.Contains(request.Format) => throw new FindingException(
                Setting.BadValue("--format", request.Format, "valid values: " + string.Join(", ", Formats.Names))
            ),
            _ when request.Paths.Contains("") || request.LogFile is "" || request.StandardInputName is "" => "a path is empty",
            { Paths.Length: > 1 } when request.Paths.Contains(Request.StandardInput) =>
                "standard input (-) cannot be combined with other paths",
            { StandardInputName: not null, ReadsStandardInput: false } =>
                "--stdin-filename names standard input, so give - and no other path",
            { StandardInputName: { } name } when Directory.Exists(name) || Path.EndsInDirectorySeparator(name) =>
                "--stdin-filename must name a file, not a folder",
            { Since: not null, Verb: not Verb.Check } => "--since cannot be combined with a command",
            { Staged: true, Watch: true } => "--staged and --watch cannot be combined",
            { Verb: not Verb.Check } and ({ Staged: true } or { Watch: true }) =>
                "--staged and --watch cannot be combined with a command",
            { ReadsStandardInput: true } and ({ Staged: true } or { Watch: true }) =>
                "--staged and --watch cannot read standard input",
            { ReadsStandardInput: true, Fix: true, Diff: true } =>
                "with standard input, --fix and --diff both need standard output; choose one",
            { Diff: true, Format: "sarif" } => "--diff cannot be combined with --format sarif",
            { Quiet: true, Verbose: true } => "--quiet and --verbose cannot be combined",
            _ => null,
        };

    // The parser would take an unknown flag for a path. A file like "-draft.md" is one: pre-commit puts no "--" before it.
    private static void RejectUnknownFlags(ParseResult parsed, ArgumentResult? given)
    {
        foreach (var token in parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash))
        {
            if (
                token.Value is ['-', _, ..]
                && !File.Exists(token.Value)
                && (Slips.IsAmong(given, token) || parsed.UnmatchedTokens.Contains(token.Value))
            )
            {
                throw new FindingException(
                    Setting.Unknown(
                        token.Value.Split('=')[0],
                        [
                            .. parsed
                                .CommandResult.Command.Options.Where(option => !option.Hidden)
                                .Select(option => option.Name)
                                .Union(["--help"]),
                        ]
                    )
                );
            }
        }
    }

    private static Command Define(string name, string description, Argument? argument, Option[] options)
    {
        var command = new Command(name, description);
        Array.ForEach(options, command.Options.Add);
        if (argument is not null)
        {
            command.Arguments.Add(argument);
        }

        // Without an action, the parser demands a subcommand.
        command.SetAction(_ => 0);
        return command;
    }

    private static Option<bool> Switch(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };

    private static Option<string[]> Valued(string name, string valueName, string description)
    {
        var option = SettingFlags.Repeatable(name);
        (option.HelpName, option.Description) = (valueName, description);
        return option;
    }
}
