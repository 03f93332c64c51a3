using TocHooks.Trees;

namespace TocHooks.Files;

internal static class DiskTree
{
    public static FileContent ReadFile(string path)
    {
        using var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0
        );
        return FileContent.Read(file);
    }
}
