namespace TocHooks.Text;

/// <summary>
/// Lines up two rows of keys by patience diff. It takes n log n time, where a minimal diff would be quadratic on a
/// long list that has changed throughout.
/// </summary>
internal sealed class Alignment
{
    private const int MostRounds = 4;

    private readonly string[] left;
    private readonly string[] right;
    private readonly int[] partners;

    private Alignment(string[] left, string[] right)
    {
        this.left = left;
        this.right = right;
        partners = new int[right.Length];
        Array.Fill(partners, -1);
    }

    /// <summary>For each key on the right, the place of its partner on the left, or -1. Partners rise.</summary>
    /// <param name="left">The old keys.</param>
    /// <param name="right">The new keys.</param>
    /// <param name="isSure">Pairs to take first at both ends, where equal keys leave a choice.</param>
    public static int[] Of(string[] left, string[] right, Func<int, int, bool>? isSure = null)
    {
        var alignment = new Alignment(left, right);
        var window = new Window(0, left.Length, 0, right.Length);
        alignment.Align(isSure is null ? window : alignment.Trim(window, isSure), MostRounds);
        return alignment.partners;
    }

    // Finds the longest increasing subsequence of the left places, by patience sorting.
    private static List<int[]> LongestRise(List<int[]> pairs)
    {
        var tops = new List<int>();
        var topLefts = new List<int>();
        var previous = new int[pairs.Count];
        for (var i = 0; i < pairs.Count; i++)
        {
            var pile = ~topLefts.BinarySearch(pairs[i][0]);
            previous[i] = pile > 0 ? tops[pile - 1] : -1;
            if (pile == tops.Count)
            {
                tops.Add(0);
                topLefts.Add(0);
            }

            tops[pile] = i;
            topLefts[pile] = pairs[i][0];
        }

        var rise = new List<int[]>();
        for (var i = tops.LastOrDefault(-1); i >= 0; i = previous[i])
        {
            rise.Add(pairs[i]);
        }

        rise.Reverse();
        return rise;
    }

    private static Dictionary<string, int> PlacesOfUnique(string[] keys, int start, int end)
    {
        var places = new Dictionary<string, int>(StringComparer.Ordinal);
        for (var i = start; i < end; i++)
        {
            places[keys[i]] = places.ContainsKey(keys[i]) ? -1 : i;
        }

        return places;
    }

    private void Align(Window window, int rounds)
    {
        var (leftStart, leftEnd, rightStart, rightEnd) = Trim(window, (l, r) => left[l] == right[r]);
        if (rounds == 0 || leftStart == leftEnd || rightStart == rightEnd)
        {
            return;
        }

        var lefts = PlacesOfUnique(left, leftStart, leftEnd);
        var rights = PlacesOfUnique(right, rightStart, rightEnd);
        var pairs = new List<int[]>();
        for (var r = rightStart; r < rightEnd; r++)
        {
            if (rights[right[r]] == r && lefts.GetValueOrDefault(right[r], -1) is >= 0 and var l)
            {
                pairs.Add([l, r]);
            }
        }

        foreach (var pair in LongestRise(pairs))
        {
            partners[pair[1]] = pair[0];
            Align(new Window(leftStart, pair[0], rightStart, pair[1]), rounds - 1);
            leftStart = pair[0] + 1;
            rightStart = pair[1] + 1;
        }

        if (pairs.Count > 0)
        {
            Align(new Window(leftStart, leftEnd, rightStart, rightEnd), rounds - 1);
        }
    }

    private Window Trim(Window window, Func<int, int, bool> match)
    {
        var (leftStart, leftEnd, rightStart, rightEnd) = window;
        while (leftStart < leftEnd && rightStart < rightEnd && match(leftStart, rightStart))
        {
            partners[rightStart++] = leftStart++;
        }

        while (leftStart < leftEnd && rightStart < rightEnd && match(leftEnd - 1, rightEnd - 1))
        {
            partners[--rightEnd] = --leftEnd;
        }

        return new Window(leftStart, leftEnd, rightStart, rightEnd);
    }

    private sealed record Window(int LeftStart, int LeftEnd, int RightStart, int RightEnd);
}
