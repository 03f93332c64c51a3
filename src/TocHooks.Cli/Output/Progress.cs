namespace TocHooks.Cli.Output;

/// <summary>A counter on the terminal, which appears only once a run has gone on for a while.</summary>
internal sealed class Progress(int total, bool quiet) : IDisposable
{
    private const int FirstAfterMilliseconds = 500;
    private const int EveryMilliseconds = 100;
    private const string ClearLine = "\r\e[K";

    private readonly Lock gate = new();
    private long due = Environment.TickCount64 + FirstAfterMilliseconds;
    private int started;
    private bool isShown;

    public void Advance()
    {
        lock (gate)
        {
            started = Math.Min(started + 1, total);
            if (!quiet && Environment.TickCount64 >= due && Channel.Error.TakesEscapes)
            {
                due = Environment.TickCount64 + EveryMilliseconds;
                isShown = true;
                Channel.Error.Write($"{ClearLine}{started} of {total} files");
            }
        }
    }

    public void Dispose()
    {
        if (isShown)
        {
            Channel.Error.Write(ClearLine);
        }
    }
}
