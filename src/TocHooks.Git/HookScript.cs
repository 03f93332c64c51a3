using TocHooks.Findings;

namespace TocHooks.Git;

/// <summary>The text of <c>hooks/pre-commit</c>, as this release and the earlier ones install it.</summary>
internal static class HookScript
{
    private const string Check = "set -- --staged\n";
    private const string Fix = "set -- --staged --fix\n";
    private const string RunFunction = "\nrun() {\n";

    public static string Text(bool fix) => fix ? Read("pre-commit").Replace(Check, Fix) : Read("pre-commit");

    /// <summary>Whether a text is exactly what some release wrote.</summary>
    public static bool IsReleased(string text) =>
        typeof(HookScript).Assembly.GetManifestResourceNames().Select(Read).Contains(text.ReplaceLineEndings("\n").Replace(Fix, Check));

    /// <summary>Runs the script with <c>--version</c> for its flags, to see which command it finds and whether that works.</summary>
    public static HookTrial Try(string workTree, string toolPath)
    {
        var script = Text(fix: false)
            .Replace(Check, "set -- --version\n")
            .Replace(RunFunction, RunFunction + "printf '%s\\0' \"$@\"\n");

        // An alias runs in the shell that git gives its hooks, which on Windows is not on PATH. Nor need "cat" be.
        const string ReadInput = "script=; while IFS= read -r line; do script=\"$script$line\n\"; done";
        const string Alias = $"alias.try-hook=!{ReadInput}; (eval \"$script\") 2>&1; printf '\\0%s' $?";
        var fields = new GitCommand(workTree)
            .Run(["-c", Alias, "-c", $"{ToolPath.Setting}={toolPath}", "try-hook"], System.Text.Encoding.UTF8.GetBytes(script))
            .Split('\0');
        if (fields is not [var folder, .. var command, var output, var exitCode])
        {
            return new HookTrial(ToolCommand.OnPath, "it cannot find tochooks; put tochooks on PATH");
        }

        var found = new ToolCommand(folder, command);
        var failure = $"it runs {found.With("--version")}, which fails: {Printable.Escape(output.Trim().ReplaceLineEndings(" "))}";
        return new HookTrial(found, exitCode == "0" ? null : failure);
    }

    private static string Read(string resource)
    {
        using var reader = new StreamReader(typeof(HookScript).Assembly.GetManifestResourceStream(resource)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}

/// <summary>The command that the hook would run, and why that would stop every commit, if it would.</summary>
internal sealed record HookTrial(ToolCommand Command, string? Failure);
