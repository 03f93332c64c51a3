using TocHooks.Findings;

namespace TocHooks.Files.Disk;

internal static class FileErrors
{
    public static bool IsExpected(Exception error) => error is IOException or UnauthorizedAccessException;

    /// <summary>Whether something that a folder listed is gone. A name that is not UTF-8 only seems so.</summary>
    public static bool HasVanished(Exception error, string path) =>
        error is FileNotFoundException or DirectoryNotFoundException && !path.Contains('\ufffd');

    public static Finding Describe(string what, Exception error) => new(0, Codes.File, $"{what}: {Cause(error)}");

    private static string Cause(Exception error) =>
        error switch
        {
            FileNotFoundException or DirectoryNotFoundException when error.Message.Contains('\ufffd') => "its name is not UTF-8",
            FileNotFoundException or DirectoryNotFoundException => "it does not exist",
            UnauthorizedAccessException => "permission denied",

            // .NET's way of reporting EFBIG.
            ArgumentOutOfRangeException => "it would be larger than the system allows",

            // The rest of .NET's message is a path, often that of the temporary file.
            _ => Printable.Escape(error.Message.Split(" : '")[0]),
        };
}
