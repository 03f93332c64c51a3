using System.Runtime.InteropServices;

namespace TocHooks.Text;

/// <summary>Narrows many items down to the few that are worth comparing with another, so that comparing all takes linear time.</summary>
/// <param name="items">The items.</param>
/// <param name="keysOf">Hashes of an item's parts, such as its words or lines.</param>
internal sealed class RareKeyIndex<T>(IReadOnlyList<T> items, Func<T, IEnumerable<long>> keysOf)
{
    // Up to this many items are all compared. A key that more items have is too common to tell them apart.
    private const int Few = 64;
    private const int MostCandidates = 16;

    private Dictionary<long, List<int>> Holders => field ??= Index();

    /// <summary>Those that share the most rare keys with something, in their own order.</summary>
    public IEnumerable<T> Near(IEnumerable<long> keys)
    {
        if (items.Count <= Few)
        {
            return items;
        }

        return keys.SelectMany(HoldersIfRare)
            .CountBy(place => place)
            .OrderByDescending(shared => shared.Value)
            .ThenBy(shared => shared.Key)
            .Take(MostCandidates)
            .Select(shared => shared.Key)
            .Order()
            .Select(place => items[place]);
    }

    private List<int> HoldersIfRare(long key) => Holders.GetValueOrDefault(key) is { Count: <= Few } holders ? holders : [];

    private Dictionary<long, List<int>> Index()
    {
        var index = new Dictionary<long, List<int>>();
        for (var place = 0; place < items.Count; place++)
        {
            foreach (var key in keysOf(items[place]))
            {
                var holders = CollectionsMarshal.GetValueRefOrAddDefault(index, key, out _) ??= [];
                if (holders.Count <= Few && (holders.Count == 0 || holders[^1] != place))
                {
                    holders.Add(place);
                }
            }
        }

        return index;
    }
}
