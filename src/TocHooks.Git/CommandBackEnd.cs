using System.Diagnostics;
using System.Globalization;
using System.Text;
using TocHooks.Files.Repositories;
using TocHooks.Findings;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Git;

/// <summary>The index through the <c>git</c> command.</summary>
internal sealed class CommandIndex(GitFolder location) : IIndex
{
    // Past this, a command line may be too long for Windows, and listing everything is as quick.
    private const int MostPathArguments = 64;

    // In a sparse index, git would add a second entry beside the folder that stands for the first.
    private static readonly string[] UpdateIndex = ["-c", "index.sparse=false", "update-index"];

    private readonly GitCommand git = new(location.WorkTree, location.IndexPath);
    private Process? blobs;

    public List<BlobChange> Changes()
    {
        try
        {
            return git.Diff("--cached", "--ita-invisible-in-index", Revisions.Head);
        }
        catch (GitException) when (new Revisions(location, this).Find(Revisions.Head) is null)
        {
            return [.. Under(["."]).Where(file => !file.IsUnmerged).Select(file => new BlobChange(null, file))];
        }
    }

    public List<IndexedFile> Under(IReadOnlyList<string> paths) => List(paths).ConvertAll(entry => entry.File);

    public IndexedFile? Find(string path)
    {
        // The running process holds the index, where a new one would read it again. It is asked a line at a time.
        if (path.AsSpan().ContainsAny('\n', '\r'))
        {
            return Under([path]).Find(file => file.Path == path);
        }

        var (blob, content) = Fetch(":0:" + path);
        content?.Dispose();
        return content is null ? null : new IndexedFile(path, "100644", blob);
    }

    public FileContent Read(IndexedFile file) =>
        Fetch(file.Blob).Content ?? throw FindingException.OfFile($"git cannot read the staged content, object {file.Blob}");

    public void Replace(IReadOnlyList<StagedChange> changes)
    {
        var paths = changes.Select(change => change.File.Path).ToList();
        var listed = List(paths).IntersectBy(paths, entry => entry.File.Path).ToList();
        var entries = changes.Select(change =>
            $"{change.File.Mode} {git.Run(["hash-object", "-w", change.NeedsFilters ? "--path=" + change.File.Path : "--no-filters", "--stdin"], change.Content).Trim()}\t{change.File.Path}\0"
        );
        git.Run([.. UpdateIndex, "-z", "--index-info"], RawUtf8.Encode(string.Concat(entries)));

        // A new entry loses these flags. The file would then show as deleted, or its private edits as changes.
        Restore("--skip-worktree", listed.FindAll(entry => entry.Tag is 'S' or 's'));
        Restore("--assume-unchanged", listed.FindAll(entry => char.IsLower(entry.Tag)));
    }

    public void Dispose()
    {
        blobs?.StandardInput.Dispose();
        blobs?.StandardOutput.Dispose();
        blobs?.Dispose();
        blobs = null;
    }

    private void Restore(string flag, List<Listed> entries)
    {
        if (entries.Count > 0)
        {
            git.Run(
                [.. UpdateIndex, flag, "-z", "--stdin"],
                RawUtf8.Encode(string.Concat(entries.Select(entry => entry.File.Path + "\0")))
            );
        }
    }

    private (string Blob, FileContent? Content) Fetch(string name)
    {
        blobs ??= git.Keep("cat-file", "--batch");
        blobs.StandardInput.BaseStream.Write(RawUtf8.Encode(name + "\n"));
        blobs.StandardInput.BaseStream.Flush();
        var (output, header) = (blobs.StandardOutput.BaseStream, new StringBuilder());
        while (output.ReadByte() is not ('\n' or -1) and var next)
        {
            header.Append((char)next);
        }

        var parts = header.ToString().Split(' ');
        if (parts is [.., "missing"])
        {
            return ("", null);
        }

        var size = parts is [_, "blob", var digits] ? long.Parse(digits, CultureInfo.InvariantCulture) : -1;
        if (size is < 0 or > Limits.FileBytes)
        {
            Dispose();
            return size < 0 ? ("", null) : throw Limits.FileTooLarge();
        }

        var bytes = new byte[size + 1];
        output.ReadExactly(bytes);
        return (parts[0], FileContent.Read(new MemoryStream(bytes, 0, (int)size)));
    }

    private List<Listed> List(IReadOnlyList<string> paths) =>
        [
            .. (
                from field in git.Fields(["ls-files", "--stage", "-v", "-z", "--", .. paths.Count <= MostPathArguments ? paths : []])
                let tab = field.IndexOf('\t')
                let parts = field[..tab].Split(' ')
                select new Listed(new IndexedFile(field[(tab + 1)..], parts[1], parts[2]) { IsUnmerged = parts[3] != "0" }, field[0])
            ).DistinctBy(entry => entry.File.Path),
        ];

    private sealed record Listed(IndexedFile File, char Tag);
}
