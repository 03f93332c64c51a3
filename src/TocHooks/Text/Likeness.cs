namespace TocHooks.Text;

/// <summary>How alike two names are written.</summary>
internal static class Likeness
{
    private const int LongestCompared = 64;
    private const int LongWord = 8;

    /// <summary>The letters and digits alone, in lower case.</summary>
    public static string LettersAndDigits(string text)
    {
        var kept = text.Length <= 256 ? stackalloc char[text.Length] : new char[text.Length];
        var length = 0;
        foreach (var c in text)
        {
            kept[length] = char.ToLowerInvariant(c);
            length += char.IsLetterOrDigit(c) ? 1 : 0;
        }

        return new string(kept[..length]);
    }

    /// <summary>Whether one name holds the other, or half of it would stay as it is.</summary>
    public static bool AreAlike(string first, string second)
    {
        var (one, other) = (LettersAndDigits(first), LettersAndDigits(second));
        var holds = Math.Min(one.Length, other.Length) > 2 && (one.Contains(other) || other.Contains(one));
        return holds || 2 * Distance(one, other) <= Math.Min(LongestCompared, Math.Max(one.Length, other.Length));
    }

    public static string? Nearest(string word, IEnumerable<string> candidates) =>
        candidates.MinBy(candidate => Distance(word.ToLowerInvariant(), candidate.ToLowerInvariant()));

    /// <summary>The one candidate that has the most of a name's words, if it has nearly all of them and not too many more.</summary>
    public static T? WithItsWords<T>(string name, IEnumerable<T> candidates, Func<T, string> nameOf)
        where T : class
    {
        var words = WordsOf(name);
        double Share(string other)
        {
            var others = WordsOf(other);
            var shared = words.Count(word => others.Exists(own => IsSameWord(word, own)));
            var keepsNumbers = words.TrueForAll(word =>
                !char.IsDigit(word[0]) || others.Contains(word) || !others.Exists(own => char.IsDigit(own[0]))
            );
            var hasAll =
                shared == words.Count
                && 4 * shared >= others.Count
                && (shared != 1 || words[0].Length >= LongWord || IsSameWord(words[0], others[0]));
            var isEnough =
                shared == words.Count ? hasAll : keepsNumbers && 4 * shared >= 3 * words.Count && 4 * shared >= 3 * others.Count;
            return LettersAndDigits(name) == LettersAndDigits(other) ? 2
                : isEnough && shared > 0 ? (double)shared / Math.Max(words.Count, others.Count)
                : 0;
        }

        return OnlyBest(candidates, candidate => Share(nameOf(candidate)));
    }

    /// <summary>The candidate with the highest score above 0, unless another has the same.</summary>
    public static T? OnlyBest<T>(IEnumerable<T> candidates, Func<T, double> score)
        where T : class =>
        candidates.GroupBy(score).MaxBy(alike => alike.Key) is { Key: > 0 } best && best.Count() == 1 ? best.First() : null;

    /// <summary>The candidate that the word is a slip or a part of, if any.</summary>
    public static string? NearMiss(string word, IEnumerable<string> candidates)
    {
        var typed = LettersAndDigits(word);
        bool IsNear(string known) =>
            Distance(typed, known) <= Math.Min(3, (known.Length + 1) / 3) || (typed.Length >= 3 && known.Contains(typed));

        return Nearest(word, candidates.Where(candidate => typed.Length > 1 && IsNear(LettersAndDigits(candidate))));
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

    /// <summary>Keys of which two names that are written alike share some.</summary>
    public static IEnumerable<long> KeysOf(string name)
    {
        const int Run = 4;
        var spelled = $"^{LettersAndDigits(name)}$";
        return Enumerable.Range(0, Math.Clamp(spelled.Length - Run + 1, 0, LongestCompared)).Select(i => KeyOf(spelled.AsSpan(i, Run)));
    }

    private static List<string> WordsOf(string name) =>
        [
            .. string.Concat(name.Take(4 * LongestCompared).Select(c => char.IsLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' '))
                .Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ];

    // A long word may have another ending, or a slip.
    private static bool IsSameWord(string one, string other) =>
        one == other
        || (
            Math.Min(one.Length, other.Length) is >= 4 and var shorter
            && one.All(char.IsLetter)
            && one[0] == other[0]
            && Distance(one, other) <= (shorter >= LongWord ? 2 : 1)
        );
}
