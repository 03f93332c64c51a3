using TocHooks.Files.Disk;
using TocHooks.Files.Repositories;

namespace TocHooks.Git;

/// <summary>Where the running tool is. The hook looks there last, and reads the path from git's settings, so it needs no quoting.</summary>
internal static class ToolPath
{
    public const string Setting = "tochooks.path";

    public static string Absolute => Paths.Slashed(Find());

    /// <summary>A tool inside the work tree gets a relative path, which stays right when the repository is moved.</summary>
    public static string For(GitFolder location)
    {
        var tool = Find();
        var isInside = Paths.Below(Paths.Real(location.WorkTree), tool) is not null;
        return isInside ? Paths.Relative(Paths.Real(location.Common), tool) : Paths.Slashed(tool);
    }

    private static string Find()
    {
        // A .NET tool's files are in a folder named for its version. The shim beside .store outlives an update.
        var store = $"{Path.DirectorySeparatorChar}.store{Path.DirectorySeparatorChar}tochooks.tool{Path.DirectorySeparatorChar}";
        var folder = AppContext.BaseDirectory;
        if (folder.LastIndexOf(store, StringComparison.OrdinalIgnoreCase) is > 0 and var end)
        {
            return Path.Join(Paths.Real(folder[..end]), "tochooks");
        }

        var program = Environment.ProcessPath;
        var isRunByDotnet = program is null || Path.GetFileNameWithoutExtension(program) == "dotnet";
        return Paths.Real(isRunByDotnet ? Path.Join(folder, "TocHooks.Cli.dll") : program!);
    }
}
