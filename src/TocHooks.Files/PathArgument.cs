namespace TocHooks.Files;

/// <summary>A path from the user: a file, a folder, or a glob below a folder.</summary>
internal sealed record PathArgument(string Root, Glob[]? Globs)
{
    public static PathArgument Of(string argument, string workingFolder)
    {
        var path = Paths.Full(argument, workingFolder);
        if (!Glob.IsPattern(argument) || Path.Exists(path))
        {
            return new PathArgument(path, null);
        }

        var pattern = Paths.Slashed(argument).TrimEnd('/');
        var split = pattern.LastIndexOf('/', pattern.AsSpan().IndexOfAny("*?[{")) + 1;
        return new PathArgument(Paths.Full(pattern[..split] + ".", workingFolder), Glob.WithContents(pattern[split..]));
    }

    public bool Reaches(string folder) =>
        Globs is null || Array.Exists(Globs, glob => glob.MayMatchIn(Paths.Relative(Root, folder)));

    /// <summary>Whether the argument takes in a file below its root.</summary>
    public bool Covers(string path) =>
        Paths.Below(Root, path) is { } relative && (Globs is null || Array.Exists(Globs, glob => glob.IsMatch(relative)));
}
