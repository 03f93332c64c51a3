using System.Security.Cryptography;

namespace TocHooks.Tests.Support;

internal static class Fingerprint
{
    /// <summary>The name and hash of every file below a folder, hidden ones too.</summary>
    public static List<string> Of(string folder) =>
        [
            .. Directory
                .GetFiles(folder, "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
                .Select(path =>
                    $"{Path.GetRelativePath(folder, path)} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))}"
                ),
        ];
}
