using System.Buffers;
using System.Text;
using TocHooks.Text;

namespace TocHooks.Trees;

/// <summary>A file's bytes in a pooled buffer.</summary>
internal sealed class FileContent : IDisposable
{
    // The pool would hold on to a huge buffer long after its one use.
    private const int LargestPooled = 1024 * 1024;

    private byte[] buffer;
    private int length;

    private FileContent(int capacity) => buffer = Rent(capacity);

    public ReadOnlySpan<byte> Bytes => buffer.AsSpan(0, length);

    public bool MayHaveFrontMatter => Bytes is [(byte)'-' or (byte)'+' or >= 0xEF, ..];

    public static FileContent Read(Stream stream)
    {
        var expected = stream.CanSeek ? stream.Length : 0;
        if (expected > Limits.FileBytes)
        {
            throw Limits.FileTooLarge();
        }

        // Where the length is known, no further read is needed to find the end.
        var content = new FileContent(Math.Max((int)expected + 1, 4096));
        while (expected == 0 || content.length != expected)
        {
            var read = stream.Read(content.buffer.AsSpan(content.length));
            if (read == 0)
            {
                break;
            }

            content.length += read;
            if (content.length > Limits.FileBytes)
            {
                throw Limits.FileTooLarge();
            }

            if (content.length == content.buffer.Length)
            {
                content.Grow();
            }
        }

        return content;
    }

    /// <summary>The lines through the first that starts with some ASCII. Empty if none does, as in UTF-16.</summary>
    public FileContent Through(ReadOnlySpan<byte> opening)
    {
        var end = EndOfLineStartingWith(opening);
        var lines = new FileContent(end + 1) { length = end };
        Bytes[..end].CopyTo(lines.buffer);
        return lines;
    }

    /// <summary>Whether two contents differ in carriage returns at most, as a blob and its checkout may.</summary>
    public bool IsAlike(FileContent other) =>
        Bytes.SequenceEqual(other.Bytes)
        || Encoding.Latin1.GetString(Bytes).Replace("\r", "") == Encoding.Latin1.GetString(other.Bytes).Replace("\r", "");

    public void Dispose()
    {
        if (buffer.Length is > 0 and <= LargestPooled)
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }

        buffer = [];
    }

    // The position after the line's line feed; 0 if there is no such line, or it has no line feed.
    private int EndOfLineStartingWith(ReadOnlySpan<byte> opening)
    {
        var line = Bytes.StartsWith(opening) ? 0 : Bytes.IndexOf([(byte)'\n', .. opening]);
        if (line < 0)
        {
            return 0;
        }

        var end = line + 2 + Bytes[(line + 1)..].IndexOf((byte)'\n');
        return Bytes[end - 1] == '\n' ? end : 0;
    }

    private void Grow()
    {
        var larger = Rent(Math.Min(length * 2, Limits.FileBytes + 1));
        Bytes.CopyTo(larger);
        Dispose();
        buffer = larger;
    }

    private static byte[] Rent(int capacity) =>
        capacity <= LargestPooled ? ArrayPool<byte>.Shared.Rent(capacity) : GC.AllocateUninitializedArray<byte>(capacity);
}
