using Markdig.Syntax;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Pages;

/// <summary>A text's blocks, headings and links. It depends on no option, and reads each part when that is first asked for.</summary>
internal sealed class ParsedText
{
    private Dictionary<string, int>? footnoteNumbers;
    private LineRanges? obsidianComments;
    private List<int>? obsidianDelimiters;

    public ParsedText(SourceText source, Dialect dialect, Detail detail)
    {
        Observer.Value?.Invoke(source.Text);

        // Any line of a note may end in a block id.
        detail = detail == Detail.Links && dialect.HasFlag(Dialect.Obsidian) ? Detail.Everything : detail;
        (Source, Dialect, Detail) = (source, dialect, detail);
        BodyStart = FrontMatter.End(source);
        Blocks = BlockReader.Read(source, BodyStart, source.LineCount, dialect, detail);
        Leaves = BlockReader.Leaves(Blocks);
        Inlines = new InlineReader(Blocks, dialect, FootnoteNumber);
    }

    /// <summary>Hears of each text that is parsed, so that a test can count them.</summary>
    public static AsyncLocal<Action<string>?> Observer { get; } = new();

    public SourceText Source { get; }

    public Dialect Dialect { get; }

    public Detail Detail { get; }

    public int BodyStart { get; }

    public MarkdownDocument Blocks { get; }

    public List<LeafBlock> Leaves { get; }

    public InlineReader Inlines { get; }

    public List<Heading> Headings => field ??= HeadingReader.Read(this);

    public PageBody Body => field ??= ReadBody();

    /// <summary>Lines that start inside an Obsidian <c>%%</c> comment.</summary>
    public LineRanges ObsidianComments => obsidianComments ??= FindObsidianComments();

    /// <summary>Lines inside a block of HTML, where the renderer reads no Markdown.</summary>
    public LineRanges RawHtml => field ??= RawHtmlRanges.In(this);

    private List<int> ObsidianDelimiters =>
        obsidianDelimiters ??= Source.Text.Contains("%%", StringComparison.Ordinal) ? [.. Prose.Find(Source, Dialect, "%%")] : [];

    public bool IsInObsidianComment(int position)
    {
        var before = ~ObsidianDelimiters.BinarySearch(position);
        return before % 2 == 1 && (before < ObsidianDelimiters.Count || StartsLine(ObsidianDelimiters[^1]));
    }

    /// <summary>The leaf block that holds the line, if it was read.</summary>
    public LeafBlock? LeafAt(int line)
    {
        var (low, high) = (0, Leaves.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Leaves[middle].FirstLine() <= line ? (middle + 1, high) : (low, middle);
        }

        return low > 0 && line <= Leaves[low - 1].LastLine() ? Leaves[low - 1] : null;
    }

    /// <summary>
    /// Whether the line is front matter or code, or lies inside a longer comment or script. A marker
    /// cannot be commented out: its own <c>--&gt;</c> ends the comment, and the list below it renders.
    /// </summary>
    public bool IsVerbatim(int line) =>
        line < BodyStart
        || LeafAt(line) switch
        {
            CodeBlock => true,
            HtmlBlock { Type: HtmlBlockType.InterruptingBlock or HtmlBlockType.NonInterruptingBlock } html => VerbatimLines(html)
                .Contains(line),
            HtmlBlock { Type: HtmlBlockType.Comment } when EndsComment(line) => false,
            (HtmlBlock or MdxBlockParser.Script) and var leaf => line > leaf.Line,
            _ => false,
        };

    /// <summary>Whether a position is outside code, in a block or in a span.</summary>
    public bool IsProse(int position) =>
        Source.LineAt(position) is var line
        && !IsVerbatim(line)
        && Source.Text.AsSpan(Source.Start(line)..position).Count('`') % 2 == 0;

    // A parse for the outline has passed over the running text, so it must be done again.
    private PageBody ReadBody()
    {
        var whole = Detail == Detail.Outline ? new ParsedText(Source, Dialect, Detail.Links) : this;
        return new PageBody(whole, whole.Leaves);
    }

    private bool EndsComment(int line) => Source[line].TrimStart().StartsWith("<!--") && Source[line].TrimEnd().EndsWith("-->");

    private LineRanges VerbatimLines(HtmlBlock block)
    {
        if (block.GetData(typeof(LineRanges)) is not LineRanges ranges)
        {
            block.SetData(typeof(LineRanges), ranges = new LineRanges());
            var offset = Source.Start(block.Line);
            var html = Source.Text[offset..Source.End(block.LastLine())];
            for (var position = 0; Html.NextTag(html, position, out var start, out var end); position = end)
            {
                if (
                    Html.Name(html.AsSpan(start)) is ("pre" or "code" or "script" or "style" or "textarea") and var name
                    && !Html.IsClosing(html.AsSpan(start))
                )
                {
                    end = html.IndexOf("</" + name, end, StringComparison.OrdinalIgnoreCase) is >= 0 and var close
                        ? close + 1
                        : html.Length;
                }

                var last = Source.LineAt(offset + end - 1);
                ranges.Add(
                    Source.LineAt(offset + start) + 1,
                    html.AsSpan(start).StartsWith("<!--") && EndsComment(last) ? last - 1 : last
                );
            }
        }

        return ranges;
    }

    // Footnotes are numbered in the order in which the text first refers to them.
    private int FootnoteNumber(string label)
    {
        if (footnoteNumbers is null)
        {
            footnoteNumbers = new(StringComparer.OrdinalIgnoreCase);
            foreach (var position in Prose.Find(Source, Dialect, "[^"))
            {
                if (
                    FootnoteDefinitionParser.LabelAt(Source.Text.AsSpan(position)) is { } found
                    && FootnoteDefinitionParser.IsDefined(Blocks, found)
                    && !(Source.Text.AsSpan(position + found.Length + 3).StartsWith(':') && StartsLine(position))
                )
                {
                    footnoteNumbers.TryAdd(found, footnoteNumbers.Count + 1);
                }
            }
        }

        return footnoteNumbers.GetValueOrDefault(label, 1);
    }

    private LineRanges FindObsidianComments()
    {
        var ranges = new LineRanges();
        var delimiters = ObsidianDelimiters;
        for (var i = 0; i < delimiters.Count; i += 2)
        {
            // A comment that is never closed hides the rest only if it opens a line; "100%%" in a sentence does not.
            if (i + 1 < delimiters.Count || StartsLine(delimiters[i]))
            {
                ranges.Add(
                    Source.LineAt(delimiters[i]) + 1,
                    i + 1 < delimiters.Count ? Source.LineAt(delimiters[i + 1]) : Source.LineCount
                );
            }
        }

        return ranges;
    }

    private bool StartsLine(int position)
    {
        var start = Source.Start(Source.LineAt(position));
        return Source.Text.AsSpan(start, position - start).TrimStart(" \t>").IsEmpty;
    }
}
