namespace TocHooks.Parsing;

/// <summary>Follows brackets, strings and comments just far enough to tell where a tag, expression or export ends.</summary>
internal sealed class JsxScanner(bool isModule)
{
    private int brackets;
    private bool inTag;
    private string? closer;

    public bool IsOpen => brackets > 0 || inTag || closer is not null;

    /// <summary>Whether anything stood outside every tag and expression.</summary>
    public bool SawProse { get; private set; }

    /// <summary>The length of the tag or expression that the text starts with, or 0 if it does not end.</summary>
    public static int LengthOfFirst(ReadOnlySpan<char> text)
    {
        var scanner = new JsxScanner(isModule: false);
        var length = 0;
        do
        {
            length += scanner.Step(text[length..]);
        } while (scanner.IsOpen && length < text.Length);
        return scanner.IsOpen ? 0 : length;
    }

    public void Read(ReadOnlySpan<char> line)
    {
        while (!line.IsEmpty)
        {
            line = line[Step(line)..];
        }

        // A script's string ends with its line. One still open was an apostrophe in JSX text.
        if (closer is "'" or "\"" && (isModule || brackets > 0))
        {
            closer = null;
        }
    }

    private int Step(ReadOnlySpan<char> text)
    {
        var inScript = isModule || brackets > 0;
        if (closer is not null)
        {
            if (!text.StartsWith(closer))
            {
                var isEscape = inScript && closer.Length == 1 && text is ['\\', _, ..];
                return isEscape ? 2 : 1;
            }

            var length = closer.Length;
            closer = null;
            return length;
        }

        switch (text)
        {
            case ['/', '*', ..] when inScript:
                closer = "*/";
                return 2;
            case ['/', '/', ..] when inScript:
                return text.Length;
            case [var letter, '\'' or '"' or ':', ..] when inScript && char.IsLetter(letter):
                return 2; // "it's" or "https://" in JSX text
            case ['<', '!', '-', '-', ..] when !inScript:
                closer = "-->";
                return 4;
            case ['"' or '\'' or '`', ..] when inScript || inTag:
                closer = text[0].ToString();
                break;
            case ['{', ..]:
            case ['(' or '[', ..] when isModule:
                brackets++;
                break;
            case ['}', ..]:
            case [')' or ']', ..] when isModule:
                brackets = Math.Max(0, brackets - 1);
                break;
            case ['<' or '>', ..] when !inScript:
                inTag = text[0] == '<';
                break;
            default:
                SawProse |= !inScript && !inTag && !char.IsWhiteSpace(text[0]);
                break;
        }

        return 1;
    }
}
