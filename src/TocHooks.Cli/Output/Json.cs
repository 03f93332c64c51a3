using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace TocHooks.Cli.Output;

/// <summary>Writes JSON by hand, which needs no reflection and so costs nothing at start-up.</summary>
internal static class Json
{
    public static string Write(Action<Utf8JsonWriter> write)
    {
        using var buffer = new MemoryStream();

        // "Relaxed" leaves letters readable and still escapes every control character.
        using (
            var json = new Utf8JsonWriter(
                buffer,
                new JsonWriterOptions
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            write(json);
        }

        return Encoding.UTF8.GetString(buffer.GetBuffer(), 0, (int)buffer.Length) + "\n";
    }

    public static void Object(this Utf8JsonWriter json, string? name, Action members) =>
        json.Nest(name, json.WriteStartObject, members, json.WriteEndObject);

    public static void Array(this Utf8JsonWriter json, string? name, Action items) =>
        json.Nest(name, json.WriteStartArray, items, json.WriteEndArray);

    public static void Objects<T>(this Utf8JsonWriter json, string? name, IEnumerable<T> items, Action<T> members) =>
        json.Array(name, () =>
        {
            foreach (var item in items)
            {
                json.Object(null, () => members(item));
            }
        });

    private static void Nest(this Utf8JsonWriter json, string? name, Action start, Action content, Action end)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        start();
        content();
        end();
    }
}
