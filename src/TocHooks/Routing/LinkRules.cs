using System.Text.RegularExpressions;
using TocHooks.Pages;
using TocHooks.Trees;

namespace TocHooks.Routing;

/// <summary>How one renderer reads URLs. The code that checks and fixes links knows renderers only through this.</summary>
internal abstract record LinkRules
{
    /// <summary>Whether the renderer shows a page as GitHub does, whatever site builds it too.</summary>
    public virtual bool ShowsSources => false;

    /// <summary>The file that a link's path leads to. The path is not empty.</summary>
    public abstract Target Locate(LocalLink link, Origin from);

    /// <summary>Ways to write a path, the likeliest first. The caller takes one that resolves, in the old URL's style.</summary>
    public abstract IEnumerable<string> Spellings(string path, LocalLink old, Origin from);

    /// <summary>The form in which pages link to each other here. A link within a page takes it when its section moves away.</summary>
    public virtual LinkForm FormOfSourceLinks(Origin from) => LinkForm.FromPage;

    /// <summary>Whether a page is shown where its relative links can be followed.</summary>
    public virtual bool ChecksLinksIn(string page) => true;

    /// <summary>Whether a URL is one to check.</summary>
    public virtual bool IsLocal(PageLink link) => LocalLink.IsLocal(link);

    /// <summary>A page's links, with those in the renderer's own syntax.</summary>
    public virtual IEnumerable<PageLink> LinksIn(ParsedText page, string path) => page.Body.Links;

    /// <summary>The ids that the renderer gives a page besides those of its headings and tags.</summary>
    public virtual IEnumerable<string> IdsIn(ParsedText page) => [];

    /// <summary>Whether the site makes ids by a rule that is not known, so that a page may have any.</summary>
    public virtual bool HasUnknownIds => false;

    /// <summary>Whether an id is of a kind that the renderer makes although no text shows it.</summary>
    public virtual bool MayMake(string id) => false;

    /// <summary>What a page pulls in, in a form for <see cref="Included"/>.</summary>
    public virtual IEnumerable<string> IncludesIn(ParsedText page) => [];

    /// <summary>Whether an included file's text is pasted as it is, so that its links start from the page that includes it.</summary>
    public virtual bool PastesIncludes => true;

    /// <summary>The files that lend a page their ids. Null stands for one that cannot be read, and may have any.</summary>
    public virtual IEnumerable<string?> Included(string include, Origin from) => [null];

    /// <summary>The matches of a pattern outside code and comments.</summary>
    protected static IEnumerable<Match> Outside(Regex pattern, ParsedText page) =>
        pattern.Matches(page.Source.Text).Where(match => page.IsProse(match.Index));

    /// <summary>A link from a match that has the groups <c>path</c> and, perhaps, <c>closer</c> and <c>fragment</c>.</summary>
    protected static PageLink Literal(Match match, LinkKind kind)
    {
        var (path, closer, fragment) = (match.Groups["path"], match.Groups["closer"], match.Groups["fragment"]);
        var end = fragment.Success ? fragment.Index + fragment.Length : path.Index + path.Length;
        return new PageLink(path.Value + fragment.Value, LinkSyntax.Literal, match.Index, path.Index..end, match.Index..match.Index)
        {
            Kind = kind,
            Closer = fragment.Success ? closer.Value : "",
        };
    }
}
