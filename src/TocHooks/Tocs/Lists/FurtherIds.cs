using TocHooks.Pages;

namespace TocHooks.Tocs.Lists;

/// <summary>The ids that a site gives a page through attributes, tabs and includes. They are read only for a link that misses.</summary>
internal sealed class FurtherIds(ParsedText page, TocOptions options)
{
    private HashSet<string> Written => field ??= [.. options.LinkRules.IdsIn(page).Except(IdsOfHeadings)];

    // Whether a heading's own attribute counts is for its host to say, and one in a comment or a sample never does.
    private IEnumerable<string> IdsOfHeadings =>
        Enumerable
            .Range(0, page.Source.LineCount)
            .Where(line => page.Source[line].TrimStart(" \t><!-").StartsWith('#'))
            .Select(line => page.Source[line].ToString())
            .Concat(page.Headings.Select(heading => heading.Source))
            .SelectMany(heading => heading.Split('#').Skip(1), (_, rest) => rest.Split(' ', '}')[0]);

    private string[] Includes => field ??= [.. options.LinkRules.IncludesIn(page).Distinct()];

    /// <summary>Null where the page includes something that cannot be read.</summary>
    public bool? Has(string id) =>
        Written.Contains(id) ? true
        : Includes.Length == 0 ? false
        : options.PageSource?.Lends(Includes, id, options);
}
