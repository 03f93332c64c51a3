using System.Diagnostics;
using System.Text.RegularExpressions;
using TocHooks.Findings;

namespace TocHooks.Options;

/// <summary>
/// A user's regular expression, which cannot hang a run. It starts on the backtracking engine, which loads quickly
/// and knows every construct. If it is slow there, it moves to the linear engine, or is refused if it cannot.
/// </summary>
internal sealed class UserPattern
{
    private static readonly TimeSpan MatchTimeout = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan SlowMatch = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan SlowMatchBudget = TimeSpan.FromSeconds(3);

    private readonly string option;
    private readonly Regex backtracking;
    private readonly Lazy<Regex?> linear;
    private long slowTicks;

    private UserPattern(string option, string pattern)
    {
        this.option = option;
        backtracking = new Regex(pattern, RegexOptions.CultureInvariant, MatchTimeout);
        linear = new(() => Linear(pattern));
    }

    /// <summary>An empty pattern is none, so that a marker can switch off one that is set elsewhere.</summary>
    public static UserPattern? Of(string option, string pattern) => pattern.Length == 0 ? null : new UserPattern(option, pattern);

    public bool IsMatch(string text, int line) => Run(regex => regex.IsMatch(text), line);

    public Match[] Matches(string text, int line) => Run(regex => regex.Matches(text).ToArray(), line);

    private static Regex? Linear(string pattern)
    {
        try
        {
            return new Regex(pattern, RegexOptions.CultureInvariant | RegexOptions.NonBacktracking);
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }

    private T Run<T>(Func<Regex, T> search, int line)
    {
        if (Interlocked.Read(ref slowTicks) < SlowMatchBudget.Ticks)
        {
            try
            {
                var start = Stopwatch.GetTimestamp();
                var result = search(backtracking);
                var elapsed = Stopwatch.GetElapsedTime(start);
                if (elapsed > SlowMatch)
                {
                    Interlocked.Add(ref slowTicks, elapsed.Ticks);
                }

                return result;
            }
            catch (RegexMatchTimeoutException)
            {
                Interlocked.Add(ref slowTicks, SlowMatchBudget.Ticks);
            }
        }

        if (linear.Value is { } regex)
        {
            return search(regex);
        }

        throw FindingException.AtLine(
            line,
            Codes.Option,
            $"the {option} pattern {Printable.Quote(backtracking.ToString())} takes too long; simplify it, or write it without lookarounds and backreferences"
        );
    }
}
