namespace TocHooks.Trees;

/// <summary>
/// A pattern over paths with <c>/</c>, by git's rules: <c>*</c>, <c>?</c>, <c>[a-z]</c>, <c>**</c> and backslash
/// escapes. The globbing library of .NET has no classes or escapes, which <c>.gitignore</c> files are full of.
/// </summary>
internal sealed class Glob
{
    private readonly bool ignoresCase;

    private readonly string[] segments;

    /// <summary>Unless told, letter case counts where the usual file system says so.</summary>
    public Glob(string pattern, bool? ignoresCase = null)
    {
        this.ignoresCase = ignoresCase ?? !OperatingSystem.IsLinux();
        // A trailing "**" matches what is inside a folder, not the folder itself.
        segments = (pattern.EndsWith("/**", StringComparison.Ordinal) ? pattern + "/*" : pattern).Split('/');
    }

    public static bool IsPattern(string text) => text.AsSpan().ContainsAny("*?[{");

    /// <summary>The globs for a pattern from the user, which also takes in all that is inside a folder it matches.</summary>
    public static Glob[] WithContents(string pattern) => [.. WithBraces(pattern), .. WithBraces(pattern + "/**")];

    /// <summary>Expands <c>{a,b}</c>, which shells know and git does not.</summary>
    public static Glob[] WithBraces(string pattern, bool? ignoresCase = null)
    {
        var close = pattern.IndexOf('}');
        var open = pattern.AsSpan(0, Math.Max(close, 0)).LastIndexOf('{');
        if (open < 0 || !pattern.AsSpan(open..close).Contains(','))
        {
            return [new Glob(pattern, ignoresCase)];
        }

        var choices = pattern[(open + 1)..close].Split(',');
        return [.. choices.SelectMany(choice => WithBraces(pattern[..open] + choice + pattern[(close + 1)..], ignoresCase))];
    }

    public bool IsMatch(string path)
    {
        if (segments is [not "**" and var only] && !path.Contains('/'))
        {
            return MatchesName(only, path);
        }

        return IsMatch(path.Split('/'));
    }

    /// <summary>False if nothing inside the folder can match.</summary>
    public bool MayMatchIn(string folder)
    {
        var names = folder.Split('/');
        for (var i = 0; i < names.Length && i < segments.Length; i++)
        {
            if (segments[i] == "**")
            {
                return true;
            }

            if (!MatchesName(segments[i], names[i]))
            {
                return false;
            }
        }

        return names.Length < segments.Length;
    }

    // After a mismatch, the last star takes one more character, and the match goes on from there.
    private bool MatchesName(string pattern, string name)
    {
        var inPattern = 0;
        var inName = 0;
        var afterStar = -1;
        var takenByStar = 0;
        while (inName < name.Length)
        {
            var rest = pattern.AsSpan(inPattern);
            if (rest is ['*', ..])
            {
                inPattern++;
                afterStar = inPattern;
                takenByStar = inName;
            }
            else if (MatchedLength(rest, name[inName]) is > 0 and var length)
            {
                inPattern += length;
                inName++;
            }
            else if (afterStar < 0)
            {
                return false;
            }
            else
            {
                takenByStar++;
                inPattern = afterStar;
                inName = takenByStar;
            }
        }

        return !pattern.AsSpan(inPattern).ContainsAnyExcept('*');
    }

    /// <summary>The length of the pattern's first element if it matches the character, else 0.</summary>
    private int MatchedLength(ReadOnlySpan<char> pattern, char c) =>
        pattern switch
        {
            [] => 0,
            ['?', ..] => 1,
            ['[', ..] => MatchedClassLength(pattern, c),
            ['\\', var escaped, ..] => IsSame(c, escaped) ? 2 : 0,
            [var literal, ..] => IsSame(c, literal) ? 1 : 0,
        };

    // A class is like [a-z_] or [!0-9]. A closing bracket in its first place is an ordinary character.
    private int MatchedClassLength(ReadOnlySpan<char> pattern, char c)
    {
        var isNegated = pattern is [_, '!' or '^', ..];
        var first = isNegated ? 2 : 1;
        var found = false;
        for (var i = first; i < pattern.Length; i++)
        {
            if (pattern[i] == ']' && i > first)
            {
                return found != isNegated ? i + 1 : 0;
            }

            if (pattern[i..] is ['\\', _, ..])
            {
                i++;
            }

            if (pattern[i..] is [var low, '-', not ']' and var high, ..])
            {
                found |= IsBetween(c, low, high);
                i += 2;
            }
            else
            {
                found |= IsSame(c, pattern[i]);
            }
        }

        return 0;
    }

    private bool IsSame(char c, char other) => c == other || (ignoresCase && char.ToUpperInvariant(c) == char.ToUpperInvariant(other));

    private bool IsBetween(char c, char low, char high) =>
        char.IsBetween(c, low, high)
        || (ignoresCase && (char.IsBetween(char.ToLowerInvariant(c), low, high) || char.IsBetween(char.ToUpperInvariant(c), low, high)));

    // This works as MatchesName does, with segments for characters and "**" for the star.
    private bool IsMatch(string[] names)
    {
        var inPattern = 0;
        var inPath = 0;
        var afterStar = -1;
        var takenByStar = 0;
        while (inPath < names.Length)
        {
            var hasSegment = inPattern < segments.Length;
            if (hasSegment && segments[inPattern] == "**")
            {
                inPattern++;
                afterStar = inPattern;
                takenByStar = inPath;
            }
            else if (hasSegment && MatchesName(segments[inPattern], names[inPath]))
            {
                inPattern++;
                inPath++;
            }
            else if (afterStar < 0)
            {
                return false;
            }
            else
            {
                takenByStar++;
                inPattern = afterStar;
                inPath = takenByStar;
            }
        }

        return Array.TrueForAll(segments[inPattern..], segment => segment == "**");
    }
}
