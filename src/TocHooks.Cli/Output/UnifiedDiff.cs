using System.Globalization;
using System.Text;
using TocHooks.Cli.Arguments;
using TocHooks.Files.Disk;
using TocHooks.Files.Runs;
using TocHooks.Findings;
using TocHooks.Text;

namespace TocHooks.Cli.Output;

/// <summary>A diff that <c>git apply</c> and <c>patch -p1</c> take. It works on bytes, so it suits any encoding.</summary>
internal static class UnifiedDiff
{
    private const int Context = 3;
    private const char Kept = ' ';
    private const char Added = '+';
    private const char Removed = '-';

    public static byte[] Of(RunResult result, Request request)
    {
        // Latin-1 maps each byte to one character and back.
        var diff = new StringBuilder();
        foreach (var report in result.Reports)
        {
            if (report.Fix is { } fix)
            {
                // git apply would not follow a link.
                var isLink = new FileInfo(report.Path).LinkTarget is not null;
                var path = request.Show(isLink ? Paths.Real(report.Path) : report.Path);
                diff.Append("--- ").Append(Name("a/" + path)).Append("\n+++ ").Append(Name("b/" + path)).Append('\n');
                AppendHunks(diff, Compare(Lines(fix.Before), Lines(fix.After)));
            }
        }

        return Encoding.Latin1.GetBytes(diff.ToString());
    }

    /// <summary>The diff for people to read.</summary>
    public static string AsText(byte[] diff) => Printable.EscapeKeepingLayout(Encoding.UTF8.GetString(diff));

    private static string Name(string path)
    {
        var bytes = Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(path));
        var needsQuotes = Printable.Escape(path) != path || path.AsSpan().ContainsAny('"', '\\');
        if (needsQuotes)
        {
            return $"\"{string.Concat(bytes.Select(EscapeInQuotes))}\"";
        }

        // A tab tells patch where a name with spaces ends.
        return path.Contains(' ') ? bytes + "\t" : bytes;
    }

    private static string EscapeInQuotes(char character)
    {
        var needsEscape = character is < ' ' or > '~' or '"' or '\\';
        return needsEscape ? "\\" + Convert.ToString(character, 8).PadLeft(3, '0') : character.ToString();
    }

    private static string[] Lines(ReadOnlySpan<byte> bytes)
    {
        var lines = new List<string>();
        while (!bytes.IsEmpty)
        {
            var lineFeed = bytes.IndexOf((byte)'\n');
            var length = lineFeed >= 0 ? lineFeed + 1 : bytes.Length;
            lines.Add(Encoding.Latin1.GetString(bytes[..length]));
            bytes = bytes[length..];
        }

        return [.. lines];
    }

    private static List<DiffLine> Compare(string[] before, string[] after)
    {
        var lines = new List<DiffLine>();
        void AddChange(string[] removed, string[] added)
        {
            lines.AddRange(removed.Select(line => new DiffLine(Removed, line)));
            lines.AddRange(added.Select(line => new DiffLine(Added, line)));
        }

        var partners = Alignment.Of(before, after);
        var nextBefore = 0;
        var nextAfter = 0;
        for (var index = 0; index < after.Length; index++)
        {
            var partner = partners[index];
            if (partner >= 0)
            {
                AddChange(before[nextBefore..partner], after[nextAfter..index]);
                lines.Add(new DiffLine(Kept, after[index]));
                nextBefore = partner + 1;
                nextAfter = index + 1;
            }
        }

        AddChange(before[nextBefore..], after[nextAfter..]);
        return lines;
    }

    private static void AppendHunks(StringBuilder diff, List<DiffLine> lines)
    {
        var position = 0;
        var linesBefore = 0;
        var linesAfter = 0;
        var firstChange = lines.FindIndex(line => line.IsChange);
        while (firstChange >= 0)
        {
            var start = Math.Max(position, firstChange - Context);
            var end = EndOfHunk(lines, firstChange);
            var hunk = lines[start..end];
            var skipped = start - position;
            var beforeCount = hunk.Count(line => line.Sign != Added);
            var afterCount = hunk.Count(line => line.Sign != Removed);

            diff.Append("@@ -").Append(Range(linesBefore + skipped, beforeCount));
            diff.Append(" +").Append(Range(linesAfter + skipped, afterCount)).Append(" @@\n");
            hunk.ForEach(line => AppendLine(diff, line));

            position = end;
            linesBefore += skipped + beforeCount;
            linesAfter += skipped + afterCount;
            firstChange = lines.FindIndex(position, line => line.IsChange);
        }
    }

    // Two changes share a hunk if their lines of context would touch.
    private static int EndOfHunk(List<DiffLine> lines, int firstChange)
    {
        var lastChange = firstChange;
        for (var i = firstChange; i < lines.Count && i - lastChange <= (2 * Context) + 1; i++)
        {
            if (lines[i].IsChange)
            {
                lastChange = i;
            }
        }

        return Math.Min(lines.Count, lastChange + Context + 1);
    }

    // A range starts at its first line. An empty one names the line above it.
    private static string Range(int linesAbove, int count) =>
        string.Create(CultureInfo.InvariantCulture, $"{linesAbove + Math.Min(1, count)},{count}");

    private static void AppendLine(StringBuilder diff, DiffLine line)
    {
        diff.Append(line.Sign).Append(line.Text);
        if (!line.Text.EndsWith('\n'))
        {
            diff.Append("\n\\ No newline at end of file\n");
        }
    }

    private readonly record struct DiffLine(char Sign, string Text)
    {
        public bool IsChange => Sign != Kept;
    }
}
