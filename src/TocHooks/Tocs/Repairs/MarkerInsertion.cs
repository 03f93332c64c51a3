using Markdig.Syntax;
using TocHooks.Hosts;
using TocHooks.Parsing;
using TocHooks.Tocs.Lists;

namespace TocHooks.Tocs.Repairs;

internal static class MarkerInsertion
{
    /// <summary>Adds an empty pair of markers after the first H1, else at the top, below any front matter.</summary>
    public static string Insert(DocumentOutline outline, TocOptions options)
    {
        var (document, source) = (outline.Document, outline.Document.Source);
        var isObsidian = options.Host == HostTable.Obsidian;
        var title = outline.Headings.Find(heading =>
            heading is { Level: 1, IsNested: false } && !(isObsidian && document.ObsidianComments.Contains(heading.Line))
        );
        var line = title is not null && document.LeafAt(title.Line) is { } block ? block.LastLine() + 1 : document.BodyStart;
        while (
            title is null && document.Leaves.Find(leaf => leaf.Line >= line) is MdxBlockParser.Script { IsModule: true } module
        )
        {
            line = module.LastLine() + 1;
        }

        // kramdown's attribute line must stay with its heading.
        line += title is { AttributeLine: not null } && document.LeafAt(title.Line) is HeadingBlock ? 1 : 0;

        var (start, end) =
            options.MarkerStart is { } own ? (own, options.MarkerEnd ?? own)
            : isObsidian ? ("<!--ts-->", "<!--te-->")
            : options.IsMdx ? ("{/* toc */}", options.MarkerEnd ?? "{/* tocstop */}")
            : ("<!-- toc -->", options.MarkerEnd ?? "<!-- tocstop -->");
        var newLine = options.NewLine ?? source.EndingNear(Math.Max(0, line - 1));
        var markers = start + newLine + end;
        if (line > 0 && source.Ending(line - 1).Length == 0)
        {
            return source.Text + newLine + newLine + markers;
        }

        var below = line < source.LineCount && !source.IsBlank(line) ? newLine : "";
        return source.Text.Insert(source.Start(line), (line > 0 ? newLine : "") + markers + newLine + below);
    }
}
