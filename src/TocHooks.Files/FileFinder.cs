using System.IO.Enumeration;
using TocHooks.Findings;

namespace TocHooks.Files;

/// <summary>A file to judge, or a path that gave a fault instead.</summary>
internal sealed record FoundFile(string Path, Finding? Fault = null)
{
    /// <summary>The user named it, so it is an error for it to be missing.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Known to have no bytes. A named pipe says so too, and opening one would block.</summary>
    public bool IsEmpty { get; init; }
}

/// <summary>Turns files, folders and globs into the Markdown files that they stand for.</summary>
internal sealed class FileFinder(string workingFolder, Exclusions exclusions)
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    /// <summary>The files, each once: by path, or by argument and then by path.</summary>
    public List<FoundFile> Find(IEnumerable<string> arguments, bool inGivenOrder = false)
    {
        var found = new List<FoundFile>();
        foreach (var argument in arguments)
        {
            var given = PathArgument.Of(argument, workingFolder);
            var before = found.Count;
            if (Directory.Exists(given.Root))
            {
                Walk(given.Root, given, IgnoreRules.Above(given.Root), found);
            }
            else if (given.Globs is null && !exclusions.Excludes(given.Root, Path.GetDirectoryName(given.Root) ?? given.Root))
            {
                found.Add(new FoundFile(given.Root) { IsNamed = true });
            }

            if (given.Globs is not null && found.Count == before)
            {
                found.Add(
                    new FoundFile(
                        Paths.Full(argument, workingFolder),
                        new Finding(0, Codes.File, "no Markdown file has this name or matches this pattern")
                    )
                );
            }

            if (inGivenOrder)
            {
                found.Sort(before, found.Count - before, Comparer<FoundFile>.Create((a, b) => Paths.Compare(a.Path, b.Path)));
            }
        }

        if (!inGivenOrder)
        {
            found.Sort((a, b) => Paths.Compare(a.Path, b.Path));
        }

        var seen = new HashSet<string>(StringComparer.Ordinal);
        return found.FindAll(file => seen.Add(file.Path));
    }

    private static Child Describe(ref FileSystemEntry entry) =>
        new(
            entry.ToFullPath(),
            entry.IsDirectory,
            entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && entry.ToFileSystemInfo().LinkTarget is not null,
            !entry.IsDirectory && entry.Length == 0
        );

    private static bool IsOfInterest(ref FileSystemEntry entry) =>
        entry.IsDirectory
            ? !Paths.IsSkippedFolder(entry.FileName)
            : Paths.IsMarkdown(entry.FileName) || entry.FileName is IgnoreRules.FileName || TemporaryFiles.IsOne(entry.FileName);

    private void Walk(string folder, PathArgument given, IgnoreRules? ignored, List<FoundFile> found)
    {
        List<Child> children;
        try
        {
            children =
            [
                .. new FileSystemEnumerable<Child>(folder, Describe, Everything) { ShouldIncludePredicate = IsOfInterest },
            ];
        }
        catch (Exception error) when (FileErrors.IsExpected(error))
        {
            if (!FileErrors.HasVanished(error, folder))
            {
                found.Add(new FoundFile(folder, FileErrors.Describe("the folder cannot be read", error)));
            }

            return;
        }

        if (children.Find(child => Path.GetFileName(child.Path.AsSpan()) is IgnoreRules.FileName) is { IsEmpty: false } rules)
        {
            ignored = IgnoreRules.Add(ignored, folder, rules.Path);
        }

        bool IsLeftOut(Child child) =>
            ignored?.Ignores(child.Path, child.IsFolder) == true || exclusions.Excludes(child.Path, given.Root);

        foreach (var child in children)
        {
            if (child.IsFolder)
            {
                if (!child.IsLink && given.Reaches(child.Path) && !IsLeftOut(child))
                {
                    Walk(child.Path, given, ignored, found);
                }
            }
            else if (!Paths.IsMarkdown(child.Path))
            {
                TemporaryFiles.RemoveIfAbandoned(child.Path);
            }
            else if (
                given.Covers(child.Path)
                && !IsLeftOut(child)
                && (child.IsLink ? Follow(child.Path, given.Root) : new FoundFile(child.Path) { IsEmpty = child.IsEmpty })
                    is { } file
            )
            {
                found.Add(file);
            }
        }
    }

    // A link stands for the file that it leads to, so that the file is judged and written once.
    private FoundFile? Follow(string link, string root)
    {
        try
        {
            return
                Paths.Below(Paths.Real(root), Paths.Real(link)) is { } inside
                && new FileInfo(Paths.Full(inside, root)) is { Exists: true } target
                && !exclusions.Excludes(target.FullName, root)
                ? new FoundFile(target.FullName) { IsEmpty = target.Length == 0 }
                : null;
        }
        catch (Exception error) when (FileErrors.IsExpected(error))
        {
            return null;
        }
    }

    private sealed record Child(string Path, bool IsFolder, bool IsLink, bool IsEmpty);
}
