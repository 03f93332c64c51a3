using TocHooks.Files.Disk;

namespace TocHooks.Files.Writing;

/// <summary>The files that new content is written to before it takes a document's place. A writer holds its own open.</summary>
internal static class TemporaryFiles
{
    private const string Prefix = ".tochooks-";
    private const string Suffix = ".tmp";
    private const int NameLength = 46;

    public static string NewPath(string folder) => Path.Join(folder, $"{Prefix}{Guid.NewGuid():N}{Suffix}");

    public static bool IsOne(ReadOnlySpan<char> name) =>
        name.Length == NameLength && name.StartsWith(Prefix) && name.EndsWith(Suffix);

    public static void RemoveAbandonedIn(string folder)
    {
        try
        {
            Array.ForEach(Directory.GetFiles(folder, Prefix + "*" + Suffix), RemoveIfAbandoned);
        }
        catch (Exception error) when (FileErrors.IsExpected(error))
        {
            // A folder that cannot be listed may still be written.
        }
    }

    /// <summary>Removes what a killed run left. The exclusive open fails while a live run holds the file.</summary>
    public static void RemoveIfAbandoned(string path)
    {
        try
        {
            if (IsOne(Path.GetFileName(path.AsSpan())) && File.Exists(path))
            {
                File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.None, FileOptions.DeleteOnClose).Dispose();
            }
        }
        catch (Exception error) when (FileErrors.IsExpected(error))
        {
            // In use, gone, or not ours to remove.
        }
    }
}
