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
        var isBelow = path.Length > length && path.StartsWith(folder, comparison) && path[length - 1] == Path.DirectorySeparatorChar;
        return isBelow ? Slashed(path[length..]) : null;
    }

    /// <summary>One order on every system.</summary>
    public static int Compare(string first, string second) => string.CompareOrdinal(Slashed(first), Slashed(second));

    public static string Slashed(string path) => path.Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>Follows every symbolic link in a full path, those among its folders too.</summary>
    public static string Real(string path)
    {
        const int MostLinks = 40;
        var real = Path.GetPathRoot(path)!;
        var names = new Stack<string>();
        PushNames(path[real.Length..], names);
        var links = 0;
        while (names.TryPop(out var name))
        {
            var next = name switch
            {
                "" or "." => real,
                ".." => Path.GetDirectoryName(real) ?? real,
                _ => Path.Join(real, name),
            };
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                real = next;
                continue;
            }

            if (++links > MostLinks)
            {
                throw new IOException("its symbolic links form a loop");
            }

            if (Path.GetPathRoot(target) is { Length: > 0 } root)
            {
                real = root;
                target = target[root.Length..];
            }

            PushNames(target, names);
        }

        return real;
    }

    // The first name ends up on top.
    private static void PushNames(string relativePath, Stack<string> names)
    {
        foreach (var name in Enumerable.Reverse(Slashed(relativePath).Split('/')))
        {
            names.Push(name);
        }
    }
}
