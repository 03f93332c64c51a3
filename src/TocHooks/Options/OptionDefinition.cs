namespace TocHooks.Options;

/// <summary>An option. Its flag, its help, its marker key and its <c>.editorconfig</c> key all come from here.</summary>
/// <param name="Name">The name as a marker spells it.</param>
/// <param name="Help">One line for <c>--help</c>.</param>
/// <param name="Valid">The values that it takes, in words.</param>
/// <param name="Apply">Sets the option, or gives null for a bad value.</param>
internal sealed record OptionDefinition(string Name, string Help, string Valid, Func<TocOptions, string, TocOptions?> Apply)
{
    /// <summary>Other tools' names for the flag.</summary>
    public string[] Aliases { get; init; } = [];

    /// <summary>Another tool's flag that takes no value, and the value that it stands for.</summary>
    public (string Flag, string Value)? Shorthand { get; init; }

    /// <summary>The flag alone means true.</summary>
    public bool IsSwitch { get; init; }

    /// <summary>Joins the values of a repeated flag. Without it the last one wins.</summary>
    public string? Joiner { get; init; }

    /// <summary>Any character is part of the value, so <c>#</c> starts no comment in <c>.editorconfig</c>.</summary>
    public bool IsFreeText { get; init; }

    /// <summary>The values that a menu offers.</summary>
    public string[] Choices { get; init; } = [];

    /// <summary>The heading that <c>--help</c> lists it under.</summary>
    public string Group { get; init; } = "";

    public string EditorConfigKey => "toc_" + Name.Replace('-', '_');
}
