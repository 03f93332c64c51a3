using Markdig.Syntax;
using TocHooks.Documents;
using TocHooks.Renderers;
using TocHooks.Pages;
using TocHooks.Parsing;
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
        var title =
            headings is [{ Heading.Level: 1 } first, ..] && leaves.TakeWhile(leaf => leaf.LastLine() < first.Line).All(IsBanner)
                ? first
                : null;
        var contents = headings.Where((heading, i) => ContentsTitles.Has(heading.Text) && IsEmpty(i)).FirstOrDefault();
        ListedTitle =
            title != contents && headings.Count(heading => heading.Heading.Level == 1 && heading != contents) > 1 ? title : null;
        Line = (contents, title, headings) switch
        {
            (not null, _, _) => Below(contents),
            (_, not null, _) => BelowBadges(title),
            (_, _, [var heading, ..]) => Above(heading),
            _ => BelowImports(),
        };
    }

    /// <summary>The line that the markers go before.</summary>
    public int Line { get; }

    /// <summary>The title above the markers, where it is one H1 of several and so belongs in the list.</summary>
    public AnchoredHeading? ListedTitle { get; }

    private SourceText Source => parsed.Source;

    private bool IsInObsidianComment(LeafBlock leaf) =>
        parsed.ObsidianComments.Contains(leaf.LastLine()) || Source[leaf.Line].StartsWith("%%");

    private bool IsEmpty(int place)
    {
        var (start, next) = (Below(headings[place]), headings.ElementAtOrDefault(place + 1));
        return next is not null
            && leaves
                .Where(leaf => leaf.FirstLine() >= start && leaf.LastLine() < next.Line)
                .All(leaf => leaf is not ParagraphBlock && IsBanner(leaf));
    }

    // Images, tags, comments and rules. Raw HTML at the top of a page is its banner, whatever it says.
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
        var text = leaf is { Parent: MarkdownDocument } and (ParagraphBlock or HtmlBlock) ? leaf.Lines.ToString() : null;
        if (text is null || text.Length > Limits.HeadingBytes)
        {
            return null;
        }

        return leaf is HtmlBlock ? Html.Pieces(text) : parsed.Inlines.Read(text, leaf.Line);
    }

    // kramdown's attribute line must stay with its heading.
    private int Below(AnchoredHeading heading)
    {
        var leaf = parsed.LeafAt(heading.Line)!;
        return leaf.LastLine() + (heading.Heading.AttributeLine is not null && leaf is HeadingBlock ? 2 : 1);
    }

    private int BelowBadges(AnchoredHeading title)
    {
        var (line, open) = (Below(title), 0);
        var next = headings.Count > 1 ? headings[1].Line : int.MaxValue;
        var followsBadges = false;
        foreach (var leaf in leaves.TakeWhile(leaf => leaf.LastLine() < next))
        {
            // A title that is centred in a wrapper takes all of it along.
            var wasOpen = open > 0;
            open += leaf is HtmlBlock ? PiecesOf(leaf)?.Sum(Nesting) ?? 0 : 0;
            var isComment = leaf is HtmlBlock { Type: HtmlBlockType.Comment };
            if (leaf.LastLine() < line || (wasOpen && open > 0))
            {
                continue;
            }

            if (!wasOpen && !isComment && !IsBadges(leaf))
            {
                break;
            }

            // Comments count only round badges, as those of a badge generator do.
            if (!isComment || (followsBadges && leaf.Line == line))
            {
                line = leaf.LastLine() + 1;
            }

            followsBadges = !isComment;
        }

        return line;
    }

    private static int Nesting(Piece piece) =>
        piece.Kind == PieceKind.Tag && Html.Name(piece.Markdown) is "div" or "center"
            ? (Html.IsClosing(piece.Markdown) ? -1 : 1)
            : 0;

    // A heading's anchor and its omit comment stay with it.
    private int Above(AnchoredHeading heading)
    {
        var line = parsed.LeafAt(heading.Line)!.FirstLine();
        var above = Source.TextAbove(line);
        while (
            above >= parsed.BodyStart
            && parsed.LeafAt(above)?.Line == above
            && BelongsToNextHeading(Source[above].Trim().ToString())
        )
        {
            (line, above) = (above, Source.TextAbove(above));
        }

        return above < parsed.BodyStart ? parsed.BodyStart : above + 1;
    }

    private static bool BelongsToNextHeading(string line) =>
        Comments.OmitsHeading(line)
        || (
            line is ['<', .., '>']
            && Html.Pieces(line) is [var tag, ..] pieces
            && RawHeadings.AnchorsOf(tag.Markdown).Any()
            && Piece.Visible(pieces).Length == 0
        );

    private int BelowImports() =>
        leaves.TakeWhile(leaf => leaf is MdxBlockParser.Script { IsModule: true }).LastOrDefault()?.LastLine() + 1
        ?? parsed.BodyStart;
}
