using System.Text;
using TocHooks.Text;
using TocHooks.Trees;

namespace TocHooks.Web;

/// <summary>A file behind the text area, which shows neither line ends, nor a byte-order mark, nor bytes that are no text.</summary>
internal sealed class OpenedFile(string name, DecodedText decoded)
{
    public static readonly OpenedFile None = Of("document.md", []);

    private readonly string mark = decoded.Text.StartsWith('\ufeff') ? "\ufeff" : "";

    public string Name => name;

    public bool IsMdx => FileNames.IsMdx(name);

    public string Shown => field ??= string.Concat(Lines(decoded.Text[mark.Length..]).Select(AsShown));

    private string NewLine => field ??= new SourceText(decoded.Text).EndingNear(0);

    public static OpenedFile Of(string name, byte[] bytes)
    {
        if (bytes.Length > Limits.FileBytes)
        {
            throw Limits.FileTooLarge();
        }

        return new OpenedFile(name, DecodedText.Of(bytes));
    }

    /// <summary>The file with the text area's edits. A line that was not edited is as it was in the file.</summary>
    public string With(string edited)
    {
        if (edited == Shown)
        {
            return decoded.Text;
        }

        if (decoded.Text == Shown)
        {
            return edited;
        }

        var originals = Lines(decoded.Text[mark.Length..])
            .GroupBy(AsShown)
            .ToDictionary(alike => alike.Key, alike => new Queue<string>(alike));
        string Restore(string line)
        {
            if (originals.TryGetValue(line, out var alike) && alike.TryDequeue(out var original))
            {
                return original;
            }

            return line.Replace("\n", NewLine);
        }

        return mark + string.Concat(Lines(edited).Select(Restore));
    }

    public byte[] Encode(string text) => decoded.Encode(text);

    /// <summary>A text of its own, in the file's encoding and line ends.</summary>
    public byte[] EncodeNew(string text) => Encode(mark + text.ReplaceLineEndings(NewLine));

    private static IEnumerable<string> Lines(string text)
    {
        var source = new SourceText(text);
        return Enumerable.Range(0, source.LineCount).Select(line => source.Between(line, line + 1));
    }

    private static string AsShown(string line) =>
        Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(line)).Replace("\r\n", "\n").Replace('\r', '\n');
}
