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
        var conflicts = new List<Conflict>();
        if (!parsed.Source.HasLineOfAngles)
        {
            return conflicts;
        }

        int? start = null;
        int? ancestor = null;
        int? middle = null;
        var openerLength = 0;
        for (var line = 0; line < parsed.Source.LineCount; line++)
        {
            var marker = MarkerOf(parsed.Source[line]);
            if (marker is ['<', ..] && !IsCode(line, parsed))
            {
                start = line;
                ancestor = null;
                middle = null;
                openerLength = marker.Length;
                continue;
            }

            if (start is null || marker.Length != openerLength)
            {
                continue;
            }

            switch (marker[0])
            {
                case '|' when middle is null:
                    ancestor = line;
                    break;
                case '=' when middle is null:
                    middle = line;
                    break;
                case '>' when middle is not null:
                    conflicts.Add(new Conflict(start.Value, ancestor ?? middle.Value, middle.Value, line));
                    start = null;
                    break;
            }
        }

        return conflicts;
    }

    /// <summary>The lines that open or close a conflict, but are no part of a whole one.</summary>
    public static IEnumerable<int> Remnants(ParsedText parsed, List<Conflict> whole)
    {
        var source = parsed.Source;
        if (!source.HasLineOfAngles)
        {
            return [];
        }

        return Enumerable
            .Range(0, source.LineCount)
            .Where(line => source[line].StartsWith(Opener + " ") || source[line].StartsWith(Closer + " "))
            .Where(line => !IsCode(line, parsed))
            .Where(line => !whole.Exists(conflict => conflict.Start == line || conflict.End == line));
    }

    // A marker is a run of one character: seven of them, or more where a git attribute says so.
    private static ReadOnlySpan<char> MarkerOf(ReadOnlySpan<char> line)
    {
        if (line.IsEmpty)
        {
            return [];
        }

        var rest = line.TrimStart(line[0]);
        var run = line[..^rest.Length];
        var isMarker = run.Length >= Opener.Length && rest is [] or [' ', ..];
        return isMarker ? run : [];
    }

    private static bool IsCode(int line, ParsedText parsed) =>
        parsed.LeafAt(line) is CodeBlock or HtmlBlock { Type: HtmlBlockType.ScriptPreOrStyle };
}
