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

        // Any line of an Obsidian note may end in a block id, so no line can be skipped.
        if (detail == Detail.Links && dialect.HasFlag(Dialect.Obsidian))
        {
            detail = Detail.Everything;
        }

        Source = source;
        Dialect = dialect;
        Detail = detail;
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
        var low = 0;
        var high = Leaves.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (Leaves[middle].FirstLine() <= line)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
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
    public bool IsProse(int position)
    {
        var line = Source.LineAt(position);
        var isInCodeSpan = Source.Text.AsSpan(Source.Start(line)..position).Count('`') % 2 == 1;
        return !isInCodeSpan && !IsVerbatim(line);
    }

    // A parse for the outline has passed over the running text, so it must be done again.
    private PageBody ReadBody()
    {
        var whole = Detail == Detail.Outline ? new ParsedText(Source, Dialect, Detail.Links) : this;
        return new PageBody(whole, whole.Leaves);
    }

    private bool EndsComment(int line) => Source[line].TrimStart().StartsWith("<!--") && Source[line].TrimEnd().EndsWith("-->");

    private LineRanges VerbatimLines(HtmlBlock block)
    {
        if (block.GetData(typeof(LineRanges)) is LineRanges known)
        {
            return known;
        }

        var ranges = new LineRanges();
        var offset = Source.Start(block.Line);
        var html = Source.Text[offset..Source.End(block.LastLine())];
        for (var position = 0; Html.NextTag(html, position, out var start, out var end); position = end)
        {
            var tag = html.AsSpan(start);
            var name = Html.Name(tag);
            if (name is "pre" or "code" or "script" or "style" or "textarea" && !Html.IsClosing(tag))
            {
                end = Math.Min(html.Length, Html.StartOfClosingTag(html, name, end) + 1);
            }

            var last = Source.LineAt(offset + end - 1);
            if (tag.StartsWith("<!--") && EndsComment(last))
            {
                last--;
            }

            ranges.Add(Source.LineAt(offset + start) + 1, last);
        }

        block.SetData(typeof(LineRanges), ranges);
        return ranges;
    }

    private int FootnoteNumber(string label)
    {
        footnoteNumbers ??= NumberFootnotes();
        return footnoteNumbers.GetValueOrDefault(label, 1);
    }

    // Footnotes are numbered in the order in which the text first refers to them.
    private Dictionary<string, int> NumberFootnotes()
    {
        var numbers = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (var position in Prose.Find(Source, Dialect, "[^"))
        {
            var text = Source.Text.AsSpan(position);
            if (FootnoteDefinitionParser.LabelAt(text) is not { } label || !FootnoteDefinitionParser.IsDefined(Blocks, label))
            {
                continue;
            }

            var isDefinition = text[(label.Length + "[^]".Length)..].StartsWith(':') && StartsLine(position);
            if (!isDefinition)
            {
                numbers.TryAdd(label, numbers.Count + 1);
            }
        }

        return numbers;
    }

    private LineRanges FindObsidianComments()
    {
        var ranges = new LineRanges();
        var delimiters = ObsidianDelimiters;
        for (var i = 0; i < delimiters.Count; i += 2)
        {
            var first = Source.LineAt(delimiters[i]) + 1;
            if (i + 1 < delimiters.Count)
            {
                ranges.Add(first, Source.LineAt(delimiters[i + 1]));
            }
            else if (StartsLine(delimiters[i]))
            {
                // A comment that is never closed hides the rest only if it opens a line; "100%%" in a sentence does not.
                ranges.Add(first, Source.LineCount);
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
