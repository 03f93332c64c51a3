namespace TocHooks.Cli.Output;

/// <summary>A counter on the terminal, which appears only once a run has gone on for a while.</summary>
internal sealed class Progress(int total, bool quiet) : IDisposable
{
    private const int FirstAfterMilliseconds = 500;
    private const int EveryMilliseconds = 100;
    private const string ClearLine = "\r\e[K";

    private readonly Lock gate = new();
    private long due = quiet ? long.MaxValue : Environment.TickCount64 + FirstAfterMilliseconds;
    private int started;
    private bool isShown;

    public void Advance()
    {
        lock (gate)
        {
            started = Math.Min(started + 1, total);
            if (Environment.TickCount64 >= due && Channel.Error.TakesEscapes)
            {
                (due, isShown) = (Environment.TickCount64 + EveryMilliseconds, true);
                Channel.Error.Write($"{ClearLine}{started} of {total} files");
            }
        }
    }

    public void Dispose() => Channel.Error.Write(isShown ? ClearLine : "");
}
