using System.Numerics;
using System.Text;
using TocHooks.Pages;
using TocHooks.Text;

namespace TocHooks.Renderers;

/// <summary>Writes and follows Obsidian's links, which repeat a heading's text and have no slug.</summary>
internal sealed class ObsidianLinks
{
    private readonly List<Heading> headings;
    private readonly string[] keys;

    // The places of the headings with one key and level, in order.
    private readonly Dictionary<string, List<int>> places = new(StringComparer.Ordinal);

    public ObsidianLinks(List<Heading> headings)
    {
        this.headings = headings;
        keys = [.. headings.Select(heading => Key(heading.Source))];
        for (var i = 0; i < headings.Count; i++)
        {
            if (!headings[i].IsRaw)
            {
                var place = $"{headings[i].Level}{keys[i]}";
                places.TryAdd(place, []);
                places[place].Add(i);
            }
        }
    }

    /// <summary>A heading's source without the characters that a wikilink cannot hold.</summary>
    public static string Name(string source) =>
        Spacing.Merge(source.Replace("%%", " ").Replace(rune => rune.Value is ':' or '#' or '|' or '^' or '\\' or '[' or ']', " "));

    /// <summary>What Obsidian compares when it follows a link.</summary>
    public static string Key(string name) => Spacing.Merge(name.Lower().Replace(IsIgnoredInLinks, " "));

    private static bool IsIgnoredInLinks(Rune rune) => rune.IsAscii && !Rune.IsLetterOrDigit(rune) && rune.Value is not ('\'' or '-' or '_');

    /// <summary>The place of the heading that <c>Parent#Child</c> leads to, or -1.</summary>
    public int Follow(string path) => Follow(path.Split('#', StringSplitOptions.RemoveEmptyEntries).Select(Key));

    /// <summary>
    /// For each heading, the shortest path of its own and its parents' names that reaches it. A duplicate heading that no path
    /// reaches gets the path to the nearest duplicate heading above it.
    /// </summary>
    public IEnumerable<string> Paths()
    {
        var parents = new List<int>();
        for (var i = 0; i < headings.Count; i++)
        {
            if (headings[i].IsRaw || Name(headings[i].Source).Length == 0)
            {
                yield return "";
                continue;
            }

            parents.RemoveAll(parent => headings[parent].Level >= headings[i].Level);
            yield return string.Join('#', BestPath(i, parents).Select(place => Name(headings[place].Source)));
            parents.Add(i);
        }
    }

    private int[] BestPath(int heading, List<int> parents)
    {
        int[] best = [heading];
        var reached = Follow([keys[heading]]);
        if (reached == heading)
        {
            return best;
        }

        // Each bit chooses a parent, and bit 0 is the nearest. So paths come by length, and then by nearness.
        var choices = Enumerable.Range(1, (1 << parents.Count) - 1).OrderBy(bits => BitOperations.PopCount((uint)bits));
        foreach (var choice in choices)
        {
            int[] path = [.. parents.Where((_, index) => (choice & (1 << (parents.Count - 1 - index))) != 0), heading];
            var target = Follow(path.Select(place => keys[place]));
            if (target > reached && target <= heading)
            {
                best = path;
                reached = target;
            }
        }

        return best;
    }

    // Each part matches the next heading of its name that is deeper than the last match.
    private int Follow(IEnumerable<string> path)
    {
        var current = -1;
        foreach (var key in path)
        {
            var next = int.MaxValue;
            for (var level = current < 0 ? 1 : headings[current].Level + 1; level <= 6; level++)
            {
                var candidates = places.GetValueOrDefault($"{level}{key}") ?? [];
                var index = ~candidates.BinarySearch(current);
                if (index < candidates.Count)
                {
                    next = Math.Min(next, candidates[index]);
                }
            }

            if (next == int.MaxValue)
            {
                return -1;
            }

            current = next;
        }

        return current;
    }
}
