using System.Text.RegularExpressions;
using TocHooks.Hosts;
using TocHooks.Pages;
using TocHooks.Parsing;
using TocHooks.Text;

namespace TocHooks.Tocs.PageLists;

/// <summary>Finds what a page is called: its first H1, else its front matter's title, else its file name.</summary>
internal static partial class Titles
{
    public static AnchoredHeading Of(string text, TocOptions options)
    {
        // The title is near the top, and what follows its line changes it only through a reference.
        var line = PlainTitleLine().Match(text);
        return (line.Success ? FirstH1(text[..(line.Index + line.Length)], options) : null)
            ?? FirstH1(text, options)
            ?? AnchoredHeading.Named(
                InFrontMatter(new SourceText(text)) ?? Path.GetFileNameWithoutExtension(Addresses.NameOf(options.PagePath ?? ""))
            );
    }

    private static AnchoredHeading? FirstH1(string text, TocOptions options)
    {
        var page = new Page(new ParsedDocument(new SourceText(text), options.Dialect, Detail.Outline));
        return PageAnchors
            .Of(page, options.FragmentRule)
            .Headings.Find(heading => heading is { Heading: { Level: 1, IsNested: false }, Text.Length: > 0 });
    }

    private static string? InFrontMatter(SourceText source)
    {
        var match = TitleKey().Match(source.Text[..source.Start(FrontMatter.End(source))]);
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

    // Front matter is passed over whole, since a comment in it looks like a heading.
    [GeneratedRegex(@"\A(?>(?:(---|\+\+\+)[ \t]*\r?\n(?s:.*?)\n\1)?)(?s:.*?)^# [^\[\r\n]*\r?$", RegexOptions.Multiline)]
    private static partial Regex PlainTitleLine();

    [GeneratedRegex(@"^title[ \t]*[:=](.*(?:\n[ \t]+.*)*)", RegexOptions.Multiline)]
    private static partial Regex TitleKey();

    [GeneratedRegex(@"^""((?:[^""\\]|\\.)*)")]
    private static partial Regex DoubleQuoted();

    [GeneratedRegex("^'((?:[^']|'')*)")]
    private static partial Regex SingleQuoted();

    [GeneratedRegex(@"\\(u(?![dD][89a-fA-F])[0-9a-fA-F]{4}|.)")]
    private static partial Regex Escape();
}
