using System.Globalization;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Tocs.Lists;

/// <summary>What stands before an entry's text: its indent, its bullet or number, and the gap after that.</summary>
internal sealed record ListPrefix(string Indent, string Marker, string Gap)
{
    private static readonly ListPrefix[] Usual =
    [
        .. Enumerable.Range(0, 13).Select(indent => new ListPrefix(new string(' ', indent), "-", " ")),
    ];

    /// <summary>The marks of the quote that the list is in. Columns count from their end.</summary>
    public string Quote { get; init; } = "";

    public bool IsOrdered => Marker.Length > 1;

    public int Number => int.Parse(Marker.AsSpan(0, Marker.Length - 1), CultureInfo.InvariantCulture);

    public int Length => Quote.Length + Indent.Length + Marker.Length + Gap.Length;

    public int Column => Spacing.Advance(0, Indent);

    /// <summary>The column of the text, which a nested entry must reach.</summary>
    public int ContentColumn => Spacing.Advance(Column + Marker.Length, Gap.Length == 0 ? " " : Gap);

    public static ListPrefix? Of(ReadOnlySpan<char> line)
    {
        var text = line.TrimStart(" \t");
        var length = ItemParser.MarkerLength(text);
        if (length == 0)
        {
            return null;
        }

        var indent = line.Length - text.Length;
        if (text is ['-', ' ', not (' ' or '\t'), ..] && indent < Usual.Length && !line[..indent].Contains('\t'))
        {
            return Usual[indent];
        }

        // The usual bullet and gap are literals, so that no strings are made for them.
        var gap = text[length..^text[length..].TrimStart(" \t").Length];
        return new ListPrefix(
            line[..^text.Length].ToString(),
            text[0] == '-' ? "-" : text[..length].ToString(),
            gap is " " ? " " : gap.ToString()
        );
    }

    public override string ToString() => Quote + Indent + Marker + Gap;
}
