namespace TocHooks.Files.Disk;

internal static class FileStamp
{
    /// <summary>A value that changes when the file does, or the one that it links to; empty if there is none.</summary>
    public static string Of(string path)
    {
        try
        {
            var file = new FileInfo(path);
            if (file.LinkTarget is not null)
            {
                file = new FileInfo(Paths.Real(path));
            }

            return file.Exists ? $"{file.Length} {file.LastWriteTimeUtc.Ticks}" : "";
        }
        catch (Exception error) when (FileErrors.IsExpected(error))
        {
            // Reading the file will meet the same fault, and report it.
            return "";
        }
    }
}
