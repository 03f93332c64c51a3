using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Routing;

namespace TocHooks.Renderers;

/// <summary>How one renderer turns headings into link fragments.</summary>
/// <param name="Name">The value of the <c>anchors</c> option.</param>
/// <param name="Slug">The fragment of a heading that is the first of its kind.</param>
/// <param name="Repeats">How later ones are told apart.</param>
internal sealed record Renderer(string Name, Func<Heading, string> Slug, Repeats Repeats)
{
    public string[] Aliases { get; init; } = [];

    /// <summary>Whether <c>&lt;h2&gt;</c> gets a fragment and counts among duplicates.</summary>
    public bool SlugsRawHeadings { get; init; }

    /// <summary>Finds the id that the author gave a heading, where the renderer honors one.</summary>
    public Func<Heading, ExplicitId?>? ExplicitId { get; init; }

    public Reserved Reserves { get; init; }

    /// <summary>A fragment that misses is tried again in lower case, and without the <c>user-content-</c> that its ids have.</summary>
    public bool RetriesAnchors { get; init; }

    public LinkRules Links { get; init; } = ForgeLinks.Default;

    public Dialect Reads { get; init; }

    /// <summary>A list nests by so many columns, whatever its bullets.</summary>
    public int? NestsBy { get; init; }

    /// <summary>An H1 counts among repeats, but gets no id.</summary>
    public bool LeavesH1Bare { get; init; }

    /// <summary>A lone <c>&lt;!-- toc --&gt;</c> is where the site puts a TOC of its own.</summary>
    public bool HasOwnPlaceholder { get; init; }

    /// <summary>Stands before every fragment.</summary>
    public string Prefix { get; init; } = "";

    /// <summary>The slug is percent-encoded already.</summary>
    public bool IsEncoded { get; init; }

    /// <summary>The ids that a browser tries for a fragment, in order.</summary>
    public string[] Tries(string fragment)
    {
        if (!RetriesAnchors)
        {
            return [fragment];
        }

        const string IdPrefix = "user-content-";
        var bare = fragment.StartsWith(IdPrefix, StringComparison.Ordinal) ? fragment[IdPrefix.Length..] : fragment;
        return [fragment, bare, bare.Lower(), IdPrefix + bare];
    }
}

/// <summary>An author's own id, and the heading without the syntax that sets it.</summary>
internal sealed record ExplicitId(string Id, Heading Rest);

internal enum Repeats
{
    /// <summary>No suffix; only the first can be reached.</summary>
    Unnumbered,

    /// <summary><c>-1</c>, <c>-2</c> and on until one is unused.</summary>
    FirstFree,

    /// <summary>The nth repeat gets <c>-n</c>, taken or not.</summary>
    Counter,

    /// <summary>While the slug is empty or taken, a trailing <c>_n</c> is added or counted up.</summary>
    Underscore,

    /// <summary>The names of parent headings go in front.</summary>
    ByParent,
}

/// <summary>Which names a heading with an explicit id takes from the others.</summary>
internal enum Reserved
{
    Nothing,
    ItsIdFromThereOn,
    ItsIdEverywhere,
    ItsOwnSlug,
}
