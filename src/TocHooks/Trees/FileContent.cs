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
        var content = new FileContent(
            expected <= Limits.FileBytes ? Math.Max((int)expected + 1, 4096) : throw Limits.FileTooLarge()
        );
        while (
            (expected == 0 || content.length != expected)
            && stream.Read(content.buffer.AsSpan(content.length)) is > 0 and var read
        )
        {
            content.length += read;
            if (content.length > Limits.FileBytes)
            {
                throw Limits.FileTooLarge();
            }

            if (content.length == content.buffer.Length)
            {
                var larger = Rent(Math.Min(content.length * 2, Limits.FileBytes + 1));
                content.Bytes.CopyTo(larger);
                content.Dispose();
                content.buffer = larger;
            }
        }

        return content;
    }

    /// <summary>The lines through the first that starts with some ASCII. Empty if none does, as in UTF-16.</summary>
    public FileContent Through(ReadOnlySpan<byte> opening)
    {
        var line = Bytes.StartsWith(opening) ? 0 : Bytes.IndexOf([(byte)'\n', .. opening]);
        var start = line < 0 ? [] : Bytes[..(line + 2 + Bytes[(line + 1)..].IndexOf((byte)'\n'))];
        start = start.EndsWith((byte)'\n') ? start : [];
        var lines = new FileContent(start.Length + 1) { length = start.Length };
        start.CopyTo(lines.buffer);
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

    private static byte[] Rent(int capacity) =>
        capacity <= LargestPooled ? ArrayPool<byte>.Shared.Rent(capacity) : GC.AllocateUninitializedArray<byte>(capacity);
}
