using Microsoft.Build.Framework;
using TocHooks.Files.Disk;

namespace TocHooks.MSBuild;

/// <summary>Finds the file on disk that NuGet packs as <c>PackageReadmeFile</c>, which is a path inside the package.</summary>
public sealed class FindPackageReadme : Microsoft.Build.Utilities.Task
{
    /// <summary>The README's path in the package.</summary>
    [Required]
    public string PackageReadmeFile { get; set; } = "";

    /// <summary>The items that go into the package, unless their <c>Pack</c> is false.</summary>
    public ITaskItem[] PackedFiles { get; set; } = [];

    /// <summary>The project's full path.</summary>
    [Required]
    public string ProjectFile { get; set; } = "";

    /// <summary>Whether the build is done. Until then, a file in <c>bin</c> or <c>obj</c> is left over from an earlier one.</summary>
    public bool IsBuilt { get; set; }

    /// <summary>The README's full path, or nothing if there is no such file. NuGet reports that itself.</summary>
    [Output]
    public ITaskItem[] Readme { get; private set; } = [];

    private string ProjectFolder => Path.GetDirectoryName(ProjectFile)!;

    /// <inheritdoc/>
    public override bool Execute()
    {
        var wanted = Normalize(PackageReadmeFile);
        Readme =
        [
            .. PackedFiles
                .Where(item => !item.GetMetadata("Pack").Equals("false", StringComparison.OrdinalIgnoreCase))
                .Where(item => PathsInPackage(item).Select(Normalize).Contains(wanted, StringComparer.OrdinalIgnoreCase))
                .Select(SourceOf)
                .Where(path => File.Exists(path) && (IsBuilt || !IsBuildOutput(path)))
                .Take(1)
                .Select(path => TaskItems.Of(FollowLink(path))),
        ];
        return true;
    }

    private static string Normalize(string path) =>
        string.Join('/', path.Trim().Split('/', '\\').Where(name => name is not ("" or ".")));

    // The root's check knows a symbolic link by the file that it leads to.
    private static string FollowLink(string path)
    {
        try
        {
            return File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;
        }
        catch (Exception error) when (FileErrors.IsExpected(error))
        {
            // The check will meet the same error, and report it.
            return path;
        }
    }

    private string SourceOf(ITaskItem item) => Paths.Full(item.ItemSpec.Replace('\\', '/'), ProjectFolder);

    private bool IsBuildOutput(string path) =>
        Array.Exists(Paths.Relative(ProjectFolder, path).Split('/'), name => name is "bin" or "obj");

    private IEnumerable<string> PathsInPackage(ITaskItem item)
    {
        var source = SourceOf(item);
        var name = Path.GetFileName(source);

        // An empty PackagePath means the top of the package, which is not the same as having none.
        if (!item.MetadataNames.Cast<string>().Contains("PackagePath", StringComparer.OrdinalIgnoreCase))
        {
            var link = item.GetMetadata("Link");
            if (link.Length > 0)
            {
                return ["content/" + link];
            }

            return ["content/" + (Paths.Below(ProjectFolder, source) ?? name)];
        }

        // NuGet takes a PackagePath with the file's own extension for its new name, and any other for a folder.
        bool IsNewName(string target) =>
            Path.HasExtension(name) && target.EndsWith(Path.GetExtension(name), StringComparison.OrdinalIgnoreCase);

        return item.GetMetadata("PackagePath")
            .Split(';', StringSplitOptions.TrimEntries)
            .Select(target => IsNewName(target) ? target : $"{target}/{item.GetMetadata("RecursiveDir")}/{name}");
    }
}
