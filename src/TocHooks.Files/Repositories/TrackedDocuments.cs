using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using TocHooks.Files.Disk;
using TocHooks.Findings;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Files.Repositories;

/// <summary>The Markdown files in git's index, and their folders. It reads versions 2 to 4 of gitformat-index(5), split or not.</summary>
internal sealed class TrackedDocuments
{
    private const int HeaderLength = 12;
    private const int StatLength = 40;
    private const int HasMoreFlags = 0x4000;

    private readonly HashSet<string> paths;
    private readonly int hashLength;

    public TrackedDocuments(GitFolder git, int hashLength)
    {
        this.hashLength = hashLength;
        paths = new HashSet<string>(git.IgnoresCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);
        var index = Path.Join(git.FullName, "index");
        try
        {
            if (File.Exists(index) && Read(index) is { } shared)
            {
                Read(Path.Join(git.FullName, "sharedindex." + shared));
            }
        }
        catch (Exception error)
            when (FileErrors.IsExpected(error) || error is ArgumentOutOfRangeException or IndexOutOfRangeException)
        {
            throw new FindingException(
                new Finding(0, Codes.File, "git's index cannot be read, so it is not known which ignored files are tracked")
                {
                    File = index,
                }
            );
        }
    }

    /// <summary>Takes a file's or a folder's path from the top of the work tree.</summary>
    public bool Contains(string path) => paths.Contains(path);

    private static byte[] BytesOf(string file)
    {
        using var stream = new FileStream(
            file,
            FileMode.Open,
            FileAccess.Read,
            FileShare.ReadWrite | FileShare.Delete,
            bufferSize: 0
        );
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>Gives the name of the shared index, if this one is split.</summary>
    private string? Read(string file)
    {
        var bytes = BytesOf(file).AsSpan();
        var version = BinaryPrimitives.ReadInt32BigEndian(bytes[4..]);
        var (position, name) = (HeaderLength, new List<byte>());
        for (var left = BinaryPrimitives.ReadInt32BigEndian(bytes[8..]); left > 0; left--)
        {
            var start = position;
            position += StatLength + hashLength;
            position += (BinaryPrimitives.ReadUInt16BigEndian(bytes[position..]) & HasMoreFlags) != 0 ? 4 : 2;

            // Version 4 spells a name by how it differs from the one before, and pads nothing.
            var dropped = version == 4 ? ReadNumber(bytes, ref position) : name.Count;
            var rest = bytes.Slice(position, bytes[position..].IndexOf((byte)0));
            name.RemoveRange(name.Count - dropped, dropped);
            name.AddRange(rest);
            position = version == 4 ? position + rest.Length + 1 : start + ((position + rest.Length - start + 8) & ~7);
            Add(CollectionsMarshal.AsSpan(name));
        }

        for (
            ;
            position + 8 + hashLength <= bytes.Length;
            position += 8 + BinaryPrimitives.ReadInt32BigEndian(bytes[(position + 4)..])
        )
        {
            if (bytes[position..].StartsWith("link"u8) && bytes.Slice(position + 8, hashLength).ContainsAnyExcept((byte)0))
            {
                return Convert.ToHexStringLower(bytes.Slice(position + 8, hashLength));
            }
        }

        return null;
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

    private void Add(ReadOnlySpan<byte> name)
    {
        // Most files are no documents, and the letter after the dot tells that without decoding.
        var path = name[(name.LastIndexOf((byte)'.') + 1)..] is [(byte)'m' or (byte)'M', ..] ? Encoding.UTF8.GetString(name) : "";
        for (path = FileNames.IsMarkdown(path) ? path : ""; path.Length > 0; path = Addresses.FolderOf(path))
        {
            paths.Add(path);
        }
    }
}
