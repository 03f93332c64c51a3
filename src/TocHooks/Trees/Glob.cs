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
        var open = close < 0 ? -1 : pattern.LastIndexOf('{', close);
        return open < 0 || !pattern.AsSpan(open..close).Contains(',')
            ? [new Glob(pattern, ignoresCase)]
            :
            [
                .. pattern[(open + 1)..close]
                    .Split(',')
                    .SelectMany(choice => WithBraces(pattern[..open] + choice + pattern[(close + 1)..], ignoresCase)),
            ];
    }

    public bool IsMatch(string path) =>
        segments is [not "**" and var only] && !path.Contains('/') ? MatchesName(only, path) : IsMatch(path.Split('/'));

    /// <summary>False if nothing inside the folder can match.</summary>
    public bool MayMatchIn(string folder)
    {
        var names = folder.Split('/');
        var literal = Array.IndexOf(segments, "**") is >= 0 and var star ? Math.Min(star, names.Length) : names.Length;
        return literal < segments.Length && Enumerable.Range(0, literal).All(i => MatchesName(segments[i], names[i]));
    }

    private bool MatchesName(string pattern, string name)
    {
        var (p, n, star, resume) = (0, 0, -1, 0);
        while (n < name.Length)
        {
            if (p < pattern.Length && pattern[p] == '*')
            {
                (star, resume) = (++p, n);
            }
            else if (p < pattern.Length && MatchedLength(pattern.AsSpan(p), name[n]) is > 0 and var length)
            {
                (p, n) = (p + length, n + 1);
            }
            else if (star < 0)
            {
                return false;
            }
            else
            {
                (p, n) = (star, ++resume);
            }
        }

        return !pattern.AsSpan(p).ContainsAnyExcept('*');
    }

    /// <summary>The length of the pattern's first element if it matches the character, else 0.</summary>
    private int MatchedLength(ReadOnlySpan<char> pattern, char c)
    {
        bool Is(char other) => other == c || (ignoresCase && char.ToUpperInvariant(other) == char.ToUpperInvariant(c));

        bool IsBetween(char low, char high) =>
            char.IsBetween(c, low, high)
            || (
                ignoresCase
                && (char.IsBetween(char.ToLowerInvariant(c), low, high) || char.IsBetween(char.ToUpperInvariant(c), low, high))
            );

        if (pattern[0] != '[')
        {
            return pattern is ['\\', var escaped, ..] ? (Is(escaped) ? 2 : 0)
                : pattern[0] == '?' || Is(pattern[0]) ? 1
                : 0;
        }

        var isNegated = pattern is [_, '!' or '^', ..];
        var (first, found) = (isNegated ? 2 : 1, false);
        for (var i = first; i < pattern.Length; i++)
        {
            if (pattern[i] == ']' && i > first)
            {
                return found != isNegated ? i + 1 : 0;
            }

            i += pattern[i] == '\\' && i + 1 < pattern.Length ? 1 : 0;
            var isRange = pattern[i..] is [_, '-', not ']', ..];
            found |= isRange ? IsBetween(pattern[i], pattern[i + 2]) : Is(pattern[i]);
            i += isRange ? 2 : 0;
        }

        return 0;
    }

    private bool IsMatch(string[] names)
    {
        var (s, n, star, resume) = (0, 0, -1, 0);
        while (n < names.Length)
        {
            if (s < segments.Length && segments[s] == "**")
            {
                (star, resume) = (++s, n);
            }
            else if (s < segments.Length && MatchesName(segments[s], names[n]))
            {
                (s, n) = (s + 1, n + 1);
            }
            else if (star < 0)
            {
                return false;
            }
            else
            {
                (s, n) = (star, ++resume);
            }
        }

        return Array.TrueForAll(segments[s..], segment => segment == "**");
    }
}
