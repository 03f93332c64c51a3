using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using TocHooks.Options;
using TocHooks.Text;

[assembly: SupportedOSPlatform("browser")]

namespace TocHooks.Web;

/// <summary>What the page's worker can call. Settings come as names and values in turn.</summary>
internal static partial class Bridge
{
    private static OpenedFile file = OpenedFile.None;
    private static Outcome? last;

    public static void Main() { }

    [JSExport]
    public static string[] Choices(string option) => OptionTable.Find(option)!.Choices;

    [JSExport]
    public static int LargestFile() => Limits.FileBytes;

    /// <summary>Gives the text to edit, and the reason if the file cannot be read.</summary>
    [JSExport]
    public static string[] Open(string name, byte[] bytes)
    {
        var fault = Outcome.Guarded(() => file = OpenedFile.Of(name, bytes));
        return fault is null ? [file.Shown, ""] : ["", Outcome.Describe(fault, name)];
    }

    [JSExport]
    public static void Close() => file = OpenedFile.None;

    /// <summary>Gives the result, its state, a summary, the findings, the marker and the <c>.editorconfig</c> lines.</summary>
    [JSExport]
    public static string[] Run(string text, string[] settings, bool whole)
    {
        var chosen = new ChosenSettings(settings);
        last = new Outcome(file, text, chosen.Settings, whole);
        return
        [
            last.Result,
            last.State,
            last.Summary,
            string.Join('\n', last.Report),
            chosen.Marker(file.IsMdx),
            chosen.EditorConfig,
        ];
    }

    [JSExport]
    public static string Preview() => last?.Preview() ?? "";

    [JSExport]
    public static byte[] Download() => last?.Bytes() ?? [];
}
