using System.Xml;
using System.Xml.Linq;
using TocHooks.Files.Disk;
using TocHooks.Findings;

namespace TocHooks.MSBuild;

/// <summary>Turns the value of <c>TocHooksRoot</c> into one spelling of a folder, which is the same for every project.</summary>
internal static class RootFolder
{
    public const string Property = "TocHooksRoot";

    private static readonly string[] SharedFiles = ["Directory.Build.targets", "Directory.Build.props", "Directory.Packages.props"];

    /// <summary>
    /// Gives the full path with a separator at its end. A path that is unclear stays relative, so that the shared check
    /// reports it once, and not every project. <paramref name="commandFolder"/> is null unless the command line gave the value.
    /// </summary>
    public static string Resolve(string value, string projectFile, string? commandFolder)
    {
        var path = value.Trim().Replace('\\', '/');
        if (StartOf(path, projectFile, commandFolder) is { } start)
        {
            path = Paths.Full(path, start);
        }

        return Path.EndsInDirectorySeparator(path) ? path : path + Path.DirectorySeparatorChar;
    }

    public static void EnsureUsable(string folder)
    {
        if (!Path.IsPathFullyQualified(folder))
        {
            throw Error($"it is not clear where the relative path in {Property} starts; begin it with $(MSBuildThisFileDirectory)");
        }

        if (!Directory.Exists(folder))
        {
            throw Error($"{Property} must name a folder, and there is none at this path");
        }
    }

    private static FindingException Error(string message) => new(new Finding(0, Codes.Option, message));

    private static string? StartOf(string path, string projectFile, string? commandFolder)
    {
        if (Path.IsPathRooted(path))
        {
            return Path.GetDirectoryName(projectFile);
        }

        return commandFolder ?? FolderThatSets(path, projectFile);
    }

    // A relative path starts at the file that sets it. MSBuild does not tell a task which file that is.
    private static string? FolderThatSets(string path, string projectFile)
    {
        var projectFolder = Path.GetDirectoryName(projectFile);
        if (SetsRoot(projectFile))
        {
            return projectFolder;
        }

        // In a shared file, "../.." may well be meant from each project. A wrong guess would fix files outside the repository.
        if (path.Split('/').Contains(".."))
        {
            return null;
        }

        var folder = projectFolder;
        while (folder is not null && !Array.Exists(SharedFiles, name => SetsRoot(Path.Join(folder, name))))
        {
            folder = Path.GetDirectoryName(folder);
        }

        return folder;
    }

    private static bool SetsRoot(string file)
    {
        try
        {
            return XDocument.Load(new StringReader(File.ReadAllText(file)))
                .Descendants()
                .Any(element => element.Name.LocalName.Equals(Property, StringComparison.OrdinalIgnoreCase));
        }
        catch (Exception error) when (error is XmlException || FileErrors.IsExpected(error))
        {
            // The build did not import a file that is missing or cannot be read.
            return false;
        }
    }
}
