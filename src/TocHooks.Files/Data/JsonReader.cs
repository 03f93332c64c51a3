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
        var node = new Node { Text = TextOf(element) };
        if (element.ValueKind == JsonValueKind.Array)
        {
            node.Items.AddRange(element.EnumerateArray().Select(ValueOf));
        }
        else if (element.ValueKind == JsonValueKind.Object)
        {
            node.Members.AddRange(element.EnumerateObject().Select(member => (member.Name, ValueOf(member.Value))));
        }

        return node;
    }

    private static string? TextOf(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.String => element.GetString(),
            JsonValueKind.True or JsonValueKind.False => element.GetRawText(),
            _ => null,
        };
}
