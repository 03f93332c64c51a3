using System.Buffers.Binary;
using System.Text;
using TocHooks.Files.Disk;

namespace TocHooks.Files.Repositories;

/// <summary>What an index file holds. The entries are sorted by the bytes of their paths.</summary>
internal sealed record IndexContent(int Version, List<IndexEntry> Entries, List<string> Extensions, DateTime WrittenAt);

/// <summary>Reads versions 2 to 4 of gitformat-index(5), split, sparse or not.</summary>
internal sealed class IndexReader(string gitFolder, int hashLength, byte[] bytes)
{
    private const int ExtensionHeaderLength = 8;
    private const uint HasSecondFlags = 0x4000_0000;

    // The file starts with the letters "DIRC".
    private int position = 4;

    public static IndexContent Read(string file, string gitFolder, int hashLength)
    {
        using var stream = DiskFile.Open(file);
        var bytes = GC.AllocateUninitializedArray<byte>((int)stream.Length);
        stream.ReadExactly(bytes);
        return new IndexReader(gitFolder, hashLength, bytes).Read(File.GetLastWriteTimeUtc(stream.SafeFileHandle));
    }

    private IndexContent Read(DateTime writtenAt)
    {
        var version = TakeNumber();
        var count = TakeNumber();

        // A damaged count must not reserve more than the file can hold.
        var entries = new List<IndexEntry>(Math.Min(count, bytes.Length / IndexEntry.HashOffset));
        var previousName = ReadOnlyMemory<byte>.Empty;
        while (entries.Count < count)
        {
            var entry = TakeEntry(version, previousName);
            entries.Add(entry);
            previousName = entry.Name;
        }

        var extensions = new List<string>();
        while (position + ExtensionHeaderLength + hashLength <= bytes.Length)
        {
            var name = Encoding.ASCII.GetString(Take(4).Span);
            var extension = Take(TakeNumber()).Span;
            extensions.Add(name);
            if (name == "link" && extension[..hashLength].ContainsAnyExcept((byte)0))
            {
                entries = MergeWithShared(entries, extension);
            }
        }

        return new IndexContent(version, entries, extensions, writtenAt);
    }

    private IndexEntry TakeEntry(int version, ReadOnlyMemory<byte> previousName)
    {
        var start = position;
        var fields = Take(IndexEntry.HashOffset + hashLength);
        var flags = (uint)BinaryPrimitives.ReadUInt16BigEndian(Take(2).Span) << 16;
        if ((flags & HasSecondFlags) != 0)
        {
            flags |= BinaryPrimitives.ReadUInt16BigEndian(Take(2).Span);
        }

        // Version 4 writes a name as a change to the end of the one before, and pads nothing.
        if (version == 4)
        {
            var kept = previousName[..^TakeVariableNumber()];
            byte[] joined = [.. kept.Span, .. TakeName().Span];
            return new IndexEntry(joined, fields, flags);
        }

        // The other versions pad each entry to a multiple of eight bytes.
        var name = TakeName();
        position = start + ((position - start + 7) & ~7);
        return new IndexEntry(name, fields, flags);
    }

    // A split index names a shared one, and marks which of its entries are deleted and which are replaced.
    private List<IndexEntry> MergeWithShared(List<IndexEntry> own, ReadOnlySpan<byte> link)
    {
        var file = Path.Join(gitFolder, "sharedindex." + Convert.ToHexStringLower(link[..hashLength]));
        var shared = Read(file, gitFolder, hashLength).Entries;
        var bitmaps = link[hashLength..];
        var deleted = RunLengthBitmap.Take(ref bitmaps, shared.Count).ToHashSet();
        var replaced = RunLengthBitmap.Take(ref bitmaps, shared.Count);
        for (var i = 0; i < replaced.Count; i++)
        {
            shared[replaced[i]] = own[i] with { Name = shared[replaced[i]].Name };
        }

        var merged = new List<IndexEntry>(shared.Count + own.Count);
        var added = replaced.Count;
        for (var i = 0; i < shared.Count; i++)
        {
            while (added < own.Count && own[added].Name.Span.SequenceCompareTo(shared[i].Name.Span) < 0)
            {
                merged.Add(own[added++]);
            }

            if (!deleted.Contains(i))
            {
                merged.Add(shared[i]);
            }
        }

        merged.AddRange(own[added..]);
        return merged;
    }

    private ReadOnlyMemory<byte> Take(int length)
    {
        var taken = bytes.AsMemory(position, length);
        position += length;
        return taken;
    }

    private ReadOnlyMemory<byte> TakeName()
    {
        var name = Take(bytes.AsSpan(position).IndexOf((byte)0));
        position++;
        return name;
    }

    private int TakeNumber() => BinaryPrimitives.ReadInt32BigEndian(Take(4).Span);

    private int TakeVariableNumber()
    {
        var number = bytes[position] & 0x7F;
        while ((bytes[position++] & 0x80) != 0)
        {
            number = ((number + 1) << 7) | (bytes[position] & 0x7F);
        }

        return number;
    }
}
