namespace TocHooks.Text;

/// <summary>Narrows many items down to the few that are worth comparing with another, so that comparing all takes linear time.</summary>
/// <param name="items">The items.</param>
/// <param name="keysOf">Hashes of an item's parts, such as its words or lines.</param>
internal sealed class RareKeyIndex<T>(IReadOnlyList<T> items, Func<T, IEnumerable<long>> keysOf)
{
    // So many can all be compared. And a key that more have says nothing of any one.
    private const int Few = 64;
    private const int MostRivals = 16;

    private ILookup<long, int> Holders =>
        field ??= items
            .SelectMany((item, place) => keysOf(item).Distinct().Select(key => (Key: key, Place: place)))
            .ToLookup(pair => pair.Key, pair => pair.Place);

    /// <summary>Those that share the most rare keys with something, in their own order.</summary>
    public IEnumerable<T> Near(IEnumerable<long> keys) =>
        items.Count <= Few
            ? items
            : keys.Select(key => Holders[key])
                .Where(holders => holders.Count() <= Few)
                .SelectMany(holders => holders)
                .CountBy(place => place)
                .OrderByDescending(shared => shared.Value)
                .ThenBy(shared => shared.Key)
                .Take(MostRivals)
                .Select(shared => shared.Key)
                .Order()
                .Select(place => items[place]);
}
