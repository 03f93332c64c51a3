using TocHooks.Text;

namespace TocHooks.Pages;

/// <summary>Finds the terms of definition lists: each line of a paragraph that a line with a colon in front follows.</summary>
internal static class DefinitionTerms
{
    /// <summary>In the page's order, each as the heading whose slug it would get.</summary>
    public static IEnumerable<Heading> In(ParsedText parsed)
    {
        var source = parsed.Source;
        bool StartsDefinition(int line) => source[line] is [':', ' ' or '\t', ..];
        bool MayBeTerm(int line) =>
            line >= 0
            && source[line] is [not (' ' or '\t' or '#' or '<'), ..] and { Length: <= Limits.HeadingBytes }
            && !StartsDefinition(line)
            && !parsed.IsVerbatim(line);

        for (var line = parsed.BodyStart; line < source.LineCount; line++)
        {
            if (!StartsDefinition(line) || parsed.IsVerbatim(line))
            {
                continue;
            }

            var last = source.TextAbove(line);
            var above = last;
            while (MayBeTerm(above))
            {
                above--;
            }

            // Lines right below a definition go on with it.
            for (var term = above + 1; term <= last && !(above >= 0 && StartsDefinition(above)); term++)
            {
                var text = source[term].TrimEnd().ToString();
                yield return new Heading(1, term, text, parsed.Inlines.Read(text, term));
            }
        }
    }
}
