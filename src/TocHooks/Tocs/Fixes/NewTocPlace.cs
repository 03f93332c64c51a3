using Markdig.Syntax;
using TocHooks.Documents;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Renderers;
using TocHooks.Text;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Fixes;

/// <summary>Where a maintainer would put a new TOC.</summary>
internal sealed class NewTocPlace
{
    private readonly ParsedText parsed;
    private readonly List<LeafBlock> leaves;
    private readonly List<AnchoredHeading> headings;

    public NewTocPlace(Document document)
    {
        parsed = document.ParsedInFull(document.Rendering.Dialect);
        leaves = parsed.Leaves.FindAll(leaf => document.Rendering.Renderer != RendererTable.Obsidian || !IsInObsidianComment(leaf));
        headings = document.Anchors.Headings.FindAll(heading => !heading.Heading.IsNested);
        var title = FindTitle();
        var contents = headings.Where((heading, i) => ContentsTitles.Has(heading.Text) && HasEmptySection(i)).FirstOrDefault();
        var hasSeveralH1s = headings.Count(heading => heading.Heading.Level == 1 && heading != contents) > 1;
        if (hasSeveralH1s && title != contents)
        {
            ListedTitle = title;
        }

        Line = ChooseLine(contents, title);
    }

    /// <summary>The line that the markers go before.</summary>
    public int Line { get; }

    /// <summary>The title above the markers, where it is one H1 of several and so belongs in the list.</summary>
    public AnchoredHeading? ListedTitle { get; }

    private SourceText Source => parsed.Source;

    private bool IsInObsidianComment(LeafBlock leaf) =>
        parsed.ObsidianComments.Contains(leaf.LastLine()) || Source[leaf.Line].StartsWith("%%");

    // The title is an H1 that has nothing but a banner above it.
    private AnchoredHeading? FindTitle()
    {
        if (headings is not [{ Heading.Level: 1 } first, ..])
        {
            return null;
        }

        return leaves.TakeWhile(leaf => leaf.LastLine() < first.Line).All(IsBanner) ? first : null;
    }

    private int ChooseLine(AnchoredHeading? contents, AnchoredHeading? title)
    {
        if (contents is not null)
        {
            return Below(contents);
        }

        if (title is not null)
        {
            return BelowBadges(title);
        }

        return headings is [var first, ..] ? Above(first) : BelowImports();
    }

    private bool HasEmptySection(int index)
    {
        var start = Below(headings[index]);
        var next = headings.ElementAtOrDefault(index + 1);
        return next is not null
            && leaves
                .Where(leaf => leaf.FirstLine() >= start && leaf.LastLine() < next.Line)
                .All(leaf => leaf is not ParagraphBlock && IsBanner(leaf));
    }

    // A banner is made of images, tags, comments and rules. Raw HTML at the top of a page is its banner, whatever it says.
    private bool IsBanner(LeafBlock leaf) =>
        leaf is HtmlBlock or ThematicBreakBlock or MdxBlockParser.Script || ShowsNoText(leaf);

    private bool ShowsNoText(LeafBlock leaf) => PiecesOf(leaf) is { } pieces && !Piece.Visible(pieces).Any(char.IsLetterOrDigit);

    private bool IsBadges(LeafBlock leaf) =>
        ShowsNoText(leaf)
        && Array.Exists(PiecesOf(leaf)!, piece =>
            piece.Kind == PieceKind.Image || (piece.Kind == PieceKind.Tag && Html.Name(piece.Markdown) == "img")
        );

    private Piece[]? PiecesOf(LeafBlock leaf)
    {
        if (leaf.Parent is not MarkdownDocument || leaf is not (ParagraphBlock or HtmlBlock))
        {
            return null;
        }

        var text = leaf.Lines.ToString();
        if (text.Length > Limits.HeadingBytes)
        {
            return null;
        }

        return leaf is HtmlBlock ? Html.Pieces(text) : parsed.Inlines.Read(text, leaf.Line);
    }

    // kramdown's attribute line must stay with its heading.
    private int Below(AnchoredHeading heading)
    {
        var leaf = parsed.LeafAt(heading.Line)!;
        var hasAttributeLine = heading.Heading.AttributeLine is not null && leaf is HeadingBlock;
        return leaf.LastLine() + (hasAttributeLine ? 2 : 1);
    }

    private int BelowBadges(AnchoredHeading title)
    {
        var line = Below(title);
        var openWrappers = 0;
        var next = headings.ElementAtOrDefault(1)?.Line ?? int.MaxValue;
        var followsBadges = false;
        foreach (var leaf in leaves.TakeWhile(leaf => leaf.LastLine() < next))
        {
            // If the title is centered in a wrapper such as <div>, the TOC goes below the whole wrapper.
            var wasOpen = openWrappers > 0;
            if (leaf is HtmlBlock && PiecesOf(leaf) is { } pieces)
            {
                openWrappers += pieces.Sum(WrappersOpenedBy);
            }

            var isComment = leaf is HtmlBlock { Type: HtmlBlockType.Comment };
            if (leaf.LastLine() < line || (wasOpen && openWrappers > 0))
            {
                continue;
            }

            if (!wasOpen && !isComment && !IsBadges(leaf))
            {
                break;
            }

            // A comment stays above the TOC only if it is around badges, as those of a badge generator are.
            if (!isComment || (followsBadges && leaf.Line == line))
            {
                line = leaf.LastLine() + 1;
            }

            followsBadges = !isComment;
        }

        return line;
    }

    private static int WrappersOpenedBy(Piece piece)
    {
        if (piece.Kind != PieceKind.Tag || Html.Name(piece.Markdown) is not ("div" or "center"))
        {
            return 0;
        }

        return Html.IsClosing(piece.Markdown) ? -1 : 1;
    }

    // A heading's anchor and its omit comment stay with it.
    private int Above(AnchoredHeading heading)
    {
        var above = Source.TextAbove(parsed.LeafAt(heading.Line)!.FirstLine());
        while (
            above >= parsed.BodyStart
            && parsed.LeafAt(above)?.Line == above
            && BelongsToNextHeading(Source[above].Trim().ToString())
        )
        {
            above = Source.TextAbove(above);
        }

        return Math.Max(parsed.BodyStart, above + 1);
    }

    private static bool BelongsToNextHeading(string line) => Comments.OmitsHeading(line) || IsEmptyAnchor(line);

    // An example is <a name="usage"></a>.
    private static bool IsEmptyAnchor(string line) =>
        line is ['<', .., '>']
        && Html.Pieces(line) is [var tag, ..] pieces
        && RawHeadings.AnchorsOf(tag.Markdown).Any()
        && Piece.Visible(pieces).Length == 0;

    private int BelowImports()
    {
        var lastImport = leaves.TakeWhile(leaf => leaf is MdxBlockParser.Script { IsModule: true }).LastOrDefault();
        return lastImport is null ? parsed.BodyStart : lastImport.LastLine() + 1;
    }
}
