using System.Text;
using Markdig.Helpers;
using Markdig.Parsers;
using Markdig.Parsers.Inlines;

namespace TocHooks.Parsing;

/// <summary>
/// Emphasis and strikethrough as on GitHub, which differs in what it sees beside a delimiter: it looks through tildes,
/// and a symbol such as an emoji is no punctuation to it. Markdig's parser is shown those neighbors in disguise.
/// </summary>
internal sealed class GitHubEmphasisParser : EmphasisInlineParser
{
    public GitHubEmphasisParser() => EmphasisDescriptors.Add(new EmphasisDescriptor('~', 1, 2, enableWithinWord: true));

    public override bool Match(InlineProcessor processor, ref StringSlice slice)
    {
        var before = slice.Text.AsSpan(0, slice.Start);
        var after = slice.AsSpan().TrimStart(slice.CurrentChar);
        Rune.DecodeLastFromUtf16(before.TrimEnd('~'), out var previous, out var previousLength);
        Rune.DecodeFromUtf16(after.TrimStart('~'), out var next, out var nextLength);
        var hidesPrevious = before.EndsWith('~') || (previousLength > 0 && IsSymbol(previous));
        var hidesNext = after.StartsWith('~') || (nextLength > 0 && IsSymbol(next));
        if (!hidesPrevious && !hidesNext)
        {
            return base.Match(processor, ref slice);
        }

        var text = slice.Text.ToCharArray();
        if (hidesPrevious)
        {
            text[slice.Start - 1] = StandIn(previous, previousLength);
        }

        if (hidesNext)
        {
            text[slice.End + 1 - after.Length] = StandIn(next, nextLength);
        }

        var disguised = new StringSlice(new string(text), slice.Start, slice.End);
        var matched = base.Match(processor, ref disguised);
        slice.Start = disguised.Start;
        return matched;
    }

    private static bool IsSymbol(Rune rune) => !rune.IsAscii && Rune.IsSymbol(rune);

    // Gives an ASCII character of the class that GitHub sees: a space, punctuation or a letter.
    private static char StandIn(Rune rune, int length)
    {
        if (length == 0 || Rune.IsWhiteSpace(rune))
        {
            return ' ';
        }

        var isPunctuation = Rune.IsPunctuation(rune) || (rune.IsAscii && Rune.IsSymbol(rune));
        return isPunctuation ? '.' : 'a';
    }
}
