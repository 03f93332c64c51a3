namespace TocHooks.Text;

/// <summary>How alike two names are written.</summary>
internal static class Likeness
{
    private const int LongestCompared = 64;
    private const int LongWord = 8;

    // A share of words is at most 1, so this beats them all.
    private const double SameLettersScore = 2;

    /// <summary>The letters and digits alone, in lower case.</summary>
    public static string LettersAndDigits(string text)
    {
        var kept = text.Length <= 256 ? stackalloc char[text.Length] : new char[text.Length];
        var length = 0;
        foreach (var c in text)
        {
            if (char.IsLetterOrDigit(c))
            {
                kept[length++] = char.ToLowerInvariant(c);
            }
        }

        return new string(kept[..length]);
    }

    /// <summary>Whether one name holds the other, or half of it would stay as it is.</summary>
    public static bool AreAlike(string first, string second)
    {
        var one = LettersAndDigits(first);
        var other = LettersAndDigits(second);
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
        var letters = LettersAndDigits(name);
        double Score(string other) => LettersAndDigits(other) == letters ? SameLettersScore : ShareOfWords(words, WordsOf(other));

        return OnlyBest(candidates, candidate => Score(nameOf(candidate)));
    }

    /// <summary>The candidate with the highest score above 0, unless another has the same.</summary>
    public static T? OnlyBest<T>(IEnumerable<T> candidates, Func<T, double> score)
        where T : class
    {
        var best = candidates.GroupBy(score).MaxBy(alike => alike.Key);
        if (best is not { Key: > 0 } || best.Count() > 1)
        {
            return null;
        }

        return best.First();
    }

    /// <summary>The candidate that the word is a typo or a part of, if any.</summary>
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
                var byChanging = c == to[i - 1] ? diagonal : diagonal + 1;
                var byAddingOrRemoving = Math.Min(row[i], row[i - 1]) + 1;
                diagonal = row[i];
                row[i] = Math.Min(byChanging, byAddingOrRemoving);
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

    // Gives 0 where the two names have too little in common.
    private static double ShareOfWords(string[] words, string[] others)
    {
        var shared = words.Count(word => Array.Exists(others, other => IsSameWord(word, other)));
        if (shared == 0 || !SharesEnough(words, others, shared))
        {
            return 0;
        }

        return (double)shared / Math.Max(words.Length, others.Length);
    }

    private static bool SharesEnough(string[] words, string[] others, int shared)
    {
        if (shared == words.Length)
        {
            // One short word says little, unless the other name starts with it.
            var isTelling = shared > 1 || words[0].Length >= LongWord || IsSameWord(words[0], others[0]);
            return isTelling && 4 * shared >= others.Length;
        }

        // "Step 2" is not "Step 3", however many other words they share.
        var hasOtherNumber = others.Any(IsNumber) && words.Any(word => IsNumber(word) && !others.Contains(word));
        return !hasOtherNumber && 4 * shared >= 3 * Math.Max(words.Length, others.Length);
    }

    private static bool IsNumber(string word) => char.IsDigit(word[0]);

    private static string[] WordsOf(string name)
    {
        Span<char> spaced = stackalloc char[Math.Min(name.Length, 4 * LongestCompared)];
        for (var i = 0; i < spaced.Length; i++)
        {
            spaced[i] = char.IsLetterOrDigit(name[i]) ? char.ToLowerInvariant(name[i]) : ' ';
        }

        return new string(spaced).Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    // A word of four letters or more may have another ending, or a typo.
    private static bool IsSameWord(string one, string other)
    {
        if (one == other)
        {
            return true;
        }

        var shorter = Math.Min(one.Length, other.Length);
        var mostEdits = shorter >= LongWord ? 2 : 1;
        return shorter >= 4 && one[0] == other[0] && one.All(char.IsLetter) && Distance(one, other) <= mostEdits;
    }
}
