using TocHooks.Trees;

namespace TocHooks.Files.Disk;

internal static class Paths
{
    public static bool IsInSkippedFolder(string relativePath) =>
        Array.Exists(relativePath.Split('/'), name => FileNames.IsSkippedFolder(name));

    public static string Full(string path, string folder) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path, folder));

    public static string Relative(string folder, string path) =>
        Below(folder, path) ?? Slashed(Path.GetRelativePath(folder, path));

    /// <summary>The path from a folder to something inside it, with <c>/</c>; null if it lies elsewhere.</summary>
    public static string? Below(string folder, string path)
    {
        var length = Path.EndsInDirectorySeparator(folder) ? folder.Length : folder.Length + 1;
        var comparison = OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        return path.Length > length && path.StartsWith(folder, comparison) && path[length - 1] == Path.DirectorySeparatorChar
            ? Slashed(path[length..])
            : null;
    }

    /// <summary>One order on every system.</summary>
    public static int Compare(string first, string second) => string.CompareOrdinal(Slashed(first), Slashed(second));

    public static string Slashed(string path) => path.Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>Follows every symbolic link in a full path, those among its folders too.</summary>
    public static string Real(string path)
    {
        const int MostLinks = 40;
        var real = Path.GetPathRoot(path)!;
        var names = new Stack<string>(Enumerable.Reverse(Slashed(path[real.Length..]).Split('/')));
        for (var links = 0; names.TryPop(out var name);)
        {
            var next =
                name == ".." ? Path.GetDirectoryName(real) ?? real
                : name is "" or "." ? real
                : Path.Join(real, name);
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                real = next;
                continue;
            }

            if (++links > MostLinks)
            {
                throw new IOException("its symbolic links form a loop");
            }

            var root = Path.GetPathRoot(target) ?? "";
            real = root.Length > 0 ? root : real;
            Array.ForEach([.. Enumerable.Reverse(Slashed(target[root.Length..]).Split('/'))], names.Push);
        }

        return real;
    }
}
