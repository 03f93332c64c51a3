using TocHooks.Documents;
using TocHooks.Routing;
using TocHooks.Trees;

namespace TocHooks.Resolving;

/// <summary>How the files of a tree are read. Each function takes a path in the tree.</summary>
/// <param name="OptionsFor">Gives a file's options.</param>
/// <param name="ContextFor">Gives its site and its vault.</param>
/// <param name="Decode">Also takes its bytes, and gives its text.</param>
internal sealed record Reading(Func<string, TocOptions> OptionsFor, Func<string, PageContext> ContextFor, Func<string, FileContent, string> Decode)
{
    public static ILookup<string, string> NoValues { get; } = Array.Empty<string>().ToLookup(value => value);

    /// <summary>False for a plain folder, which may be only a part of the tree that links start from.</summary>
    public bool HasKnownRoot { get; init; } = true;

    /// <summary>Gives the sites that may take a file as a page, or include it.</summary>
    public Func<string, IEnumerable<SiteLinks>> SitesAround { get; init; } = _ => [];

    /// <summary>Whether there is a sign of a site anywhere in the tree.</summary>
    public Func<bool> HasAnySite { get; init; } = () => false;

    /// <summary>Whether a vault that holds the whole tree has a note or file of some name.</summary>
    public Func<string, bool> IsInOuterVault { get; init; } = _ => false;

    /// <summary>Takes a page's text, and gives the values of its front matter by key. Throws if that cannot be parsed.</summary>
    public Func<string, ILookup<string, string>> FrontMatter { get; init; } = _ => NoValues;

    /// <summary>A list may have a page that git has not been told of, and need not.</summary>
    public bool SparesUntracked { get; init; }

    /// <summary>A commit has few pages and looks at each several times, so their whole documents are worth keeping.</summary>
    public bool KeepsDocuments { get; init; }
}
