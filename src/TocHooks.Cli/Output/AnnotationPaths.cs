using TocHooks.Cli.Arguments;
using TocHooks.Files.Disk;
using TocHooks.Files.Repositories;

namespace TocHooks.Cli.Output;

/// <summary>Paths as GitHub wants them: from the repository's root, wherever it is checked out and wherever the step runs.</summary>
internal sealed class AnnotationPaths(Request request)
{
    private readonly string? workspace = Environment.GetEnvironmentVariable("GITHUB_WORKSPACE") is { Length: > 0 } folder
        ? Paths.Full(folder, request.WorkingFolder)
        : null;

    private readonly string? workingRepository = GitFolder.Above(request.WorkingFolder)?.WorkTree;

    private readonly Dictionary<string, string> known = [];

    public string Of(string file)
    {
        if (request is { ReadsStandardInput: true, StandardInputName: null })
        {
            return request.Show(file);
        }

        if (!known.TryGetValue(file, out var path))
        {
            path = RootOf(file) is { } root ? Paths.Relative(root, file) : request.Show(file);
            known.Add(file, path);
        }

        return path;
    }

    private static bool Holds(string? folder, string path) => folder is not null && Paths.Below(folder, path) is not null;

    private string? RootOf(string file)
    {
        if (Holds(workspace, file))
        {
            return OutermostRepository(file);
        }

        if (Holds(workingRepository, file))
        {
            return workingRepository;
        }

        return GitFolder.Above(Path.GetDirectoryName(file))?.WorkTree;
    }

    // The outermost repository in the workspace counts. From its own root, a submodule's README.md would be taken for the main one.
    private string? OutermostRepository(string file)
    {
        var root = workspace;
        for (var path = file; Holds(workspace, path); path = Path.GetDirectoryName(path)!)
        {
            root = GitFolder.At(Path.GetDirectoryName(path)!)?.WorkTree ?? root;
        }

        return root;
    }
}
