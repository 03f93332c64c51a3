using System.Globalization;
using System.Text;

namespace TocHooks.Renderers;

/// <summary>The characters that each renderer keeps in a slug. .NET's categories come from its own data, not from ICU.</summary>
internal static class Characters
{
    public static bool GitHub(Rune rune) => Kramdown(rune) || rune.Value is 0x200C or 0x200D;

    public static bool GitHubSlugger(Rune rune) => Kramdown(rune) && (rune.IsAscii || !UnicodeTables.IsNewerThan13(rune));

    public static bool Kramdown(Rune rune) =>
        LettersAndDigits(rune)
        || IsMark(rune)
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.LetterNumber or UnicodeCategory.ConnectorPunctuation
        || rune.Value
            is (>= 0x24B6 and <= 0x24E9)
                or (>= 0x1F130 and <= 0x1F149)
                or (>= 0x1F150 and <= 0x1F169)
                or (>= 0x1F170 and <= 0x1F189);

    public static bool GitLab(Rune rune) =>
        LettersAndNumbers(rune) || IsMark(rune) || Rune.GetUnicodeCategory(rune) is UnicodeCategory.ConnectorPunctuation;

    public static bool Forgejo(Rune rune) => Rune.IsLetter(rune) || Rune.IsNumber(rune) || rune.Value == '_';

    /// <summary>Rust counts vowel signs as letters, but not accents, nuktas, viramas or tone marks. This is near, for the scripts of India and Thailand.</summary>
    public static bool Rust(Rune rune) => LettersAndNumbers(rune) || (IsMark(rune) && IsVowelSign(rune));

    // Each script of India has a block of 128 characters, with its nukta at 0x3C and its virama at 0x4D.
    private static bool IsVowelSign(Rune mark) =>
        mark.Value switch
        {
            >= 0x0900 and < 0x0E00 => (mark.Value & 0x7F) is not (0x3C or 0x4D),
            (>= 0x0E31 and <= 0x0E3A) or (>= 0x05B0 and <= 0x0657) => true,
            _ => false,
        };

    public static bool DocFx(Rune rune) => rune.IsBmp && LettersAndDigits(rune);

    /// <summary>With <c>_</c>, <c>-</c> and the space.</summary>
    public static bool LettersAndDigits(Rune rune) => Rune.IsLetterOrDigit(rune) || rune.Value is '_' or '-' or ' ';

    public static bool LettersAndNumbers(Rune rune) => LettersAndDigits(rune) || Rune.IsNumber(rune);

    /// <summary>Marks count, since many scripts write their vowels with them.</summary>
    public static bool IsWordPart(Rune rune) => Rune.IsLetterOrDigit(rune) || (IsMark(rune) && !IsInvisible(rune));

    public static bool IsMark(Rune rune) =>
        Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.NonSpacingMark
                or UnicodeCategory.SpacingCombiningMark
                or UnicodeCategory.EnclosingMark;

    public static bool IsSpaceSeparator(char c) => char.GetUnicodeCategory(c) == UnicodeCategory.SpaceSeparator;

    public static bool IsInvisible(Rune rune) =>
        Rune.IsWhiteSpace(rune)
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.EnclosingMark
        || rune.Value
            is 0x034F
                or 0x115F
                or 0x1160
                or 0x3164
                or 0xFFA0
                or (>= 0x180B and <= 0x180F)
                or (>= 0xFE00 and <= 0xFE0F)
                or (>= 0xE0100 and <= 0xE01EF);
}
