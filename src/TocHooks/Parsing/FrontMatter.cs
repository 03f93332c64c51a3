using TocHooks.Text;

namespace TocHooks.Parsing;

internal static class FrontMatter
{
    /// <summary>The first line below the YAML or TOML front matter; 0 if there is none.</summary>
    public static int End(SourceText source)
    {
        var fence = source.LineCount > 1 ? source[0].TrimEnd() : [];
        if (fence is not ("---" or "+++") || (fence is "---" && source.IsBlank(1)))
        {
            return 0;
        }

        for (var line = 1; line < source.LineCount; line++)
        {
            var text = source[line].TrimEnd();
            if (text.SequenceEqual(fence) || (fence is "---" && text is "..."))
            {
                return line + 1;
            }
        }

        return 0;
    }
}
