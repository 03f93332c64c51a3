namespace TocHooks.Text;

/// <summary>A document's text by lines, which count from 0 and end in LF, CRLF or CR.</summary>
internal sealed class SourceText
{
    private readonly int[] starts;

    public SourceText(string text)
    {
        Text = text;
        var span = text.AsSpan();
        starts = new int[span.Count('\n') + span.Count('\r') + 2];

        // A string from File.ReadAllText has no byte-order mark, but one decoded by hand may.
        var position = span.StartsWith('\ufeff') ? 1 : 0;
        while (position < text.Length)
        {
            starts[LineCount++] = position;
            var length = span[position..].IndexOfAny('\n', '\r');
            position = length < 0 ? text.Length : position + length + 1;
            if (position < text.Length && text[position - 1] == '\r' && text[position] == '\n')
            {
                position++;
            }
        }

        starts[LineCount] = text.Length;
    }

    public string Text { get; }

    public int LineCount { get; }

    /// <summary>The line without its ending.</summary>
    public ReadOnlySpan<char> this[int line] => Text.AsSpan(starts[line], End(line) - starts[line]);

    /// <summary>Where a line starts. For the line after the last, that is the end of the text.</summary>
    public int Start(int line) => starts[line];

    public int End(int line)
    {
        var (start, end) = (starts[line], starts[line + 1]);
        if (end > start && Text[end - 1] == '\n')
        {
            end--;
        }

        return end > start && Text[end - 1] == '\r' ? end - 1 : end;
    }

    public string Ending(int line) => Text[End(line)..starts[line + 1]];

    /// <summary>The ending that a line written beside this one should have.</summary>
    public string EndingNear(int line) =>
        line < LineCount && Ending(line) is { Length: > 0 } own ? own : line > 0 ? EndingNear(line - 1) : "\n";

    public bool IsBlank(int line) => this[line].TrimStart(" \t").IsEmpty;

    public string Indent(int line) => this[line][..^this[line].TrimStart(" \t").Length].ToString();

    public int LineAt(int position)
    {
        var found = Array.BinarySearch(starts, 0, LineCount, position);
        return found >= 0 ? found : Math.Max(0, ~found - 1);
    }
}
