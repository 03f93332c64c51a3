using System.CommandLine;
using System.CommandLine.Parsing;
using TocHooks.Options;

namespace TocHooks.Cli.Arguments;

/// <summary>The flags that the engine's option table calls for.</summary>
internal sealed class SettingFlags
{
    private readonly List<Flag> flags = [];

    public SettingFlags()
    {
        foreach (var definition in OptionTable.All)
        {
            var option = Add(
                definition,
                definition.IsSwitch ? new Option<bool>("--" + definition.Name) : Repeatable("--" + definition.Name)
            );
            option.Description =
                definition.IsSwitch || definition.Valid == "text" ? definition.Help : $"{definition.Help}: {definition.Valid}";
            option.HelpName = definition.IsSwitch ? null : "value";

            // Options of their own, not aliases, since --toc-marker stands for two.
            foreach (var alias in definition.Aliases)
            {
                Add(definition, Options.Find(known => known.Name == "--" + alias) ?? Repeatable("--" + alias)).Hidden = true;
            }

            if (definition.Shorthand is var (name, value))
            {
                Add(definition, new Option<bool>("--" + name) { Arity = ArgumentArity.Zero, Hidden = true }, value);
            }
        }
    }

    public List<Option> Options { get; } = [];

    public static Option<string[]> Repeatable(string name) => new(name) { Arity = ArgumentArity.OneOrMore };

    /// <summary>The settings in the order of the command line, so that the last of two spellings wins.</summary>
    public List<Setting> Read(ParseResult parsed)
    {
        var settings = new List<Setting>();
        foreach (var token in parsed.Tokens)
        {
            foreach (var flag in token.Type == TokenType.Option ? flags.FindAll(known => known.Option.Name == token.Value) : [])
            {
                var values = parsed.GetResult(flag.Option)?.Tokens.Select(value => value.Value).ToList() ?? [];
                var value = flag.Value
                    ?? (
                        values.Count == 0 ? "true"
                        : flag.Definition.Joiner is { } joiner ? string.Join(joiner, values)
                        : values[^1]
                    );
                settings.RemoveAll(earlier => ReferenceEquals(earlier.Option, flag.Definition));
                settings.Add(new Setting(flag.Definition, token.Value, value));
            }
        }

        return settings;
    }

    private Option Add(OptionDefinition definition, Option option, string? value = null)
    {
        flags.Add(new Flag(definition, option, value));
        if (!Options.Contains(option))
        {
            Options.Add(option);
        }

        return option;
    }

    private sealed record Flag(OptionDefinition Definition, Option Option, string? Value);
}
