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

    public static byte[] Of(RunResult result, Request request)
    {
        // Latin-1 maps each byte to one character and back.
        var diff = new StringBuilder();
        foreach (var report in result.Reports)
        {
            if (report.Fix is { } fix)
            {
                // git apply would not follow a link.
                var path = request.Show(new FileInfo(report.Path).LinkTarget is null ? report.Path : Paths.Real(report.Path));
                diff.Append("--- ").Append(Name("a/" + path)).Append("\n+++ ").Append(Name("b/" + path)).Append('\n');
                AppendHunks(diff, Edits(Lines(fix.Before), Lines(fix.After)));
            }
        }

        return Encoding.Latin1.GetBytes(diff.ToString());
    }

    /// <summary>The diff for people to read.</summary>
    public static string AsText(byte[] diff) => Printable.EscapeKeepingLayout(Encoding.UTF8.GetString(diff));

    private static string Name(string path)
    {
        var bytes = Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(path));
        return Printable.Escape(path) == path && !path.AsSpan().ContainsAny('"', '\\')
            ? bytes + (path.Contains(' ') ? "\t" : "")
            : $"\"{string.Concat(bytes.Select(c => c is < ' ' or > '~' or '"' or '\\' ? "\\" + Convert.ToString(c, 8).PadLeft(3, '0') : c.ToString()))}\"";
    }

    private static string[] Lines(ReadOnlySpan<byte> bytes)
    {
        var lines = new List<string>();
        while (!bytes.IsEmpty)
        {
            var length = bytes.IndexOf((byte)'\n') is >= 0 and var end ? end + 1 : bytes.Length;
            lines.Add(Encoding.Latin1.GetString(bytes[..length]));
            bytes = bytes[length..];
        }

        return [.. lines];
    }

    private static List<(char Sign, string Line)> Edits(string[] before, string[] after)
    {
        var edits = new List<(char, string)>();
        var partners = Alignment.Of(before, after);
        var (b, firstUnmatched) = (0, 0);
        for (var a = 0; a <= after.Length; a++)
        {
            if ((a < after.Length ? partners[a] : before.Length) is >= 0 and var partner)
            {
                edits.AddRange(before[b..partner].Select(line => ('-', line)));
                edits.AddRange(after[firstUnmatched..a].Select(line => ('+', line)));
                edits.AddRange(a < after.Length ? [(' ', after[a])] : []);
                (b, firstUnmatched) = (partner + 1, a + 1);
            }
        }

        return edits;
    }

    private static void AppendHunks(StringBuilder diff, List<(char Sign, string Line)> edits)
    {
        var (position, beforeLine, afterLine) = (0, 0, 0);
        while (edits.FindIndex(position, edit => edit.Sign != ' ') is >= 0 and var firstChange)
        {
            var start = Math.Max(position, firstChange - Context);
            var lastChange = firstChange;
            for (var i = firstChange; i < edits.Count && i - lastChange <= (2 * Context) + 1; i++)
            {
                lastChange = edits[i].Sign != ' ' ? i : lastChange;
            }

            var hunk = edits[start..Math.Min(edits.Count, lastChange + Context + 1)];
            var (beforeCount, afterCount) = (hunk.Count(edit => edit.Sign != '+'), hunk.Count(edit => edit.Sign != '-'));
            (beforeLine, afterLine) = (beforeLine + start - position, afterLine + start - position);
            diff.Append(
                CultureInfo.InvariantCulture,
                $"@@ -{beforeLine + Math.Min(1, beforeCount)},{beforeCount} +{afterLine + Math.Min(1, afterCount)},{afterCount} @@\n"
            );
            hunk.ForEach(edit =>
                diff.Append(edit.Sign)
                    .Append(edit.Line)
                    .Append(edit.Line.EndsWith('\n') ? "" : "\n\\ No newline at end of file\n")
            );
            (position, beforeLine, afterLine) = (start + hunk.Count, beforeLine + beforeCount, afterLine + afterCount);
        }
    }
}
