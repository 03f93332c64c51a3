namespace TocHooks.Text;

/// <summary>A document's text by lines, which count from 0 and end in LF, CRLF or CR.</summary>
internal sealed class SourceText
{
    private const int UsualLineLength = 40;

    private readonly int[] starts;
    private readonly int[] ends;

    public SourceText(string text)
    {
        Text = text;
        starts = new int[Math.Min(text.Length / UsualLineLength, 8192) + 2];
        ends = new int[starts.Length];

        // A byte-order mark stays in the text, so that it is written back, but is no part of the first line.
        var position = text.StartsWith('\ufeff') ? 1 : 0;
        while (position < text.Length)
        {
            if (LineCount + 1 == starts.Length)
            {
                Array.Resize(ref starts, starts.Length * 2);
                Array.Resize(ref ends, starts.Length);
            }

            var length = text.AsSpan(position).IndexOfAny('\n', '\r');
            var end = length < 0 ? text.Length : position + length;
            (starts[LineCount], ends[LineCount]) = (position, end);
            LineCount++;
            position = end + (end + 1 < text.Length && text[end] == '\r' && text[end + 1] == '\n' ? 2 : 1);
        }

        (starts[LineCount], ends[LineCount]) = (text.Length, text.Length);
    }

    public string Text { get; }

    public int LineCount { get; }

    /// <summary>The line without its ending.</summary>
    public ReadOnlySpan<char> this[int line] => Text.AsSpan(starts[line], ends[line] - starts[line]);

    /// <summary>Where a line starts. For the line after the last, that is the end of the text.</summary>
    public int Start(int line) => starts[line];

    public int End(int line) => ends[line];

    /// <summary>The lines from <paramref name="first"/> up to but not including <paramref name="end"/>.</summary>
    public string Between(int first, int end) => Text[starts[first]..starts[end]];

    public string Ending(int line) => Text[End(line)..starts[line + 1]];

    /// <summary>The ending that a line written beside this one should have.</summary>
    public string EndingNear(int line) =>
        line < LineCount && Ending(line) is { Length: > 0 } own ? own
        : line > 0 ? EndingNear(line - 1)
        : "\n";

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
}
