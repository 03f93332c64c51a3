using Markdig.Syntax;

namespace TocHooks.Pages;

/// <summary>The lines of a merge conflict's markers. <c>Base</c> is the same as <c>Middle</c> unless the style is diff3.</summary>
internal sealed record Conflict(int Start, int Base, int Middle, int End)
{
    private const string Opener = "<<<<<<<";
    private const string Closer = ">>>>>>>";

    public static bool MayBeIn(string text) => text.Contains(Opener, StringComparison.Ordinal);

    /// <summary>The conflicts that start outside code.</summary>
    public static List<Conflict> In(ParsedText parsed)
    {
        var (source, conflicts) = (parsed.Source, new List<Conflict>());
        if (!source.HasLineOfAngles)
        {
            return conflicts;
        }

        var (start, ancestor, middle, size) = (-1, -1, -1, 0);
        for (var line = 0; line < source.LineCount; line++)
        {
            // Git makes its markers longer where an attribute says so.
            var text = source[line];
            var run = text.IsEmpty ? 0 : text.Length - text.TrimStart(text[0]).Length;
            var sign = run >= Opener.Length && text[run..] is [] or [' ', ..] ? text[0] : ' ';
            if (sign == '<' && !IsCode(line, parsed))
            {
                (start, ancestor, middle, size) = (line, -1, -1, run);
            }
            else if (start >= 0 && run == size && middle < 0)
            {
                ancestor = sign == '|' ? line : ancestor;
                middle = sign == '=' ? line : middle;
            }
            else if (start >= 0 && run == size && sign == '>')
            {
                conflicts.Add(new Conflict(start, ancestor < 0 ? middle : ancestor, middle, line));
                start = -1;
            }
        }

        return conflicts;
    }

    /// <summary>The lines that open or close a conflict, but are no part of a whole one.</summary>
    public static IEnumerable<int> Remnants(ParsedText parsed, List<Conflict> whole) =>
        Enumerable
            .Range(0, parsed.Source.HasLineOfAngles ? parsed.Source.LineCount : 0)
            .Where(line =>
                (parsed.Source[line].StartsWith(Opener + " ") || parsed.Source[line].StartsWith(Closer + " "))
                && !IsCode(line, parsed)
            )
            .Where(line => !whole.Exists(conflict => conflict.Start == line || conflict.End == line));

    private static bool IsCode(int line, ParsedText parsed) =>
        parsed.LeafAt(line) is CodeBlock or HtmlBlock { Type: HtmlBlockType.ScriptPreOrStyle };
}
