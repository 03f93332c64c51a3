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
    // Between double quotes, these still have a meaning in cmd.exe or in PowerShell.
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

        return shell switch
        {
            Shell.Posix => QuoteForPosix(word),
            Shell.PowerShell => QuoteForPowerShell(Printable.Escape(word)),
            _ => InDoubleQuotes(Printable.Escape(word)),
        };
    }

    private static string QuoteForPosix(string word)
    {
        var isPrintable = Printable.Escape(word) == word;
        if (isPrintable)
        {
            return $"'{word.Replace("'", "'\\''")}'";
        }

        return $"$'{Printable.Escape(word.Replace("\\", "\\\\").Replace("'", "\\'"))}'";
    }

    private static string QuoteForPowerShell(string word)
    {
        var needsSingleQuotes =
            word.TrimEnd('$').AsSpan().ContainsAny(ActOnWindows) || word.EndsWith("$$", StringComparison.Ordinal) || word.EndsWith('\\');
        if (!needsSingleQuotes)
        {
            return InDoubleQuotes(word);
        }

        // PowerShell also takes curly quotes for quotes.
        foreach (var quote in "'\u2018\u2019\u201a\u201b")
        {
            word = word.Replace($"{quote}", $"{quote}{quote}");
        }

        return $"'{word}'";
    }

    private static string InDoubleQuotes(string word)
    {
        // A program reads backslashes before a quote in pairs. cmd.exe takes a caret only outside quotes.
        var parts = word.Split('%')
            .Select(part => string.Join("\"\"", part.Split('"').Select(text => text + text[text.TrimEnd('\\').Length..])));
        return $"\"{string.Join("\"^%\"", parts)}\"";
    }

    public static string Path(string path) => Path(path, Current);

    /// <summary>A leading dash would read as a flag, and to git a leading colon is pathspec magic.</summary>
    public static string Path(string path, Shell shell) => Quote(path is ['-' or ':', _, ..] ? "./" + path : path, shell);

    /// <summary>PowerShell takes a first word that opens with a quote for a string, so the drive stays outside.</summary>
    public static string Program(string path)
    {
        var startsWithDrive = path is [_, ':', ..];
        if (Current == Shell.Posix || !startsWithDrive)
        {
            return Quote(path);
        }

        return $"{path[..2]}\"{path[2..]}\"";
    }
}
