namespace TocHooks.Findings;

/// <summary>Writes the words of a command that the user may paste into a POSIX shell.</summary>
internal static class ShellWords
{
    public static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsLetterOrDigit(c) || c is '.' or '/' or '-' or '_' or '=' or ',' or '+') ? word
        : Printable.Escape(word) == word ? $"'{word.Replace("'", "'\\''")}'"
        : $"$'{Printable.Escape(word.Replace("\\", "\\\\").Replace("'", "\\'"))}'";

    /// <summary>A leading dash would read as a flag, and to git a leading colon is pathspec magic.</summary>
    public static string Path(string path) => Quote(path is ['-' or ':', _, ..] ? "./" + path : path);
}
