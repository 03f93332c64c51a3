using System.Globalization;

namespace TocHooks.Renderers;

/// <summary>The anchors that one page has given out. Each repeat takes constant time, however many came before.</summary>
internal sealed class SlugRegistry(Repeats repeats, int capacity = 0)
{
    private readonly Dictionary<string, int> repeatsOf = new(capacity, StringComparer.Ordinal);

    public void Reserve(string id) => repeatsOf.TryAdd(id, 0);

    public string Claim(string slug)
    {
        var isFirst = repeatsOf.TryAdd(slug, 0) && !(repeats == Repeats.Underscore && slug.Length == 0);
        if (isFirst || repeats is Repeats.Unnumbered or Repeats.ByParent)
        {
            return slug;
        }

        var (stem, offset) = repeats == Repeats.Underscore ? SplitNumber(slug) : (slug + "-", 0);
        while (true)
        {
            var numbered = stem + (offset + ++repeatsOf[slug]).ToString(CultureInfo.InvariantCulture);
            if (repeats == Repeats.Counter || repeatsOf.TryAdd(numbered, 0))
            {
                return numbered;
            }
        }
    }

    private static (string Stem, long Number) SplitNumber(string slug)
    {
        var stem = slug[..(slug.LastIndexOf('_') + 1)];
        var digits = slug.AsSpan(stem.Length);
        if (stem.Length > 0 && digits.Length <= 18 && long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            return (stem, number);
        }

        return (slug + "_", 0);
    }
}
