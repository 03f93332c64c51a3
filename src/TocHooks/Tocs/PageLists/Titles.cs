using System.Text.RegularExpressions;
using TocHooks.Findings;
using TocHooks.Hosts;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Tocs.PageLists;

/// <summary>Finds what a page is called: its first H1, else its front matter's title, else its file name.</summary>
internal static partial class Titles
{
    public static AnchoredHeading Of(string text, TocOptions options) =>
        FirstH1(new SourceText(text), options)
        ?? AnchoredHeading.Named(
            InFrontMatter(new SourceText(text)) ?? Path.GetFileNameWithoutExtension(Addresses.NameOf(options.PagePath ?? ""))
        );

    /// <summary>The title, if a page's first lines settle it. They do not where its front matter goes on, or a reference may be defined later.</summary>
    public static AnchoredHeading? AtTop(string lines, TocOptions options)
    {
        var source = new SourceText(lines);
        var isCutShort = lines.Length == 0 || (source[0].TrimEnd() is "---" or "+++" && FrontMatter.End(source) == 0);
        return !isCutShort && FirstH1(source, options) is { } title && !title.Heading.Source.Contains('[') ? title : null;
    }

    private static AnchoredHeading? FirstH1(SourceText source, TocOptions options)
    {
        var page = new Page(new ParsedDocument(source, options.Dialect, Detail.Outline));
        return PageAnchors
            .Of(page, options.FragmentRule)
            .Headings.Find(heading => heading is { Heading: { Level: 1, IsNested: false }, Text.Length: > 0 });
    }

    private static string? InFrontMatter(SourceText source)
    {
        var match = TitleKey()
            .Match(source.Text[..source.Start(FrontMatter.End(source))].Replace("\r\n", "\n").Replace('\r', '\n'));
        if (RawUtf8.HasUndecodedBytes(match.Value))
        {
            throw FindingException.OfFile("the title has bytes that are not UTF-8");
        }

        var value = Spacing.Merge(match.Groups[1].Value.ReplaceLineEndings(" "));
        var title = value switch
        {
            ['"', ..] => Escape()
                .Replace(DoubleQuoted().Match(value).Groups[1].Value, escape => Unescaped(escape.Groups[1].Value)),
            ['\'', ..] => SingleQuoted().Match(value).Groups[1].Value.Replace("''", "'"),
            ['>' or '|', ..] => value.TrimStart('>', '|', '-', '+'),
            _ => (" " + value).Split(" #")[0],
        };
        return Spacing.Merge(title) is { Length: > 0 and <= Limits.HeadingBytes } found ? found : null;
    }

    private static string Unescaped(string escape) =>
        escape.Length > 1 ? ((char)Convert.ToInt32(escape[1..], 16)).ToString()
        : escape is "n" or "t" ? " "
        : escape;

    [GeneratedRegex(@"^title[ \t]*[:=](.*(?:\n[ \t]+.*)*)", RegexOptions.Multiline)]
    private static partial Regex TitleKey();

    [GeneratedRegex(@"^""((?:[^""\\]|\\.)*)")]
    private static partial Regex DoubleQuoted();

    [GeneratedRegex("^'((?:[^']|'')*)")]
    private static partial Regex SingleQuoted();

    [GeneratedRegex(@"\\(u(?![dD][89a-fA-F])[0-9a-fA-F]{4}|.)")]
    private static partial Regex Escape();
}
