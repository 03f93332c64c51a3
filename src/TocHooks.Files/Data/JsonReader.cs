using System.Text.Json;

namespace TocHooks.Files.Data;

internal static class JsonReader
{
    public static Node Read(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(
                text,
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            return ValueOf(document.RootElement);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw Node.Fault(((error as JsonException)?.LineNumber ?? 0) + 1, error.Message.Split(" LineNumber:")[0]);
        }
    }

    private static Node ValueOf(JsonElement element)
    {
        var kind = element.ValueKind;
        var node = new Node
        {
            Text =
                kind == JsonValueKind.String ? element.GetString()
                : kind is JsonValueKind.True or JsonValueKind.False ? element.GetRawText()
                : null,
        };
        node.Items.AddRange(kind == JsonValueKind.Array ? element.EnumerateArray().Select(ValueOf) : []);
        node.Members.AddRange(
            kind == JsonValueKind.Object ? element.EnumerateObject().Select(member => (member.Name, ValueOf(member.Value))) : []
        );
        return node;
    }
}
