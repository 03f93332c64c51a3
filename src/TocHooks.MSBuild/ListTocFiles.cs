using Microsoft.Build.Framework;
using TocHooks.Files.Selection;

namespace TocHooks.MSBuild;

/// <summary>Lists the files that a check would read, without reading them.</summary>
public sealed class ListTocFiles : TocTask
{
    /// <summary>Their full paths.</summary>
    [Output]
    public ITaskItem[] FoundFiles { get; private set; } = [];

    private protected override bool Run(List<FoundFile> files)
    {
        FoundFiles = [.. files.Select(file => TaskItems.Of(file.Path))];
        return true;
    }
}
