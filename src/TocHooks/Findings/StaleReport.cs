using TocHooks.Differences;
using TocHooks.Edit;
using TocHooks.Outline;
using static TocHooks.Findings.Printable;

namespace TocHooks.Findings;

/// <summary>Puts what is wrong with a TOC into words, a line for each difference.</summary>
internal static class StaleReport
{
    public static List<string> Entries(Comparison comparison, TocOptions options)
    {
        var lines = new List<string>();
        foreach (var pairing in comparison.Pairings)
        {
            if (pairing.IsRight)
            {
                continue;
            }

            var wanted = pairing.Wanted;
            var (name, place) = (Quote(wanted.Text), $"(heading on line {wanted.Target.Heading.Line + 1})");
            if (pairing.Entry is not { } entry)
            {
                lines.Add($"missing: {name} {place}");
                continue;
            }

            if (pairing.HasWrongLabel)
            {
                lines.Add($"renamed: {Quote(entry.Content.VisibleLabel)} is now {name} {place}");
            }
            else if (pairing.HasWrongLink)
            {
                lines.Add($"wrong link: {name} {LinkProblem(entry.Content, LinkWriter.Address(wanted), options)} {place}");
            }

            if (pairing.IsMisplaced)
            {
                var problem =
                    entry.Depth == TocEntry.NotAnItem ? "does not render as a list item"
                    : pairing.IsOutOfOrder ? "is out of order"
                    : $"is at depth {entry.Depth + 1} and belongs at depth {wanted.Depth + 1}";
                lines.Add($"misplaced: {name} {problem} {place}");
            }
        }

        lines.AddRange(
            comparison.Extras.ConvertAll(entry => $"extra: {Quote(entry.Content.VisibleLabel)} (entry on line {entry.Line + 1})")
        );
        return lines;
    }

    private static string LinkProblem(EntryContent content, string address, TocOptions options) =>
        content.Form switch
        {
            _ when options.Links == false => "is a link, but links are off",
            LinkForm.None or LinkForm.Broken => $"does not render as a link to {Quote(address)}",
            _ => $"links to {Quote(content.Address)} and should link to {Quote(address)}",
        };
}
