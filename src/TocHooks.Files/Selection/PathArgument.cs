using TocHooks.Files.Disk;
using TocHooks.Trees;

namespace TocHooks.Files.Selection;

/// <summary>A path from the user: a file, a folder, or a glob below a folder.</summary>
internal sealed record PathArgument(string Root, Glob[]? Globs)
{
    public string Folder => Directory.Exists(Root) ? Root : Path.GetDirectoryName(Root) ?? Root;

    public static PathArgument Of(string argument, string workingFolder)
    {
        var path = Paths.Full(argument, workingFolder);
        if (!Glob.IsPattern(argument) || Path.Exists(path))
        {
            return new PathArgument(AsWrittenOnDisk(path, workingFolder), null);
        }

        var pattern = Paths.Slashed(argument).TrimEnd('/');
        var split = pattern.LastIndexOf('/', pattern.AsSpan().IndexOfAny("*?[{")) + 1;
        return new PathArgument(
            AsWrittenOnDisk(Paths.Full(pattern[..split] + ".", workingFolder), workingFolder),
            Glob.WithContents(pattern[split..])
        );
    }

    // Where the file system ignores letter case, .editorconfig and links still do not.
    private static string AsWrittenOnDisk(string path, string workingFolder)
    {
        if (OperatingSystem.IsLinux() || Paths.Below(workingFolder, path) is null || !Path.Exists(path))
        {
            return path;
        }

        var folder = AsWrittenOnDisk(Path.GetDirectoryName(path)!, workingFolder);
        var name = Path.GetFileName(path);
        var alike = Directory.GetFileSystemEntries(
            folder,
            name,
            new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, AttributesToSkip = 0 }
        );
        return alike is [var only] ? only : Path.Join(folder, name);
    }

    public bool Reaches(string folder) =>
        Globs is null || Array.Exists(Globs, glob => glob.MayMatchIn(Paths.Relative(Root, folder)));

    /// <summary>Whether the argument takes in a file below its root.</summary>
    public bool Covers(string path) =>
        Paths.Below(Root, path) is { } relative && (Globs is null || Array.Exists(Globs, glob => glob.IsMatch(relative)));
}
