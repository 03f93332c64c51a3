using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace TocHooks.Text;

/// <summary>A document's text by lines, which count from 0 and end in LF, CRLF or CR.</summary>
internal sealed class SourceText
{
    private const int BlockLength = 16;
    private const int UsualLineLength = 40;

    private int[] starts;
    private int[] ends;

    public SourceText(string text)
    {
        Text = text;
        starts = new int[Math.Min(text.Length / UsualLineLength, 8192) + 2];
        ends = new int[starts.Length];

        // A byte-order mark stays in the text, so that it is written back, but is no part of the first line.
        var position = text.StartsWith('\ufeff') ? 1 : 0;
        var chars = MemoryMarshal.Cast<char, ushort>(text.AsSpan());
        for (var block = 0; block < text.Length; block += BlockLength)
        {
            for (var breaks = BreaksIn(chars[block..]); breaks != 0; breaks &= breaks - 1)
            {
                var end = block + BitOperations.TrailingZeroCount(breaks);
                if (text[end] == '\0')
                {
                    HasNul = true;
                }
                else if (end >= position)
                {
                    AddLine(position, end);
                    var isCrLf = text[end] == '\r' && end + 1 < text.Length && text[end + 1] == '\n';
                    position = isCrLf ? end + 2 : end + 1;
                }
            }
        }

        if (position < text.Length)
        {
            AddLine(position, text.Length);
        }

        starts[LineCount] = text.Length;
        ends[LineCount] = text.Length;
    }

    public string Text { get; }

    public int LineCount { get; private set; }

    public bool HasNul { get; }

    /// <summary>Some line starts with three like angle brackets, as the lines of a merge conflict do.</summary>
    public bool HasLineOfAngles { get; private set; }

    /// <summary>The line without its ending.</summary>
    public ReadOnlySpan<char> this[int line] => Text.AsSpan(starts[line], ends[line] - starts[line]);

    /// <summary>Where a line starts. For the line after the last, that is the end of the text.</summary>
    public int Start(int line) => starts[line];

    public int End(int line) => ends[line];

    /// <summary>The lines from <paramref name="first"/> up to but not including <paramref name="end"/>.</summary>
    public string Between(int first, int end) => Text[starts[first]..starts[end]];

    public string Ending(int line) => Text[End(line)..starts[line + 1]];

    /// <summary>The ending that a line written beside this one should have.</summary>
    public string EndingNear(int line)
    {
        for (var near = Math.Min(line, LineCount - 1); near >= 0; near--)
        {
            if (Ending(near) is { Length: > 0 } ending)
            {
                return ending;
            }
        }

        return "\n";
    }

    public bool IsBlank(int line) => this[line].TrimStart(" \t").IsEmpty;

    /// <summary>The nearest line above that is not blank, or -1.</summary>
    public int TextAbove(int line)
    {
        var above = line - 1;
        while (above >= 0 && IsBlank(above))
        {
            above--;
        }

        return above;
    }

    public string Indent(int line) => this[line][..^this[line].TrimStart(" \t").Length].ToString();

    public int LineAt(int position)
    {
        var found = Array.BinarySearch(starts, 0, LineCount, position);
        return found >= 0 ? found : Math.Max(0, ~found - 1);
    }

    /// <summary>A bit for each line end and NUL among the first characters. That is faster than one search for each line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint BreaksIn(ReadOnlySpan<ushort> chars)
    {
        if (chars.Length < BlockLength)
        {
            var breaks = 0u;
            for (var i = 0; i < chars.Length; i++)
            {
                if (chars[i] is '\n' or '\r' or '\0')
                {
                    breaks |= 1u << i;
                }
            }

            return breaks;
        }

        var bytes = Vector128.NarrowWithSaturation(Vector128.Create(chars), Vector128.Create(chars[(BlockLength / 2)..]));
        return (
            Vector128.Equals(bytes, Vector128.Create((byte)'\n'))
            | Vector128.Equals(bytes, Vector128.Create((byte)'\r'))
            | Vector128.Equals(bytes, Vector128<byte>.Zero)
        ).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLine(int start, int end)
    {
        if (LineCount + 1 == starts.Length)
        {
            Array.Resize(ref starts, starts.Length * 2);
            Array.Resize(ref ends, starts.Length);
        }

        HasLineOfAngles |= Text.AsSpan(start..end) is ['<', '<', '<', ..] or ['>', '>', '>', ..];
        starts[LineCount] = start;
        ends[LineCount] = end;
        LineCount++;
    }
}
