using System.CommandLine;
using System.Text;

namespace TocHooks.Cli.Arguments;

/// <summary>The text of <c>--help</c>, with the flags in groups.</summary>
internal static class Help
{
    private const int NameWidth = 26;

    private const string Examples = """
        Examples:
          tochooks insert README.md   Adopt the TOC that the file has, or add one
          tochooks                    Check every TOC below this folder
          tochooks --fix              Repair them


        """;

    public static string Of(Command command, bool isRoot, Func<Option, string> groupOf)
    {
        var help = new StringBuilder();
        if (isRoot)
        {
            help.Append(Examples);
        }

        help.Append(command.Description).Append("\n\nUsage:\n  ").Append(Usage(command, isRoot)).Append('\n');
        AppendRows(help, command.Arguments.Select(argument => ($"<{argument.Name}>", argument.Description)));
        if (isRoot)
        {
            AppendRows(help.Append("\nCommands:\n"), command.Subcommands.Select(other => (other.Name, other.Description)));
        }

        foreach (var group in command.Options.Where(option => !option.Hidden).GroupBy(groupOf))
        {
            AppendRows(
                help.Append('\n').Append(group.Key).Append(":\n"),
                group.Select(option => (NameOf(option), option.Description))
            );
        }

        return help.ToString();
    }

    private static string Usage(Command command, bool isRoot)
    {
        var operands = string.Join(' ', command.Arguments.Select(argument => $"<{argument.Name}>..."));
        if (isRoot)
        {
            return $"tochooks [{operands}] [flags]";
        }

        return $"tochooks {command.Name} {operands}".TrimEnd() + " [flags]";
    }

    private static string NameOf(Option option)
    {
        var shortNames = option.Aliases.Where(alias => alias is ['-', not '?']);
        var names = string.Join(", ", shortNames.Append(option.Name));
        return option.HelpName is { } value ? $"{names} <{value}>" : names;
    }

    private static void AppendRows(StringBuilder help, IEnumerable<(string Name, string? Description)> rows)
    {
        foreach (var (name, description) in rows)
        {
            help.Append("  ").Append(name.PadRight(NameWidth)).Append("  ").Append(description).Append('\n');
        }
    }
}
