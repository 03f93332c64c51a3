namespace TocHooks.Fuzz.Sites;

/// <summary>Paths with forward slashes, and the files that they name.</summary>
internal static class Paths
{
    public static string FolderOf(string path) => path[..(path.LastIndexOf('/') + 1)];

    /// <summary>The way from one file or URL to another, such as <c>../b/c.md</c> from <c>a/d.md</c> to <c>b/c.md</c>.</summary>
    public static string Relative(string from, string to)
    {
        var folder = FolderOf(from);
        var up = "";
        while (!to.StartsWith(folder, StringComparison.Ordinal))
        {
            folder = FolderOf(folder[..^1]);
            up += "../";
        }

        var relative = up + to[folder.Length..];
        return relative.Length == 0 ? "./" : relative;
    }

    public static void Write(string folder, IEnumerable<KeyValuePair<string, string>> files)
    {
        foreach (var (path, text) in files)
        {
            Directory.CreateDirectory(Path.Join(folder, FolderOf(path)));
            File.WriteAllText(Path.Join(folder, path), text);
        }
    }

    /// <summary>Reads all files below a folder, except git's own.</summary>
    public static Dictionary<string, string> Read(string folder) =>
        Directory
            .EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/'))
            .Where(path => !path.StartsWith(".git/", StringComparison.Ordinal))
            .ToDictionary(path => path, path => File.ReadAllText(Path.Join(folder, path)));
}
