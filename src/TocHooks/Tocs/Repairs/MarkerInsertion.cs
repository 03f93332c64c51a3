using TocHooks.Hosts;
using TocHooks.Options;
using TocHooks.Text;
using TocHooks.Tocs.Lists;
using TocHooks.Tocs.Wanted;

namespace TocHooks.Tocs.Repairs;

internal static class MarkerInsertion
{
    /// <summary>Adds a pair of markers for a new TOC. Between them is nothing, or the title's entry, from which the listing starts.</summary>
    public static string Insert(DocumentOutline outline, TocOptions options)
    {
        var (source, place) = (outline.Parsed.Source, new NewTocPlace(outline, options));
        var (line, (start, end)) = (place.Line, Markers(options, ""));
        var newLine = options.NewLine ?? source.EndingNear(Math.Max(0, line - 1));
        var list =
            place.ListedTitle is { } title
            && options.Scope == Scope.Auto
            && Eligibility.Listable(outline.AnchorsFor(options), options).Contains(title)
                ? newLine
                    + ListLayout.Render(
                        [WantedEntry.Of(title, options, outline.Parsed.Inlines, withoutNumber: false)],
                        options with
                        {
                            NewLine = newLine,
                        },
                        outline.Parsed.Inlines
                    )
                    + newLine
                : "";
        var markers = start + newLine + list + end;
        if (line > 0 && source.Ending(line - 1).Length == 0)
        {
            return source.Text + newLine + newLine + markers;
        }

        var below = line < source.LineCount && !source.IsBlank(line) ? newLine : "";
        return source.Text.Insert(source.Start(line), (line > 0 ? newLine : "") + markers + newLine + below);
    }

    /// <summary>Puts markers round some lines, with settings in the first.</summary>
    public static string Surround(SourceText source, int first, int last, TocOptions options, string settings)
    {
        var (start, end) = Markers(options, settings);
        var newLine = options.NewLine ?? source.EndingNear(first);
        string BlankLineUnlessAt(int line) => line < 0 || line >= source.LineCount || source.IsBlank(line) ? "" : newLine;

        var closing =
            source.Ending(last).Length == 0 ? newLine + newLine + end : newLine + end + newLine + BlankLineUnlessAt(last + 1);
        return TextEdit.Apply(
            source.Text,
            [
                TextEdit.Insert(source.Start(first), BlankLineUnlessAt(first - 1) + start + newLine + newLine),
                TextEdit.Insert(source.Start(last + 1), closing),
            ]
        );
    }

    /// <summary>Adds an empty pair of markers at the end, with settings in the first.</summary>
    public static string Append(SourceText source, TocOptions options, string settings)
    {
        var ((start, end), last) = (Markers(options, settings), Math.Max(0, source.LineCount - 1));
        var newLine = options.NewLine ?? source.EndingNear(last);
        var gap =
            source.Text.Length == 0
                ? ""
                : (source.Ending(last).Length == 0 ? newLine : "") + (source.IsBlank(last) ? "" : newLine);
        return source.Text + gap + start + newLine + end + newLine;
    }

    public static (string Start, string End) Markers(TocOptions options, string settings)
    {
        var words = $"toc {settings}".TrimEnd();
        return options switch
        {
            { MarkerStart: { } own } => (own, options.MarkerEnd ?? own),
            _ when options.Host == HostTable.Obsidian && settings.Length == 0 => ("<!--ts-->", "<!--te-->"),
            { Host.HasOwnPlaceholder: true } when settings.Length == 0 => ("<!-- toc:start -->", "<!-- toc:end -->"),
            { IsMdx: true } => ($"{{/* {words} */}}", options.MarkerEnd ?? "{/* tocstop */}"),
            _ => ($"<!-- {words} -->", options.MarkerEnd ?? "<!-- tocstop -->"),
        };
    }
}
