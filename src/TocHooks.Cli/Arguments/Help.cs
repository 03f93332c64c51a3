using System.CommandLine;
using System.Globalization;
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
        var help = new StringBuilder(isRoot ? Examples : "").Append(command.Description).Append("\n\nUsage:\n");
        var paths = string.Concat(
            command.Arguments.Select(argument => isRoot ? $" [<{argument.Name}>...]" : $" <{argument.Name}>...")
        );
        help.Append(CultureInfo.InvariantCulture, $"  tochooks{(isRoot ? "" : " " + command.Name)}{paths} [flags]\n");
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

    private static string NameOf(Option option) =>
        string.Join(", ", option.Aliases.Where(alias => alias is ['-', not '?']).Append(option.Name))
        + (option.HelpName is { } value ? $" <{value}>" : "");

    private static void AppendRows(StringBuilder help, IEnumerable<(string Name, string? Description)> rows)
    {
        foreach (var (name, description) in rows)
        {
            help.Append("  ").Append(name.PadRight(NameWidth)).Append("  ").Append(description).Append('\n');
        }
    }
}
