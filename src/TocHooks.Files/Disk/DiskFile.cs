using TocHooks.Trees;

namespace TocHooks.Files.Disk;

internal static class DiskFile
{
    public static FileStream Open(string path) =>
        BusyFile.Retry(() =>
            new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0)
        );

    public static FileContent Read(string path)
    {
        using var file = Open(path);
        return FileContent.Read(file);
    }

    /// <summary>Empty if there is no such file, or it cannot be read.</summary>
    public static string TextOf(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllText(path) : "";
        }
        catch (Exception error) when (FileErrors.IsExpected(error))
        {
            return "";
        }
    }
}
