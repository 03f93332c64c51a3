using System.Diagnostics;
using System.Globalization;
using System.Text;
using TocHooks.Findings;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Git;

/// <summary>The index through the <c>git</c> command.</summary>
internal sealed class CommandIndex(RepositoryLocation location) : IIndex
{
    // Past this, a command line may be too long for Windows, and listing everything is as quick.
    private const int MostPathArguments = 64;

    private readonly GitCommand git = new(location.WorkTree, location.IndexFile);
    private Process? blobs;

    public List<BlobChange> Changes() => git.Diff("--cached", "--no-renames");

    public List<IndexedFile> Under(IReadOnlyList<string> paths)
    {
        var files = List(paths).ConvertAll(entry => entry.File);
        if (files.Exists(GitIndex.IsEmptyDocument))
        {
            // To the work tree's diff, only a path from "git add -N" is new.
            var intended = git.Fields("diff", "--name-only", "-z", "--no-renames", "--no-relative", "--diff-filter=A")
                .ToHashSet();
            files.RemoveAll(file => intended.Contains(file.Path));
        }

        return files;
    }

    public FileContent Read(IndexedFile file)
    {
        blobs ??= git.Start("cat-file", "--batch");
        blobs.StandardInput.BaseStream.Write(Encoding.ASCII.GetBytes(file.Blob + "\n"));
        blobs.StandardInput.BaseStream.Flush();
        var output = blobs.StandardOutput.BaseStream;
        var header = new StringBuilder();
        while (output.ReadByte() is not ('\n' or -1) and var next)
        {
            header.Append((char)next);
        }

        var size = header.ToString().Split(' ') is [_, "blob", var digits]
            ? long.Parse(digits, CultureInfo.InvariantCulture)
            : -1;
        if (size is < 0 or > Limits.FileBytes)
        {
            Dispose();
            throw size < 0
                ? FindingException.OfFile($"git cannot read the staged content, object {file.Blob}")
                : Limits.FileTooLarge();
        }

        var bytes = new byte[size + 1];
        output.ReadExactly(bytes);
        return FileContent.Read(new MemoryStream(bytes, 0, (int)size));
    }

    public void Replace(IReadOnlyList<StagedChange> changes)
    {
        var paths = changes.Select(change => change.File.Path).ToList();
        var outsideCheckout = List(paths)
            .Where(entry => entry.SkipsWorkTree)
            .Select(entry => entry.File.Path)
            .Intersect(paths)
            .ToList();
        var entries = changes.Select(change =>
            $"{change.File.Mode} {git.Run(["hash-object", "-w", change.NeedsFilters ? "--path=" + change.File.Path : "--no-filters", "--stdin"], change.Content).Trim()}\t{change.File.Path}\0"
        );
        git.Run(["update-index", "-z", "--index-info"], RawUtf8.Encode(string.Concat(entries)));

        // A new entry loses this flag, and the file would then show as deleted.
        if (outsideCheckout.Count > 0)
        {
            git.Run(
                ["update-index", "--skip-worktree", "-z", "--stdin"],
                RawUtf8.Encode(string.Join('\0', outsideCheckout) + "\0")
            );
        }
    }

    public void Dispose()
    {
        blobs?.StandardInput.Dispose();
        blobs?.StandardOutput.Dispose();
        blobs?.Dispose();
        blobs = null;
    }

    private List<Listed> List(IReadOnlyList<string> paths)
    {
        var entries = new List<Listed>();
        foreach (
            var field in git.Fields(["ls-files", "--stage", "-t", "-z", "--", .. paths.Count <= MostPathArguments ? paths : []])
        )
        {
            var tab = field.IndexOf('\t');
            if (field[..tab].Split(' ') is [var tag, var mode, var blob, "0"])
            {
                entries.Add(new Listed(new IndexedFile(field[(tab + 1)..], mode, blob), tag == "S"));
            }
        }

        return entries;
    }

    private sealed record Listed(IndexedFile File, bool SkipsWorkTree);
}
