using TocHooks.Text;

namespace TocHooks.Parsing;

/// <summary>Finds the YAML or TOML front matter at the top of a page.</summary>
internal static class FrontMatter
{
    private const string YamlFence = "---";
    private const string TomlFence = "+++";
    private const string YamlDocumentEnd = "...";

    /// <summary>Whether the first line is a fence. The front matter may still lack its closing fence.</summary>
    public static bool Opens(ReadOnlySpan<char> text) => FirstLine(text) is YamlFence or TomlFence;

    public static bool OpensYaml(ReadOnlySpan<char> text) => FirstLine(text) is YamlFence;

    /// <summary>
    /// The first line below the front matter, or 0 if there is none. A <c>---</c> with a blank line below it is taken for a
    /// thematic break, so that the headings below it are not lost.
    /// </summary>
    public static int End(SourceText source)
    {
        var startsWithThematicBreak = source.LineCount > 1 && OpensYaml(source.Text) && source.IsBlank(1);
        return startsWithThematicBreak ? 0 : EndAllowingBlankStart(source);
    }

    /// <summary>The same as a site builder sees it, which also reads front matter that starts with a blank line.</summary>
    public static int EndAllowingBlankStart(SourceText source)
    {
        if (!Opens(source.Text))
        {
            return 0;
        }

        var fence = FirstLine(source.Text);
        for (var line = 1; line < source.LineCount; line++)
        {
            var text = source[line].TrimEnd();
            if (text.SequenceEqual(fence) || (fence is YamlFence && text is YamlDocumentEnd))
            {
                return line + 1;
            }
        }

        return 0;
    }

    private static ReadOnlySpan<char> FirstLine(ReadOnlySpan<char> text) => text.WithoutPrefix('\ufeff').BeforeAny("\r\n").TrimEnd();
}
