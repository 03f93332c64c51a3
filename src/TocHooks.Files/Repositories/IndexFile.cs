using System.Buffers.Binary;
using System.Runtime.InteropServices;
using TocHooks.Files.Disk;
using TocHooks.Findings;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Repositories;

/// <summary>The names and flags in git's index. It reads versions 2 to 4 of gitformat-index(5), split, sparse or not, when first asked.</summary>
internal sealed class IndexFile(GitFolder git, int hashLength)
{
    private const int HeaderLength = 12;
    private const int StatLength = 40;

    // An entry's two fields of flags, the first above the second.
    private const uint AssumeUnchanged = 0x8000_0000;
    private const uint HasSecondField = 0x4000_0000;
    private const uint SkipWorkTree = 0x4000;
    private const uint IntentToAdd = 0x2000;

    /// <summary>The paths from <c>git add -N</c>.</summary>
    public HashSet<string> Intended => field ??= [.. With(IntentToAdd)];

    /// <summary>The paths whose working files git does not look at.</summary>
    public IEnumerable<string> Unwatched => With(AssumeUnchanged | SkipWorkTree);

    /// <summary>By folder, what a sparse checkout may have left out.</summary>
    public ILookup<string, TreeEntry> OutsideCheckout =>
        field ??= (
            from skipped in With(SkipWorkTree)
            let own = skipped.TrimEnd('/')
            from path in UrlPath.AndAbove(own)
            let kind = path == skipped ? EntryKind.File : EntryKind.Folder
            select (Folder: UrlPath.FolderOf(path), Entry: new TreeEntry(UrlPath.NameOf(path), kind) { IsAway = path == own })
        )
            .Distinct()
            .ToLookup(pair => pair.Folder, pair => pair.Entry);

    private List<Entry> Entries => field ??= ReadAll();

    private HashSet<string> Tracked => field ??= TrackedPaths();

    /// <summary>Takes a file's or a folder's path from the top of the work tree.</summary>
    public bool Tracks(string path) => Tracked.Contains(path);

    private IEnumerable<string> With(uint flags) => Entries.Where(entry => (entry.Flags & flags) != 0).Select(entry => entry.Path);

    private HashSet<string> TrackedPaths()
    {
        var paths = new HashSet<string>(git.IgnoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);
        foreach (var entry in Entries)
        {
            var path = entry.Path.TrimEnd('/');
            while (path.Length > 0 && paths.Add(path))
            {
                path = UrlPath.FolderOf(path);
            }
        }

        return paths;
    }

    private List<Entry> ReadAll()
    {
        try
        {
            return File.Exists(git.IndexPath) ? Read(git.IndexPath) : [];
        }
        catch (Exception error)
            when (FileErrors.IsExpected(error) || error is ArgumentException or IndexOutOfRangeException)
        {
            throw new FindingException(
                new Finding(0, Codes.File, "git's index cannot be read, so it is not known which files are tracked")
                {
                    File = git.IndexPath,
                }
            );
        }
    }

    private List<Entry> Read(string file)
    {
        using var stream = DiskFile.Open(file);
        var bytes = new byte[stream.Length].AsSpan();
        stream.ReadExactly(bytes);
        var version = BinaryPrimitives.ReadInt32BigEndian(bytes[4..]);
        var (position, name, entries) = (HeaderLength, new List<byte>(), new List<Entry>());
        for (var left = BinaryPrimitives.ReadInt32BigEndian(bytes[8..]); left > 0; left--)
        {
            var start = position;
            position += StatLength + hashLength;
            var flags = BinaryPrimitives.ReadUInt32BigEndian(bytes[position..]);
            (flags, position) = (flags & HasSecondField) != 0 ? (flags, position + 4) : (flags & 0xFFFF_0000, position + 2);

            // Version 4 spells a name by how it differs from the one before, and pads nothing.
            var dropped = version == 4 ? ReadNumber(bytes, ref position) : name.Count;
            var rest = bytes.Slice(position, bytes[position..].IndexOf((byte)0));
            name.RemoveRange(name.Count - dropped, dropped);
            name.AddRange(rest);
            position = version == 4 ? position + rest.Length + 1 : start + ((position + rest.Length - start + 8) & ~7);
            entries.Add(new Entry(RawUtf8.Decode(CollectionsMarshal.AsSpan(name)), flags));
        }

        while (position + 8 + hashLength <= bytes.Length)
        {
            var extension = bytes.Slice(position + 8, BinaryPrimitives.ReadInt32BigEndian(bytes[(position + 4)..]));
            if (bytes[position..].StartsWith("link"u8) && extension[..hashLength].ContainsAnyExcept((byte)0))
            {
                return OverShared(entries, extension);
            }

            position += 8 + extension.Length;
        }

        return entries;
    }

    // A split index names a shared one, and marks which of its entries are deleted and which are replaced.
    private List<Entry> OverShared(List<Entry> own, ReadOnlySpan<byte> link)
    {
        var shared = Read(Path.Join(git.FullName, "sharedindex." + Convert.ToHexStringLower(link[..hashLength])));
        link = link[hashLength..];
        var deleted = RunLengthBitmap.Take(ref link, shared.Count).ToHashSet();
        var replaced = RunLengthBitmap.Take(ref link, shared.Count);
        foreach (var (place, entry) in replaced.Zip(own))
        {
            shared[place] = entry with { Path = shared[place].Path };
        }

        return [.. shared.Where((_, place) => !deleted.Contains(place)), .. own.Skip(replaced.Count)];
    }

    private static int ReadNumber(ReadOnlySpan<byte> bytes, ref int position)
    {
        var number = bytes[position] & 0x7F;
        while ((bytes[position++] & 0x80) != 0)
        {
            number = ((number + 1) << 7) | (bytes[position] & 0x7F);
        }

        return number;
    }

    private sealed record Entry(string Path, uint Flags);
}
