using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using TocHooks.Parsing;

namespace TocHooks.Renderers;

/// <summary>The steps of a slug rule that work on text. None depends on the machine's locale or on ICU.</summary>
internal static partial class SlugSteps
{
    /// <summary>What most anchors are made of.</summary>
    public static readonly SearchValues<char> Usual = SearchValues.Create("abcdefghijklmnopqrstuvwxyz0123456789-");

    // What becomes of each ASCII character; NUL for one that is dropped.
    private static readonly char[] OnGitHub = [.. Enumerable.Range(0, 128).Select(c => AsciiOnGitHub((char)c))];

    /// <summary>GitHub's rule, in one pass where the text is ASCII.</summary>
    public static string AsGitHub(this string text)
    {
        if (text.Length > 256 || !Ascii.IsValid(text))
        {
            return text.Lower().Keep(Characters.GitHub).Hyphenate();
        }

        Span<char> slug = stackalloc char[text.Length];
        var length = 0;
        foreach (var c in text)
        {
            var replacement = OnGitHub[c];
            if (replacement != '\0')
            {
                slug[length++] = replacement;
            }
        }

        return new string(slug[..length]);
    }

    /// <summary>Lower case by code point, in which a dotted capital I keeps its dot.</summary>
    public static string Lower(this string text) => text.Replace("\u0130", "i\u0307").LowerSimply();

    public static string LowerSimply(this string text) =>
        Ascii.IsValid(text) ? text.ToLowerInvariant() : text.Map(rune => UnicodeTables.Lower(rune).ToString());

    public static string LowerAsDotNet(this string text) => string.Join('\u0130', text.Split('\u0130').Select(LowerSimply));

    public static string LowerWithFinalSigma(this string text)
    {
        if (text.Contains('\u03a3'))
        {
            text = FinalSigma().Replace(text, "\u03c2");
        }

        return text.Lower();
    }

    public static string Keep(this string text, Func<Rune, bool> keeps)
    {
        var kept = text.Length <= 256 ? stackalloc char[256] : new char[text.Length];
        var length = 0;
        for (var i = 0; i < text.Length; i++)
        {
            // Every renderer keeps these, and they are most of any heading.
            if (text[i] is (>= 'a' and <= 'z') or ' ')
            {
                kept[length++] = text[i];
            }
            else if (Rune.TryGetRuneAt(text, i, out var rune) && keeps(rune))
            {
                length += rune.EncodeToUtf16(kept[length..]);
            }
        }

        return length == text.Length ? text : new string(kept[..length]);
    }

    public static string Hyphenate(this string text) => text.Replace(' ', '-');

    public static string Hyphenate(this string text, Func<char, bool> isSpace) =>
        string.Concat(text.Select(c => isSpace(c) ? '-' : c));

    public static string MergeHyphens(this string text) => HyphenRun().Replace(text, "-");

    /// <summary>One hyphen for each run of other characters, and none at either end.</summary>
    public static string JoinWords(this string text, Func<Rune, bool> isWordPart) =>
        text.Replace(rune => !isWordPart(rune), "-").MergeHyphens().Trim('-');

    public static string LastLine(this string text) => text[(text.LastIndexOf('\n') + 1)..];

    public static string IfEmpty(this string text, string instead) => text.Length == 0 ? instead : text;

    public static string IfOnlyDigitsPrefix(this string text, string prefix) =>
        text.Length > 0 && text.All(char.IsAsciiDigit) ? prefix + text : text;

    public static string WithoutTierTags(this string text) => TierTag().Replace(text, "");

    public static string AsPythonMarkdown(this string text) =>
        text.Map(UnicodeTables.AsciiPart)
            .Replace(Rune.IsWhiteSpace, " ")
            .Keep(Characters.LettersAndDigits)
            .Trim()
            .Lower()
            .Hyphenate()
            .MergeHyphens();

    public static string AsGitHubSlugger(this string text) =>
        text.LowerWithFinalSigma().Keep(Characters.GitHubSlugger).Hyphenate();

    /// <summary>pymdownx takes whatever stands between them for a tag, even in code.</summary>
    public static string WithoutAngleBrackets(this string text) => AngleBrackets().Replace(text, "");

    public static string WithEntitiesDecoded(this string text) => System.Net.WebUtility.HtmlDecode(text);

    public static string WithoutRawTags(this string text) => DialectInlineParser.WithoutRawTags(text);

    /// <summary>VitePress keeps all but ASCII punctuation and quotes, decomposed and without accents.</summary>
    public static string AsVitePress(this string text)
    {
        var slug = text.Map(UnicodeTables.Decompose)
            .Keep(rune => rune.Value is not (< 0x20 or (>= 0x300 and <= 0x36F)))
            .JoinWords(IsWordPartOnVitePress)
            .LowerWithFinalSigma();
        return slug is [>= '0' and <= '9', ..] ? "_" + slug : slug;
    }

    /// <summary>Pandoc keeps full stops, and starts at the first letter.</summary>
    public static string AsPandoc(this string text)
    {
        var kept = text.Lower()
            .Replace(Rune.IsWhiteSpace, " ")
            .Keep(rune => Characters.LettersAndNumbers(rune) || rune.Value == '.');
        var words = string.Join('-', kept.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return string.Concat(words.EnumerateRunes().SkipWhile(rune => !Rune.IsLetter(rune)));
    }

    public static string FoldAccents(this string text)
    {
        var afterAscii = false;
        return text.Map(rune =>
        {
            var folded = Characters.IsMark(rune) && afterAscii ? "" : WithoutAccent(rune);
            afterAscii = Ascii.IsValid(folded);
            return folded;
        });
    }

    // Azure DevOps reads "#1" as a work item.
    public static string EncodeForAzure(this string text) =>
        text.PercentEncode(rune =>
            char.IsAsciiDigit(text[0])
            || !(rune.IsAscii && (Rune.IsLetterOrDigit(rune) || rune.Value is '-' or '.' or '_' or '~'))
        );

    public static string PercentEncode(this string text, Func<Rune, bool> mustEncode)
    {
        if (!text.EnumerateRunes().Any(mustEncode))
        {
            return text;
        }

        return text.Map(rune => mustEncode(rune) ? PercentEncoded(rune) : rune.ToString());
    }

    public static string Replace(this string text, Func<Rune, bool> matches, string replacement) =>
        text.Map(rune => matches(rune) ? replacement : rune.ToString());

    public static string Map(this string text, Func<Rune, string> replace)
    {
        var result = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            result.Append(replace(rune));
        }

        return result.ToString();
    }

    private static char AsciiOnGitHub(char c)
    {
        if (c == ' ')
        {
            return '-';
        }

        return Characters.GitHub(new Rune(c)) ? char.ToLowerInvariant(c) : '\0';
    }

    private static bool IsWordPartOnVitePress(Rune rune)
    {
        if (rune.IsAscii)
        {
            return Rune.IsLetterOrDigit(rune);
        }

        var isCurlyQuote = rune.Value is 0x2018 or 0x2019 or 0x201C or 0x201D;
        return !isCurlyQuote && !Rune.IsWhiteSpace(rune);
    }

    private static string WithoutAccent(Rune rune) =>
        rune.Value switch
        {
            'ß' => "ss",
            'æ' => "ae",
            'œ' => "oe",
            'þ' => "th",
            'ø' => "o",
            'đ' or 'ð' => "d",
            'ħ' => "h",
            'ı' => "i",
            'ł' => "l",
            _ when Rune.IsLetter(rune) => UnicodeTables.AsciiPart(rune).Lower().IfEmpty(rune.ToString()),
            _ => rune.ToString(),
        };

    private static string PercentEncoded(Rune rune) =>
        string.Concat(Encoding.UTF8.GetBytes(rune.ToString()).Select(b => "%" + b.ToString("X2", CultureInfo.InvariantCulture)));

    [GeneratedRegex(
        @"(?<=[\p{Lu}\p{Ll}\p{Lt}][\p{Mn}\p{Lm}\p{Cf}'.:\u2019]{0,8})\u03a3(?![\p{Mn}\p{Lm}\p{Cf}'.:\u2019]{0,8}[\p{Lu}\p{Ll}\p{Lt}])"
    )]
    private static partial Regex FinalSigma();

    [GeneratedRegex("<[^>]{0,1024}>")]
    private static partial Regex AngleBrackets();

    [GeneratedRegex("--+")]
    private static partial Regex HyphenRun();

    [GeneratedRegex(
        @" ?\**\((?:core|starter|premium|ultimate|free|bronze|silver|gold)(?: (?:all|only|self|saas))?(?: (?:beta|experiment))?\)\**"
    )]
    private static partial Regex TierTag();
}
