namespace TocHooks.Tests.Support;

/// <summary>This repository, as the tests find it around their own binaries.</summary>
internal static class Repo
{
    public static readonly string Root = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    public static string Read(string relative) => File.ReadAllText(PathOf(relative));

    /// <summary>Other people's data, which lies beside the repository and is no part of it.</summary>
    public static string Shared(string relative)
    {
        var path = PathOf("../shared/" + relative);
        Assert.SkipUnless(File.Exists(path), $"../shared/{relative} is not beside this checkout.");
        return path;
    }

    /// <summary>Copies the source without what was built from it, as a clone would have it.</summary>
    public static void CopyTo(string target, string? source = null)
    {
        Directory.CreateDirectory(target);
        foreach (var entry in new DirectoryInfo(source ?? Root).GetFileSystemInfos())
        {
            if (entry is FileInfo { Name: not ".git" } file)
            {
                file.CopyTo(Path.Join(target, entry.Name));
            }
            else if (entry.Name is not (".git" or ".vs" or "bin" or "obj" or "artifacts" or "node_modules" or "TestResults"))
            {
                CopyTo(Path.Join(target, entry.Name), entry.FullName);
            }
        }
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Join(folder, "TocHooks.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
