using System.Text;
using Microsoft.Win32.SafeHandles;

namespace TocHooks.Cli.Output;

internal enum Color
{
    Bold = 1,
    Red = 31,
    Green = 32,
    Yellow = 33,
    Cyan = 36,
}

/// <summary>Standard output or standard error, in UTF-8 whatever the locale. A closed pipe is no error.</summary>
internal sealed class Channel(int descriptor, Func<Stream> open, Func<bool> isRedirected)
{
    private Stream? stream;
    private bool? isTerminal;

    public static Channel Output { get; } = new(1, Console.OpenStandardOutput, () => Console.IsOutputRedirected);

    public static Channel Error { get; } = new(2, Console.OpenStandardError, () => Console.IsErrorRedirected);

    public bool IsTerminal => isTerminal ??= !isRedirected();

    public bool TakesEscapes =>
        IsTerminal
        && Term != "dumb"
        && (!OperatingSystem.IsWindows() || (Term ?? Environment.GetEnvironmentVariable("WT_SESSION")) is not null);

    private static string? Term => Environment.GetEnvironmentVariable("TERM");

    private bool TakesColor => TakesEscapes && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    public string Paint(Color color, string text) => TakesColor ? $"\e[{(int)color}m{text}\e[0m" : text;

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.IsEmpty)
        {
            (stream ??= Open()).Write(bytes);
        }
    }

    private Stream Open()
    {
        if (IsTerminal && OperatingSystem.IsWindows())
        {
            // The code page is the console's, and would outlive this process.
            var before = Console.OutputEncoding;
            if (before.CodePage != Encoding.UTF8.CodePage)
            {
                Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
                AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.OutputEncoding = before;
                Console.CancelKeyPress += (_, _) => Console.OutputEncoding = before;
            }
        }
        else if (IsTerminal && !TakesColor)
        {
            // The console's own stream would open with escapes that set the keypad's mode.
            return new FileStream(new SafeFileHandle(descriptor, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        }

        return open();
    }
}
