using System.Text;

namespace TocHooks.Text;

/// <summary>Replaces the text from <c>Start</c> up to <c>End</c>.</summary>
internal sealed record TextEdit(int Start, int End, string Replacement)
{
    public static TextEdit Insert(int position, string text) => new(position, position, text);

    /// <summary>Applies edits that are in order and do not overlap.</summary>
    public static string Apply(string text, List<TextEdit> edits)
    {
        var result = new StringBuilder(text.Length);
        var position = 0;
        foreach (var edit in edits)
        {
            result.Append(text, position, edit.Start - position).Append(edit.Replacement);
            position = edit.End;
        }

        return result.Append(text, position, text.Length - position).ToString();
    }
}
