namespace TocHooks.Text;

/// <summary>How alike two names are spelt.</summary>
internal static class Likeness
{
    private const int LongestCompared = 64;

    /// <summary>The letters and digits alone, in lower case.</summary>
    public static string Essence(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Whether one name holds the other, or half of it would stay as it is.</summary>
    public static bool AreAlike(string first, string second)
    {
        var (one, other) = (Essence(first), Essence(second));
        var holds = Math.Min(one.Length, other.Length) > 2 && (one.Contains(other) || other.Contains(one));
        return holds || 2 * Distance(one, other) <= Math.Min(LongestCompared, Math.Max(one.Length, other.Length));
    }

    public static string? Nearest(string word, IEnumerable<string> candidates) =>
        candidates.MinBy(candidate => Distance(word.ToLowerInvariant(), candidate.ToLowerInvariant()));

    /// <summary>The candidate that the word is a slip or a part of, if any.</summary>
    public static string? NearMiss(string word, IEnumerable<string> candidates)
    {
        var typed = Essence(word);
        bool IsNear(string known) =>
            Distance(typed, known) <= Math.Min(3, (known.Length + 1) / 3) || (typed.Length >= 3 && known.Contains(typed));

        return Nearest(word, candidates.Where(candidate => typed.Length > 1 && IsNear(Essence(candidate))));
    }

    /// <summary>How many characters must be added, removed or changed.</summary>
    public static int Distance(string from, string to)
    {
        to = to[..Math.Min(to.Length, LongestCompared)];
        Span<int> row = stackalloc int[to.Length + 1];
        for (var i = 0; i < row.Length; i++)
        {
            row[i] = i;
        }

        foreach (var c in from.AsSpan(0, Math.Min(from.Length, LongestCompared)))
        {
            var diagonal = row[0]++;
            for (var i = 1; i <= to.Length; i++)
            {
                (diagonal, row[i]) = (row[i], Math.Min(Math.Min(row[i], row[i - 1]) + 1, diagonal + (c == to[i - 1] ? 0 : 1)));
            }
        }

        return row[^1];
    }

    /// <summary>A hash that is the same in every run.</summary>
    public static long KeyOf(ReadOnlySpan<char> text)
    {
        var key = 0L;
        foreach (var c in text)
        {
            key = unchecked((key * 1_000_003) + c);
        }

        return key;
    }

    /// <summary>Keys of which two names that are spelt alike share some.</summary>
    public static IEnumerable<long> KeysOf(string name)
    {
        const int Run = 4;
        var spelt = $"^{Essence(name)}$";
        return Enumerable.Range(0, Math.Clamp(spelt.Length - Run + 1, 0, LongestCompared)).Select(i => KeyOf(spelt.AsSpan(i, Run)));
    }
}
