using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace TocHooks.Text;

/// <summary>UTF-8 that loses nothing: a byte that is not UTF-8 travels as a lone surrogate, U+DC80 to U+DCFF.</summary>
internal static class RawUtf8
{
    private const int Carrier = 0xDC00;

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        var chars = new char[bytes.Length];
        var length = 0;
        while (true)
        {
            var status = Utf8.ToUtf16(bytes, chars.AsSpan(length), out var read, out var written, replaceInvalidSequences: false);
            length += written;
            if (status == OperationStatus.Done)
            {
                return new string(chars, 0, length);
            }

            chars[length++] = (char)(Carrier + bytes[read]);
            bytes = bytes[(read + 1)..];
        }
    }

    public static byte[] Encode(string text)
    {
        var bytes = new byte[Encoding.UTF8.GetByteCount(text)];
        var length = 0;
        var chars = text.AsSpan();
        while (true)
        {
            var status = Utf8.FromUtf16(
                chars,
                bytes.AsSpan(length),
                out var read,
                out var written,
                replaceInvalidSequences: false
            );
            length += written;
            if (status == OperationStatus.Done)
            {
                return length == bytes.Length ? bytes : bytes[..length];
            }

            bytes[length++] = (byte)chars[read];
            chars = chars[(read + 1)..];
        }
    }

    public static bool HasUndecodedBytes(string text)
    {
        if (Ascii.IsValid(text))
        {
            return false;
        }

        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogate(text[i]) && !char.IsSurrogatePair(text, i++))
            {
                return true;
            }
        }

        return false;
    }
}
