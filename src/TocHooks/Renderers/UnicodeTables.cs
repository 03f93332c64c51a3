using System.Globalization;
using System.Text;

namespace TocHooks.Renderers;

/// <summary>
/// Unicode facts that .NET would ask ICU for, so that a build in MSBuild and the native binary agree.
/// <c>tests/peers/unicode-tables.mjs</c> writes the file that they are read from.
/// </summary>
internal static class UnicodeTables
{
    private static readonly string[] Lines = ReadLines();

    public static Rune Lower(Rune rune) => LowerCase.Table.TryGetValue(rune.Value, out var lower) ? new Rune(Hex(lower)) : rune;

    /// <summary>What is left of the NFKD form once all but ASCII is deleted.</summary>
    public static string AsciiPart(Rune rune) =>
        rune.IsAscii ? rune.ToString() : string.Concat(Decompose(rune).Where(char.IsAscii));

    /// <summary>The NFKD form of one character.</summary>
    public static string Decompose(Rune rune)
    {
        // Hangul syllables decompose by arithmetic.
        var syllable = rune.Value - 0xAC00;
        if (syllable is >= 0 and < 11172)
        {
            var initial = (char)(0x1100 + (syllable / 588));
            var vowel = (char)(0x1161 + (syllable % 588 / 28));
            var final = syllable % 28;
            return final == 0 ? $"{initial}{vowel}" : $"{initial}{vowel}{(char)(0x11A7 + final)}";
        }

        if (rune.IsAscii || !Decomposed.Table.TryGetValue(rune.Value, out var bytes))
        {
            return rune.ToString();
        }

        return Encoding.UTF8.GetString(Convert.FromHexString(bytes));
    }

    public static bool IsNewerThan13(Rune rune) =>
        Array.Exists(Newer.Ranges, range => rune.Value >= range.Key && rune.Value <= range.Value);

    private static string[] ReadLines()
    {
        using var reader = new StreamReader(typeof(UnicodeTables).Assembly.GetManifestResourceStream("unicode-tables.txt")!);
        return reader.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries);
    }

    private static Dictionary<int, string> Read(string name)
    {
        var table = new Dictionary<int, string>();
        foreach (var line in Lines)
        {
            if (line.StartsWith(name + " ", StringComparison.Ordinal))
            {
                foreach (var pair in line[(name.Length + 1)..].Split(' '))
                {
                    var colon = pair.IndexOf(':');
                    table[Hex(pair[..colon])] = pair[(colon + 1)..];
                }
            }
        }

        return table;
    }

    private static int Hex(string digits) => int.Parse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    // A class each, so that a table is read only when it is needed.
    private static class LowerCase
    {
        public static readonly Dictionary<int, string> Table = Read("lower");
    }

    private static class Decomposed
    {
        public static readonly Dictionary<int, string> Table = Read("nfkd");
    }

    private static class Newer
    {
        public static readonly KeyValuePair<int, int>[] Ranges =
        [
            .. Read("newer").Select(range => KeyValuePair.Create(range.Key, Hex(range.Value))),
        ];
    }
}
