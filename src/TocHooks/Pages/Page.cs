using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Pages;

/// <summary>What a page holds. Each part is read when it is first asked for.</summary>
internal sealed class Page(ParsedDocument document)
{
    public ParsedDocument Document => document;

    public SourceText Source => document.Source;

    public List<Heading> Headings => field ??= HeadingReader.Read(document);

    public PageBody Body => field ??= ReadBody();

    private PageBody ReadBody()
    {
        var whole = document.Detail == Detail.Outline ? new ParsedDocument(Source, document.Dialect, Detail.Links) : document;
        return new PageBody(whole, whole.Leaves);
    }
}
