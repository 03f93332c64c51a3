using System.Buffers.Binary;

namespace TocHooks.Files.Repositories;

/// <summary>Reads git's EWAH bitmaps: words that each give a run of equal words, and how many plain ones follow.</summary>
internal static class RunLengthBitmap
{
    private const int WordBits = 64;

    /// <summary>The set bits below a limit, of the bitmap that the bytes start with. The bytes are left after it.</summary>
    public static List<int> Take(ref ReadOnlySpan<byte> bytes, int limit)
    {
        var set = new List<int>();
        var words = bytes.IsEmpty ? [] : bytes.Slice(8, 8 * BinaryPrimitives.ReadInt32BigEndian(bytes[4..]));
        bytes = bytes.IsEmpty ? [] : bytes[(12 + words.Length)..];
        for (var (bit, plain) = (0, 0UL); !words.IsEmpty && bit < limit; words = words[8..])
        {
            var word = BinaryPrimitives.ReadUInt64BigEndian(words);
            var length = (int)Math.Min((ulong)(limit - bit), plain > 0 ? WordBits : WordBits * (ulong)(uint)(word >> 1));
            for (var i = 0; i < length; i++)
            {
                if (((plain > 0 ? word >> i : word) & 1) != 0)
                {
                    set.Add(bit + i);
                }
            }

            (bit, plain) = (bit + length, plain > 0 ? plain - 1 : word >> 33);
        }

        return set;
    }
}
