using TocHooks.Findings;

namespace TocHooks.Git;

/// <summary>A command that starts the tool, and the folder of the work tree that it must run in.</summary>
internal sealed record ToolCommand(string Folder, string[] Words)
{
    public static ToolCommand OnPath { get; } = new(".", ["tochooks"]);

    public bool NeedsShell => Folder != ".";

    /// <summary>It names a path that teammates do not have, so it does not belong in a file that they share.</summary>
    public bool IsPersonal => Words.Any(word => Path.IsPathRooted(word) || word.StartsWith(".git/", StringComparison.Ordinal));

    public string Program => string.Join(' ', Words.Select(Quote));

    /// <summary>The command as a line of a hook. Git's hooks run in a POSIX shell on Windows too.</summary>
    public string With(string flags)
    {
        var line = $"{Program} {flags}";
        return NeedsShell ? $"(cd {Quote(Folder)} && {line})" : line;
    }

    public static string Quote(string word) => ShellWords.Quote(word, Shell.Posix);
}
