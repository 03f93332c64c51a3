using System.Buffers;

namespace TocHooks.Findings;

internal enum Shell
{
    Posix,
    Cmd,
    PowerShell,
}

/// <summary>Writes the words of a command that the user may paste into a shell. On Windows, most suit cmd.exe and PowerShell alike.</summary>
internal static class ShellWords
{
    // Between double quotes these still act in one of the two.
    private static readonly SearchValues<char> ActOnWindows = SearchValues.Create("$`%!\"\u201c\u201d\u201e");

    // cmd.exe sets PROMPT, and PowerShell does not.
    private static Shell Current =>
        (OperatingSystem.IsWindows(), Environment.GetEnvironmentVariable("PROMPT")) switch
        {
            (false, _) => Shell.Posix,
            (_, null) => Shell.PowerShell,
            _ => Shell.Cmd,
        };

    public static string Quote(string word) => Quote(word, Current);

    public static string Quote(string word, Shell shell)
    {
        var harmless = shell == Shell.Posix ? "./-_=,+" : "./-_=+:";
        if (word.Length > 0 && word.All(c => char.IsLetterOrDigit(c) || harmless.Contains(c)))
        {
            return word;
        }

        if (shell == Shell.Posix)
        {
            return Printable.Escape(word) == word
                ? $"'{word.Replace("'", "'\\''")}'"
                : $"$'{Printable.Escape(word.Replace("\\", "\\\\").Replace("'", "\\'"))}'";
        }

        word = Printable.Escape(word);
        if (
            shell == Shell.PowerShell
            && (
                word.TrimEnd('$').AsSpan().ContainsAny(ActOnWindows)
                || word.EndsWith("$$", StringComparison.Ordinal)
                || word.EndsWith('\\')
            )
        )
        {
            return $"'{string.Concat(word.Select(c => c is '\'' or (>= '\u2018' and <= '\u201b') ? $"{c}{c}" : $"{c}"))}'";
        }

        // A program reads backslashes before a quote in pairs. cmd.exe takes a caret only outside quotes.
        var parts = word.Split('%')
            .Select(part => string.Join("\"\"", part.Split('"').Select(text => text + text[text.TrimEnd('\\').Length..])));
        return $"\"{string.Join("\"^%\"", parts)}\"";
    }

    public static string Path(string path) => Path(path, Current);

    /// <summary>A leading dash would read as a flag, and to git a leading colon is pathspec magic.</summary>
    public static string Path(string path, Shell shell) => Quote(path is ['-' or ':', _, ..] ? "./" + path : path, shell);

    /// <summary>PowerShell takes a first word that opens with a quote for a string, so the drive stays outside.</summary>
    public static string Program(string path) =>
        Current != Shell.Posix && path is [_, ':', ..] ? $"{path[..2]}\"{path[2..]}\"" : Quote(path);
}
