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
        if (bytes.IsEmpty)
        {
            return set;
        }

        // Two numbers of four bytes come before the words, the second of which counts them. One more follows them.
        var words = bytes.Slice(8, 8 * BinaryPrimitives.ReadInt32BigEndian(bytes[4..]));
        bytes = bytes[(12 + words.Length)..];
        var bit = 0;
        while (!words.IsEmpty && bit < limit)
        {
            // The lowest bit of a marker is the value of its run, the next 32 its length in words, and the rest count plain words.
            var marker = TakeWord(ref words);
            var runLength = (int)Math.Min(limit - bit, WordBits * (long)(uint)(marker >> 1));
            if ((marker & 1) != 0)
            {
                set.AddRange(Enumerable.Range(bit, runLength));
            }

            bit += runLength;
            for (var plainWords = marker >> 33; plainWords > 0 && !words.IsEmpty; plainWords--)
            {
                var word = TakeWord(ref words);
                for (var i = 0; i < WordBits && bit < limit; i++, bit++)
                {
                    if (((word >> i) & 1) != 0)
                    {
                        set.Add(bit);
                    }
                }
            }
        }

        return set;
    }

    private static ulong TakeWord(ref ReadOnlySpan<byte> words)
    {
        var word = BinaryPrimitives.ReadUInt64BigEndian(words);
        words = words[8..];
        return word;
    }
}
