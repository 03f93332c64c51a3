using System.Text;

namespace TocHooks.Cli.Output;

internal enum Colour
{
    Bold = 1,
    Red = 31,
    Green = 32,
    Yellow = 33,
    Cyan = 36,
}

/// <summary>Standard output or standard error, in UTF-8 whatever the locale. A closed pipe is no error.</summary>
internal sealed class Channel(Func<Stream> open, Func<bool> isRedirected)
{
    private Stream? stream;
    private bool? isTerminal;

    public static Channel Output { get; } = new(Console.OpenStandardOutput, () => Console.IsOutputRedirected);

    public static Channel Error { get; } = new(Console.OpenStandardError, () => Console.IsErrorRedirected);

    public bool IsTerminal => isTerminal ??= !isRedirected();

    public bool TakesEscapes => IsTerminal && Environment.GetEnvironmentVariable("TERM") is var term and not "dumb"
        && (!OperatingSystem.IsWindows() || (term ?? Environment.GetEnvironmentVariable("WT_SESSION")) is not null);

    public string Paint(Colour colour, string text) =>
        TakesEscapes && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) ? $"\e[{(int)colour}m{text}\e[0m" : text;

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (bytes.IsEmpty)
        {
            return;
        }

        if (stream is null && OperatingSystem.IsWindows() && IsTerminal)
        {
            Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        }

        (stream ??= open()).Write(bytes);
    }
}
