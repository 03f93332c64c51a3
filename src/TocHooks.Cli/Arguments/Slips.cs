using System.CommandLine;
using System.CommandLine.Parsing;
using TocHooks.Findings;
using TocHooks.Text;

namespace TocHooks.Cli.Arguments;

/// <summary>Finds the mistakes that the parser accepts, because it takes any unknown word for a path.</summary>
internal static class Slips
{
    // Other tools have commands with these names.
    private static readonly string[] FlagWords = ["fix", "check", "watch", "help", "version"];

    /// <summary>Throws if the first path does not exist, and reads as a command.</summary>
    public static void RejectMistypedCommand(Command root, ArgumentResult? paths)
    {
        if (paths?.Tokens is not [{ Value: var word }, ..] || !word.All(char.IsAsciiLetter) || Path.Exists(word))
        {
            return;
        }

        if (Likeness.NearMiss(word, root.Subcommands.Select(command => command.Name).Concat(FlagWords)) is { } near)
        {
            var meant = FlagWords.Contains(near) ? "--" + near : near;
            throw new UsageException($"there is no command or file named {Printable.Quote(word)}; did you mean: tochooks {meant}");
        }
    }

    /// <summary>Throws for <c>--ignore docs</c>, which would skip every file in <c>docs</c> and check no other.</summary>
    public static void RejectIgnoreWithPath(ParseResult parsed, ArgumentResult? paths)
    {
        foreach (var (flag, next) in parsed.Tokens.Zip(parsed.Tokens.Skip(1)))
        {
            if (flag is { Type: TokenType.Option, Value: "--ignore" } && IsAmong(paths, next))
            {
                throw new UsageException(
                    $"--ignore takes no path, and would skip every file; to leave that path out, write: --exclude {ShellWords.Quote(next.Value)}"
                );
            }
        }
    }

    /// <summary>Whether <c>--links</c> stands alone. That sets the default, so <c>--check-links</c> was most likely meant.</summary>
    public static bool HasBareLinks(ParseResult parsed) =>
        parsed.CommandResult.Children.Any(child => child is OptionResult { Option.Name: "--links", Implicit: false, Tokens.Count: 0 });

    public static bool IsAmong(ArgumentResult? paths, Token token) => paths?.Tokens.Any(path => ReferenceEquals(path, token)) == true;
}
